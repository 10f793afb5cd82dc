import { type OrderDetail, type OrderRow, PART_SIZE, type Packed, type Payload, type Summary } from "../data.js";

export interface Order extends OrderRow {
  /** Its place in the input. */
  readonly index: number;
  /** Tells apart orders that share an id, and stays the same when the files change. */
  readonly key: string;
}

/** A payload, opened as far as the lists need it. */
export interface Run extends Summary {
  /** Those that need a person first, and otherwise as they were given. */
  readonly orders: readonly Order[];
  detailOf(order: Order): Promise<OrderDetail | undefined>;
  xmlOf(order: Order): Promise<string | undefined>;
}

export async function openRun({ summary: packed, details, xml }: Payload): Promise<Run> {
  const summary = await unpack(packed);
  const repeats = new Map<string, number>();
  const orders = summary.orders.map((order, index): Order => {
    const repeat = repeats.get(order.id) ?? 0;
    repeats.set(order.id, repeat + 1);
    return Object.assign(order, { index, key: repeat === 0 ? order.id : `${order.id}\n${repeat}` });
  });
  const rank = ({ outcome, result }: Order) => (outcome === "held" ? 0 : result?.needsAttention ? 1 : 2);
  const [detailAt, xmlAt] = [reader(details), reader(xml)];
  return {
    ...summary,
    orders: orders.sort((a, b) => rank(a) - rank(b)),
    detailOf: ({ index }) => detailAt(index),
    xmlOf: async ({ piece }) => piece && xmlAt(piece.xml),
  };
}

/** Reads one entry of a list in parts. The last part stays open, for the next order down. */
function reader<T>(parts: readonly Packed<T[]>[]): (index: number) => Promise<T | undefined> {
  let last: { part: Packed<T[]>; entries: Promise<T[]> } | undefined;
  return async (index) => {
    const part = parts[Math.floor(index / PART_SIZE)];
    if (part === undefined) return undefined;
    if (last?.part !== part) last = { part, entries: unpack(part) };
    return (await last.entries)[index % PART_SIZE];
  };
}

async function unpack<T>(packed: Packed<T>): Promise<T> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"))).json();
}
