import { isRecord } from "../values/is-record.js";
import { error, type Problem, quote } from "../values/problem.js";
import type { Rates } from "./currency.js";
import { addDestination, missing } from "./destination.js";
import { handoverOf } from "./handover.js";
import { sayNoAddressOnce } from "./no-address.js";
import { type Order, type Origin, problemsThrown } from "./order.js";
import { markInvalid, readField } from "./read-fields.js";
import { type ItemReader, readItems } from "./read-items.js";
import { addStatusMeanings } from "./status-meanings.js";
import type { TaughtWords } from "./status-words.js";
import { TableRow } from "./table/columns.js";
import { addTotals } from "./totals.js";
import { addUnreadAddress } from "./unread/address.js";
import { judgeAmounts } from "./unread/amounts.js";
import type { FindUnread } from "./unread/find.js";
import { withPlainAmounts } from "./unread/plain-amounts.js";
import { judgeStatuses } from "./unread/statuses.js";

/** The part of a rule set that turns records into facts. */
export interface OrderReader extends ItemReader {
  readonly rates: Rates;
  readonly statusWords: TaughtWords;
  readonly findUnread: FindUnread;
}

/** A record's facts. It never throws for bad data: what is wrong is in the order's `problems` and `unknownFacts`. */
export function readOrder(record: unknown, reader: OrderReader, origin: Origin = {}): Order {
  const order = emptyOrder(record, origin.problems);
  try {
    if (isRecord(record)) readFacts(order, reader, origin);
    else if (order.problems.length === 0) order.problems.push(notAnOrder(record));
    return order;
  } catch (thrown) {
    return unreadableOrder(record, reader, thrown);
  }
}

export function emptyOrder(record: unknown, problems: readonly Problem[] = []): Order {
  return { record, facts: new Map(), items: [], problems: [...problems], unknownFacts: new Map() };
}

function readFacts(order: Order, reader: OrderReader, origin: Origin): void {
  const { rates, statusWords } = reader;
  const { facts } = order;
  const record = order.record as object;
  const { mapping, unread } = withPlainAmounts(record, reader.mapping, reader.findUnread(record));
  const reading = { order, mark: origin.decimalMark, rates };
  for (const field of mapping.order) {
    const value = readField(field, record, reading);
    if (value !== undefined) facts.set(field.name, field.name === "currency" ? String(value).toUpperCase() : value);
  }
  const id = facts.get("id");
  if (id === undefined) missing(order, "id", "id");
  else if (!facts.has("reference")) facts.set("reference", id);
  if (record instanceof TableRow && record.unclearWeight) markInvalid(order, "weight", record.unclearWeight);
  addStatusMeanings(order, mapping.order, statusWords);
  addTotals(order, readItems({ ...reader, mapping }, reading));
  if (unread.length > 0) {
    judgeStatuses(order, unread, statusWords);
    judgeAmounts(order, unread, mapping);
    addUnreadAddress(order, unread, mapping);
  }
  addDestination(order);
  sayNoAddressOnce(order);
  const handover = facts.has("service") && handoverOf(facts.get("service") as string);
  if (handover) facts.set("service.means", handover);
  // An unknown fact has no value, so that nothing can be decided on it unnoticed.
  for (const fact of order.unknownFacts.keys()) facts.delete(fact);
}

function notAnOrder(record: unknown): Problem {
  const help = "give each order as an object with an id, a recipient and an address";
  return error("order/not-an-order", `${quote(record)} is not an order`, { help });
}

/** One of the record's getters threw, so only its id is kept. */
function unreadableOrder(record: unknown, { mapping }: OrderReader, thrown: unknown): Order {
  const order = emptyOrder(undefined, problemsThrown(thrown));
  try {
    const id = mapping.order.find(({ name }) => name === "id")?.read(record, undefined);
    if (typeof id === "string") order.facts.set("id", id);
  } catch {
    // The order then goes by its place in the input.
  }
  return order;
}
