import type { StoredPiece } from "./rows.js";

/** What tells one order from another. */
export type Identity = Pick<StoredPiece, "order" | "reference" | "name" | "postalCode" | "source">;

export const plain = (text = "") => text.toUpperCase().replace(/[^A-Z0-9]/g, "");
export const zoneOf = (postalCode?: string) => plain(postalCode).slice(0, 5);

/** Without what a person or a spreadsheet adds: a leading #, and points between thousands. */
const spelling = (id: string) => id.replace(/^#\s*|(?<=\d)\.(?=\d{3}(\.|$))/g, "").toUpperCase();
const numberOf = ({ order, reference }: Identity) => spelling(reference || order);

/** The same for any two twins. It is stored, and so part of the ledger's format. */
export function aliasOf(one: Identity): string {
  return [numberOf(one), plain(one.name), zoneOf(one.postalCode)].join(" ");
}

/**
 * Whether two ids look like one order: `1001` and `#1001`, or Shopify's id in its JSON and the order's name in its CSV.
 * Parcels of one order share a reference too, but come from one system.
 */
export function areTwins(a: Identity, b: Identity): boolean {
  if (a.order === b.order || aliasOf(a) !== aliasOf(b)) return false;
  const ids = [spelling(a.order), spelling(b.order)];
  return ids[0] === ids[1] || (a.source !== b.source && ids.includes(numberOf(a)));
}
