import { type FollowUp, followUp } from "../ledger/follow-up.js";
import { poll } from "../stations/poll.js";
import type { CollectResult } from "./report.js";
import type { Run } from "./run.js";
import type { CollectOptions } from "./settings.js";
import { forgetCollected, uncollectedOrders } from "./uncollected.js";

/** Records the results that have come since their prints ended, and delivers every update that is undelivered. */
export async function collect(run: Run, results: string | undefined, options: CollectOptions): Promise<CollectResult> {
  const { store } = run;
  const { timeoutMs = 0, signal } = options;
  let found: FollowUp = { waiting: [], problems: [] };
  const look = async () => {
    found = await followUp(store, results);
    return found.waiting.length === 0;
  };
  await poll(look, { timeoutMs, signal });
  run.problems.push(...found.problems);
  for (const { batch, problems } of found.waiting) {
    run.noteBatch(batch, "sent");
    run.problems.push(...problems);
  }
  for (const batch of store.undeliveredBatches()) {
    await run.deliver(
      batch,
      store.printsIn(batch.id).filter(({ undelivered }) => undelivered),
      uncollectedOrders(store, batch),
    );
    if (batch.phase === "ended") await run.emit({ type: "batch.finished", batch: run.noteBatch(batch, "finished") });
  }
  const result = await run.finish({}, options);
  forgetCollected(store);
  return result;
}
