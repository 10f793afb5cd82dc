import type { BatchRow } from "../ledger/rows.js";
import type { Store } from "../ledger/store.js";
import type { Parcel } from "./job.js";

/** The application's packages in batches that this process sent and saw no end of, by ledger and batch name. */
const ledgers = new Map<string, Map<string, readonly Parcel[]>>();

/** Keeps a batch's parcels, so that a `collect` in this process can tell their objects. */
export function awaitLater({ path }: Store, { place }: BatchRow, parcels: readonly Parcel[]): void {
  if (parcels.some(({ onStatus }) => onStatus))
    ledgers.set(path, (ledgers.get(path) ?? new Map()).set(place.name, parcels));
}

export function awaited({ path }: Store, { place }: BatchRow): readonly Parcel[] | undefined {
  return ledgers.get(path)?.get(place.name);
}

/** Lets go of the batches that have nothing more to tell, whichever process collected them. */
export function forgetTold(store: Store): void {
  const batches = ledgers.get(store.path);
  if (!batches?.size) return;
  const pending = new Set([...store.openBatches(), ...store.batchesOwed()].map(({ place }) => place.name));
  for (const name of batches.keys()) if (!pending.has(name)) batches.delete(name);
}
