import type { BatchRow, PrintRow } from "../ledger/rows.js";
import type { Store } from "../ledger/store.js";
import { NO_UPDATE, Updates } from "../ledger/updates.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OrderStatus } from "../status/read-statuses.js";
import type { Problem } from "../values/problem.js";
import { type DispatchEvent, type Emitter, handlerFailed } from "./events.js";
import type { OutgoingOrder } from "./outgoing.js";
import { type CollectResult, kindOf, type SentBatch, totalsOf } from "./report.js";
import type { WaitingOptions } from "./settings.js";

/** Gathers the result of one print or collect, and emits its events. */
export class Run {
  readonly problems: Problem[] = [];
  readonly #batches = new Map<number, SentBatch>();
  readonly #delivered = new Map<OrderStatus, PrintRow>();
  readonly #updates: Updates;

  constructor(
    readonly store: Store,
    private readonly events: Emitter,
    rules: RuleSet | undefined,
  ) {
    this.#updates = new Updates(rules);
  }

  /** True if no handler threw. */
  async emit(event: DispatchEvent): Promise<boolean> {
    const failures = await this.events.emit(event);
    this.problems.push(...failures);
    return failures.length === 0;
  }

  /** Adds a batch to the result, or changes its state there. */
  noteBatch(batch: BatchRow, state: SentBatch["state"], exitCode?: number | null): SentBatch {
    const { id, file, live, station, place } = batch;
    const orders = this.store.printsIn(id).map(({ piece }) => piece.order);
    const noted = {
      file,
      name: place.name,
      live,
      station,
      orders,
      state,
      ...(typeof exitCode === "number" && { exitCode }),
    };
    this.#batches.set(id, noted);
    return noted;
  }

  /** Gives each print's status to the handlers. One that any of them fails on stays undelivered. */
  async deliver(batch: BatchRow, prints: readonly PrintRow[], orders: readonly OutgoingOrder[] = []): Promise<void> {
    for (const print of prints) {
      const order = orders[print.piece.id - 1];
      const status = await this.#updates.add(print, batch, order);
      if (status.problems.some(({ code }) => code === NO_UPDATE)) continue;
      let handled = await this.emit({ type: `package.${kindOf(status)}`, status });
      try {
        await order?.onStatus?.(status);
      } catch (thrown) {
        this.problems.push(handlerFailed(`package ${status.order}'s status`, thrown));
        handled = false;
      }
      if (handled && print.undelivered) this.#delivered.set(status, print);
    }
  }

  /** Updates are marked as delivered last of all: after a crash one may come twice, but none is lost. */
  async finish<More>(more: More, { report }: WaitingOptions): Promise<CollectResult & More> {
    const problems = [...new Map(this.problems.map((problem) => [JSON.stringify(problem), problem])).values()];
    const { made } = this.#updates;
    const result = {
      ...more,
      batches: [...this.#batches.values()],
      ...made,
      totals: totalsOf(made.statuses),
      problems,
    };
    const reported = report ? await report(result as never) : made.statuses;
    try {
      this.store.markDelivered(reported.flatMap((status) => this.#delivered.get(status) ?? []));
    } catch {
      // Postage has been bought, so the caller must get the result; the updates merely come again.
    }
    return result;
  }
}
