import type { DecidedOrder } from "./decided-order.js";

/** What tells one order from another. */
export interface Identity {
  readonly order: string;
  readonly reference?: string;
  readonly name?: string;
  readonly postalCode: string;
  readonly source?: string;
}

export function identityOf({ id, options, source }: DecidedOrder): Identity {
  const written = (option: string) => options?.[option] ?? "";
  return {
    order: id,
    reference: written("ReferenceID"),
    name: written("ToName"),
    postalCode: written("ToPostalCode"),
    source,
  };
}

export const lettersAndDigits = (text = "") => text.toUpperCase().replace(/[^A-Z0-9]/g, "");
export const zip5Of = (postalCode?: string) => lettersAndDigits(postalCode).slice(0, 5);

/** Without what a person or a spreadsheet adds: a leading #, and points between thousands. */
const spelling = (id: string) => id.replace(/^#\s*|(?<=\d)\.(?=\d{3}(\.|$))/g, "").toUpperCase();
const numberOf = ({ order, reference }: Identity) => spelling(reference || order);

/** The same for all ids of one order. It is stored, and so part of the ledger's format. */
export function aliasOf(one: Identity): string {
  return [numberOf(one), lettersAndDigits(one.name), zip5Of(one.postalCode)].join(" ");
}

/**
 * Whether two ids look like one order: `1001` and `#1001`, or Shopify's id in its JSON and the order's name in its CSV.
 * Parcels of one order share a reference too, but come from one system.
 */
export function isSameOrder(a: Identity, b: Identity): boolean {
  if (a.order === b.order || aliasOf(a) !== aliasOf(b)) return false;
  const ids = [spelling(a.order), spelling(b.order)];
  return ids[0] === ids[1] || (a.source !== b.source && ids.includes(numberOf(a)));
}

/** Each ready order that repeats an earlier one under another id, with that one. */
export function* repeatsAmong<E extends DecidedOrder>(orders: readonly E[]): Generator<[E, Identity]> {
  const byAlias = new Map<string, Identity[]>();
  for (const order of orders) {
    if (order.outcome !== "ready") continue;
    const one = identityOf(order);
    const alike = byAlias.get(aliasOf(one)) ?? [];
    const earlier = alike.find((other) => isSameOrder(one, other));
    if (earlier) yield [order, earlier];
    else byAlias.set(aliasOf(one), [...alike, one]);
  }
}
