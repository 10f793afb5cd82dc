import { hostname } from "node:os";
import { identityOf } from "../compile/same-order.js";
import { fileXml } from "../dazzle/write.js";
import { holder, isAtWork } from "../ledger/holder.js";
import { recordNotSent } from "../ledger/record.js";
import type { BatchRow } from "../ledger/rows.js";
import { obstacleTo, type Reprints } from "../ledger/standing.js";
import type { Store } from "../ledger/store.js";
import { poll, TEN_MINUTES } from "../stations/poll.js";
import { findResult } from "../stations/result.js";
import type { Slot } from "../stations/transport.js";
import { error, InputError, type Problem } from "../values/problem.js";
import { tidy } from "./follow-up.js";
import { type Job, labelOf, type Parcel, pieceOf, rootFor, stop } from "./job.js";
import type { SendOptions } from "./settings.js";
import type { OpenStation } from "./stations.js";

/** A launched DAZzle that has given no result for this long no longer keeps another from starting. */
const PROGRAM_COUNTS_MS = 12 * 3_600_000;

const TAKEN_OVER = error("dispatch/taken-over", "another run took this one for dead, and freed its orders");

export const isLive = ({ root }: Job, { simulated }: OpenStation) => root.Test !== "YES" && !simulated;

export interface Claim {
  readonly batch: BatchRow;
  readonly slot: Slot;
  readonly parcels: readonly Parcel[];
}

/**
 * Waits for the station, then records those of a job's orders that are still free, in one transaction with the
 * look that says so. The others are skipped or held. `taken` means that none was left.
 */
export async function claim(
  store: Store,
  job: Job,
  station: OpenStation,
  reprints: Reprints,
  options: SendOptions,
): Promise<Claim | "taken" | "busy"> {
  const { timeoutMs = TEN_MINUTES, signal, rulePaths } = options;
  const launches = station.transport.kind !== "queue";
  const answered = new Set<number>();
  const ahead = () =>
    launches
      ? store
          .openBatches()
          .filter((batch) => !answered.has(batch.id) && occupies(batch, station) && store.isUnanswered(batch.id))
      : [];
  const take = (): Claim | "taken" | "busy" => {
    if (signal?.aborted || ahead().length > 0) return "busy";
    const parcels = job.parcels.filter((parcel) => {
      const obstacle = obstacleTo(store, parcel.id, identityOf(parcel), reprints);
      if (obstacle) stop(parcel, obstacle);
      return !obstacle;
    });
    if (parcels.length === 0) return "taken";
    const slot = station.transport.prepare(job.file);
    const details = {
      file: job.file,
      test: job.root.Test === "YES",
      live: isLive(job, station),
      created: new Date().toISOString(),
      station: station.name,
      place: slot.place,
      owner: holder(process.pid, timeoutMs + TEN_MINUTES),
      rules: rulePaths,
    };
    return { batch: store.addBatch(details, parcels.map(pieceOf)), slot, parcels };
  };
  let outcome = "busy" as ReturnType<typeof take>;
  await poll(
    async () => {
      for (const { id, ticket } of ahead())
        if (ticket && (await findResult(ticket)).state !== "pending") answered.add(id);
      if (await station.transport.ready({ timeoutMs: 0 })) outcome = store.transaction(take);
      return outcome !== "busy";
    },
    { timeoutMs, signal },
  );
  return outcome;
}

/** Whether a batch has this machine's program, or is about to. */
function occupies({ phase, station, owner, program }: BatchRow, { name }: OpenStation): boolean {
  const who = phase === "sent" ? program : owner;
  return phase !== "ended" && station === name && who?.host === hostname() && isAtWork(who);
}

/** Stages a claimed batch, records its ticket and hands it over. `sent` is false only if DAZzle can never see it. */
export async function handOver(
  store: Store,
  job: Job,
  station: OpenStation,
  { batch, slot, parcels }: Claim,
): Promise<{ sent: boolean; problems: readonly Problem[] }> {
  const giveUp = async (phase: BatchRow["phase"], problems: readonly Problem[]) => {
    recordNotSent(store, { id: batch.id, phase }, problems[0]?.message ?? "");
    await tidy(store, batch);
    return { sent: false, problems };
  };
  const xml = fileXml({
    root: rootFor(job, station, slot.root),
    labels: parcels.map(labelOf),
    statement: job.statement,
  });
  const ticket = await slot.stage(xml).catch((thrown: unknown) => {
    if (thrown instanceof InputError) return thrown;
    throw thrown;
  });
  if (ticket instanceof InputError) return giveUp("claimed", ticket.problems);
  if (!store.advance(batch.id, "claimed", { phase: "staged", ticket })) return giveUp("claimed", [TAKEN_OVER]);
  const result = await station.transport.handOver(ticket);
  if (result.state === "not-sent") return giveUp("staged", [result.problem]);
  if (result.state === "uncertain" && store.printsIn(batch.id)[0]?.state === "not-sent")
    return { sent: false, problems: [TAKEN_OVER] };
  // An uncertain batch stays staged, so that a later run may yet withdraw it.
  if (result.state === "uncertain") return { sent: true, problems: [result.problem] };
  const program = result.pid === undefined ? undefined : holder(result.pid, PROGRAM_COUNTS_MS);
  store.advance(batch.id, "staged", { phase: "sent", program });
  return { sent: true, problems: [] };
}
