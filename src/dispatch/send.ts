import { hostname } from "node:os";
import { identityOf } from "../compile/same-order.js";
import { fileXml } from "../dazzle/write.js";
import { cleanUpBatch } from "../ledger/follow-up.js";
import { isActive, type Lease, leaseFor } from "../ledger/lease.js";
import { obstacleTo, type Reprints } from "../ledger/obstacles.js";
import { recordNotSent } from "../ledger/record.js";
import type { BatchRow } from "../ledger/rows.js";
import type { Store } from "../ledger/store.js";
import { poll, TEN_MINUTES } from "../stations/poll.js";
import { findResult } from "../stations/result.js";
import type { PreparedBatch, Station } from "../stations/station.js";
import { error, InputError, type Problem } from "../values/problem.js";
import { isLive, type RoutedBatch, rootFor, skipOrHold, storedPackage } from "./outgoing.js";
import type { SendOptions } from "./settings.js";

/** A launched DAZzle that has given no result for this long no longer keeps another from starting. */
const PROGRAM_LEASE_MS = 12 * 3_600_000;

const TAKEN_OVER = error("dispatch/taken-over", "another run took this one for dead, and freed its orders");

/** This process's lease on a batch, which outlasts the wait for its result. */
export const ownLease = (timeoutMs: number): Lease => leaseFor(process.pid, timeoutMs + TEN_MINUTES);

/** A batch that is in the ledger. Its `orders` are only those that were free to go. */
export interface RecordedBatch extends RoutedBatch {
  readonly row: BatchRow;
  readonly prepared: PreparedBatch;
}

/**
 * Waits for the station. Then, in one transaction, it checks each order against the ledger and records those that are
 * free to go. The others are skipped or held, and `empty` means that none was left.
 */
export async function recordBatch(
  store: Store,
  batch: RoutedBatch,
  reprints: Reprints,
  options: SendOptions,
): Promise<RecordedBatch | "empty" | "busy"> {
  const { station } = batch;
  const { timeoutMs = TEN_MINUTES, signal } = options;
  const answered = new Set<number>();
  const batchesAhead = () => batchesAt(store, station).filter(({ id }) => !answered.has(id));
  let outcome: RecordedBatch | "empty" | "busy" = "busy";
  const attempt = async () => {
    for (const { id, ticket } of batchesAhead())
      if (ticket && (await findResult(ticket)).state !== "pending") answered.add(id);
    if (!(await station.ready({ timeoutMs: 0 }))) return false;
    outcome = store.transaction(() =>
      signal?.aborted || batchesAhead().length > 0 ? "busy" : recordFreeOrders(store, batch, reprints, options),
    );
    return outcome !== "busy";
  };
  await poll(attempt, { timeoutMs, signal });
  return outcome;
}

/** The unanswered batches, of any process on this machine, that a station has to finish before it takes another. */
function batchesAt(store: Store, { name, oneAtATime }: Station): BatchRow[] {
  if (!oneAtATime) return [];
  return store.openBatches().filter(({ id, phase, station, owner, program }) => {
    const lease = phase === "sent" ? program : owner;
    const inProgress = phase !== "ended" && station === name && lease?.host === hostname() && isActive(lease);
    return inProgress && store.hasUnknownPrints(id);
  });
}

function recordFreeOrders(
  store: Store,
  batch: RoutedBatch,
  reprints: Reprints,
  { timeoutMs = TEN_MINUTES, rulePaths }: SendOptions,
): RecordedBatch | "empty" {
  const orders = batch.orders.filter((order) => {
    const obstacle = obstacleTo(store, order.id, identityOf(order), reprints);
    if (obstacle) skipOrHold(order, obstacle);
    return !obstacle;
  });
  if (orders.length === 0) return "empty";
  const prepared = batch.station.prepare(batch.file);
  const details = {
    file: batch.file,
    test: batch.root.Test === "YES",
    live: isLive(batch),
    created: new Date().toISOString(),
    station: batch.station.name,
    place: prepared.place,
    owner: ownLease(timeoutMs),
    rules: rulePaths,
  };
  return { ...batch, orders, prepared, row: store.addBatch(details, orders.map(storedPackage)) };
}

/** Stages a batch, records its ticket and hands it over. `sent` is false only if DAZzle can never see it. */
export async function handOver(
  store: Store,
  batch: RecordedBatch,
): Promise<{ sent: boolean; problems: readonly Problem[] }> {
  const { station, orders, statement, row, prepared } = batch;
  const giveUp = async (phase: BatchRow["phase"], problems: readonly Problem[]) => {
    recordNotSent(store, { id: row.id, phase }, problems[0]?.message ?? "");
    await cleanUpBatch(store, row);
    return { sent: false, problems };
  };
  const xml = fileXml({
    root: rootFor(batch, prepared.root),
    labels: orders.map(({ options = {} }) => options),
    statement,
  });
  const ticket = await prepared.stage(xml).catch((thrown: unknown) => {
    if (thrown instanceof InputError) return thrown;
    throw thrown;
  });
  if (ticket instanceof InputError) return giveUp("claimed", ticket.problems);
  if (!store.advance(row.id, "claimed", { phase: "staged", ticket })) return giveUp("claimed", [TAKEN_OVER]);
  const result = await station.handOver(ticket);
  if (result.state === "not-sent") return giveUp("staged", [result.problem]);
  if (result.state === "uncertain" && store.printsIn(row.id)[0]?.state === "not-sent")
    return { sent: false, problems: [TAKEN_OVER] };
  // An uncertain batch stays staged, so that a later run may yet withdraw it.
  if (result.state === "uncertain") return { sent: true, problems: [result.problem] };
  const program = result.pid === undefined ? undefined : leaseFor(result.pid, PROGRAM_LEASE_MS);
  store.advance(row.id, "staged", { phase: "sent", program });
  return { sent: true, problems: [] };
}
