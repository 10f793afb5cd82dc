import { basename, join } from "node:path";
import { cleanUp, withdraw } from "../stations/batch-files.js";
import { findResult } from "../stations/result.js";
import type { StationResult } from "../stations/station.js";
import { exists, fileOf, type Ticket } from "../stations/ticket.js";
import { pairWith } from "../status/match.js";
import { statusesById } from "../status/read-statuses.js";
import { UNKNOWN } from "../status/status.js";
import { error, type Problem } from "../values/problem.js";
import { isActive } from "./lease.js";
import { answerOf, changeFor, recordChange, recordNotSent } from "./record.js";
import type { BatchRow } from "./rows.js";
import type { Store } from "./store.js";

const DAY_MS = 86_400_000;
/** How long a result is looked for once nothing depends on it: a test's, and that of orders a person has settled. */
const LOOK_FOR_MS = { test: DAY_MS, live: 30 * DAY_MS };

/** Records a station's result for a batch, and adds to `problems`. True if the result is final. */
export function recordResult(store: Store, batch: BatchRow, result: StationResult, problems: Problem[]): boolean {
  const complete = result.state === "done";
  const output = complete ? result.output : result.partial;
  problems.push(...result.problems);
  if (!output) return false;
  return store.transaction(() => {
    if (store.batch(batch.id).phase === "ended") return true;
    const prints = store.printsIn(batch.id);
    const manifest = { file: batch.file, test: batch.test, packages: prints.map(({ piece }) => piece) };
    // No other batch has this output's name, so a package that echoes only its ID can be trusted.
    const match = pairWith(manifest, output, true);
    if (typeof match === "string") {
      const details = { location: { file: batch.place.output }, help: "settle its orders with `ledger reconcile`" };
      problems.push(error("foreign-output", `this is not the result of ${batch.place.name}: ${match}`, details));
      return false;
    }
    const statuses = statusesById(manifest, [{ output, match }]);
    const echoes = new Map(match.pairs.map(([{ id }, echoed]) => [id, echoed]));
    for (const print of prints) {
      const status = statuses.get(print.piece.id) ?? UNKNOWN;
      // DAZzle may start an unfinished batch again, so a rejection in it is not final.
      if (!complete && status.state !== "shipped") continue;
      recordChange(
        store,
        print,
        changeFor(answerOf(status, echoes.get(print.piece.id)), print.live && !output.simulated),
      );
    }
    if (complete) store.updateBatch(batch.id, { phase: "ended" });
    return complete;
  });
}

/** Clears the files of a batch that has ended. One that has to stay is tried again by the next run. */
export async function cleanUpBatch(store: Store, { id, place }: BatchRow): Promise<Problem[]> {
  const problems = await cleanUp(place);
  if (problems.length === 0) store.closeBatch(id);
  return problems;
}

export interface FollowUp {
  /** The batches whose results someone is still waiting for, each with the reason. */
  readonly waiting: { readonly batch: BatchRow; readonly problems: readonly Problem[] }[];
  readonly problems: Problem[];
}

/** For each open batch that no running print owns: withdraws it if it was never sent, or looks for its result. */
export async function followUp(store: Store, results?: string): Promise<FollowUp> {
  const found: FollowUp = { waiting: [], problems: [] };
  for (const batch of store.openBatches()) {
    if (isActive(batch.owner)) continue;
    const { id, phase, place, ticket, program } = batch;
    // Forgotten before its process id can pass to another program.
    if (program && !isActive(program)) store.transaction(() => store.updateBatch(id, { program: undefined }));
    if (phase === "claimed" || (phase === "staged" && (await withdraw(place))))
      recordNotSent(store, batch, "the print stopped before it handed the batch over");
    else if (phase === "staged" && (await exists(fileOf(place, "xml")))) store.advance(id, phase, { phase: "sent" });
    const problems: Problem[] = [];
    const ended = () => store.batch(id).phase === "ended";
    if (ticket && !ended()) recordResult(store, batch, await findResult(await relocated(ticket, results)), problems);
    if (ended()) found.problems.push(...(await cleanUpBatch(store, batch)));
    else {
      const unanswered = store.hasUnknownPrints(id);
      const stale = Date.now() - Date.parse(batch.created) > LOOK_FOR_MS[batch.live ? "live" : "test"];
      if (stale && !(batch.live && unanswered)) found.problems.push(...(await cleanUpBatch(store, batch)));
      else if (unanswered) found.waiting.push({ batch, problems });
    }
  }
  return found;
}

/** The results folder may have another path for the process that collects. */
async function relocated(ticket: Ticket, results: string | undefined): Promise<Ticket> {
  const output = results === undefined ? undefined : join(results, basename(ticket.output.replaceAll("\\", "/")));
  return output !== undefined && (await exists(output)) ? { ...ticket, output } : ticket;
}
