import type { BatchRow } from "../ledger/rows.js";
import type { Store } from "../ledger/store.js";
import type { OutgoingOrder } from "./outgoing.js";

/** The orders of batches that this process sent and has no result for, by ledger and batch name. */
const ledgers = new Map<string, Map<string, readonly OutgoingOrder[]>>();

/** Keeps a batch's orders, so that a `collect` in this process can call their `onStatus`. */
export function keepUntilCollected({ path }: Store, { place }: BatchRow, orders: readonly OutgoingOrder[]): void {
  if (orders.some(({ onStatus }) => onStatus))
    ledgers.set(path, (ledgers.get(path) ?? new Map()).set(place.name, orders));
}

export function uncollectedOrders({ path }: Store, { place }: BatchRow): readonly OutgoingOrder[] | undefined {
  return ledgers.get(path)?.get(place.name);
}

/** Forgets the batches whose updates have all been delivered, whichever process collected them. */
export function forgetCollected(store: Store): void {
  const batches = ledgers.get(store.path);
  if (!batches?.size) return;
  const pending = new Set([...store.openBatches(), ...store.undeliveredBatches()].map(({ place }) => place.name));
  for (const name of batches.keys()) if (!pending.has(name)) batches.delete(name);
}
