import type { CompileResult } from "../compile/compile.js";
import { labelOf } from "../compile/decided-order.js";
import { identityOf, repeatsAmong } from "../compile/same-order.js";
import { cleanUpBatch, followUp, recordResult } from "../ledger/follow-up.js";
import { obstacleTo, type Reprints, reprintsOf, sameOrderProblem } from "../ledger/obstacles.js";
import { TEN_MINUTES } from "../stations/poll.js";
import { error, InputError, type Problem, warning } from "../values/problem.js";
import { ignoredOptions } from "./ignored-options.js";
import { NAME_A_STATION, type Stations } from "./open-stations.js";
import {
  isLive,
  type OutgoingBatch,
  type OutgoingOrder,
  printedOrder,
  type RoutedBatch,
  skipOrHold,
} from "./outgoing.js";
import type { PrintResult } from "./report.js";
import type { Run } from "./run.js";
import { handOver, ownLease, type RecordedBatch, recordBatch } from "./send.js";
import type { SendOptions } from "./settings.js";
import { forgetCollected, keepUntilCollected } from "./uncollected.js";

export interface PrintInput {
  readonly orders: readonly OutgoingOrder[];
  /** Batches the orders that are still ready once the ledger has been consulted. */
  makeBatches(): { readonly batches: readonly OutgoingBatch[] } & Partial<
    Pick<CompileResult, "problems" | "missingWeights">
  >;
}

const notSent = (why: string, help = "nothing was bought for it; print it again") =>
  error("dispatch/not-sent", `it was not sent: ${why}`, { help });

const UNDELIVERED = warning("ledger/undelivered", "updates from earlier prints have reached nobody yet", {
  help: "run `collect`",
});

const HAND_OVER_FAILED = error("ledger/unknown", "the print failed while it handed the order over", {
  help: "`collect` finds out whether it went",
});

function holdAll(orders: readonly OutgoingOrder[], problem: Problem): void {
  for (const order of orders) skipOrHold(order, { problem });
}

/** One print, from decided orders to updates. Once a batch may have gone, it reports a failure instead of throwing. */
export class Print {
  readonly #reprints: Reprints;
  /** The batches that this print has put in the ledger. */
  readonly #recorded: RecordedBatch[] = [];
  /** The names of the stations that timed out. They get no more batches, and are not waited for again. */
  readonly #stalled = new Set<string>();
  /** The held and skipped orders whose event has been emitted. */
  readonly #announced = new Set<OutgoingOrder>();

  constructor(
    private readonly run: Run,
    private readonly input: PrintInput,
    private readonly stations: Stations,
    private readonly options: SendOptions,
  ) {
    this.#reprints = reprintsOf(run.store, options.reprint ?? []);
  }

  async execute(): Promise<PrintResult> {
    const { run, input, options } = this;
    await this.#followUpEarlierPrints();
    this.#stopOrdersInLedger();
    this.#checkReprints();
    this.#holdRepeats();
    const { batches, problems = [], missingWeights = [] } = input.makeBatches();
    const routed = this.#route(batches);
    // Layouts are for Windows only.
    const macOnly = routed.every(({ station }) => station.kind === "endiciatool");
    run.problems.push(...problems.filter(({ field }) => !macOnly || field !== "DAZzle.Layout"));
    await this.#announceStopped();
    try {
      const whyUnsent = await this.#confirmAndSend(routed);
      this.#holdUnsent(whyUnsent);
      await this.#announceStopped();
      return await run.finish({ orders: input.orders.map(printedOrder), missingWeights }, options);
    } finally {
      this.#leaveToCollect();
    }
  }

  async #followUpEarlierPrints(): Promise<void> {
    const { store, problems } = this.run;
    problems.push(...this.stations.problems, ...(await followUp(store)).problems);
    if (store.undeliveredBatches().length > 0) problems.push(UNDELIVERED);
    forgetCollected(store);
  }

  /** So that `confirm` is asked only about what will go. `recordBatch` checks again, under the ledger's lock. */
  #stopOrdersInLedger(): void {
    for (const order of this.input.orders) {
      if (order.outcome === "skipped" || order.problems.some(({ code }) => code === "order/duplicate")) continue;
      const obstacle = obstacleTo(this.run.store, order.id, order.options && identityOf(order), this.#reprints);
      if (obstacle) skipOrHold(order, obstacle);
    }
  }

  #checkReprints(): void {
    const given = new Set(this.input.orders.map(({ id }) => id));
    for (const id of this.#reprints.keys()) {
      const message = `order ${id} is to be reprinted, but is not among the orders`;
      if (!given.has(id)) this.run.problems.push(error("dispatch/no-such-order", message));
    }
  }

  /** The ledger cannot catch one order that comes under two ids in one batch, since both are recorded at once. */
  #holdRepeats(): void {
    for (const [order, earlier] of repeatsAmong(this.input.orders)) {
      if (!this.#reprints.has(order.id)) skipOrHold(order, { problem: sameOrderProblem(earlier, "came earlier") });
    }
  }

  /** Gives each batch its station, or holds its orders. */
  #route(batches: readonly OutgoingBatch[]): RoutedBatch[] {
    const routed: RoutedBatch[] = [];
    for (const batch of batches) {
      const { file, root, orders } = batch;
      const station = orders[0] && this.stations.stationFor(labelOf(orders[0]));
      if (!station) holdAll(orders, notSent(`no route fits ${file}, and there is no main station`, NAME_A_STATION));
      else if (root.Start === "DAZ")
        holdAll(orders, notSent("its DAZzle.Start is DAZ, which asks for no label", "use `verify` to check addresses"));
      else routed.push({ ...batch, station });
    }
    for (const batch of routed) this.run.problems.push(...ignoredOptions(batch));
    const warnings = routed.filter(isLive).flatMap(({ station }) => station.liveWarning ?? []);
    this.run.problems.push(...new Map(warnings.map((problem) => [problem.message, problem])).values());
    return routed;
  }

  async #announceStopped(): Promise<void> {
    for (const order of this.input.orders) {
      if (order.outcome === "ready" || this.#announced.has(order)) continue;
      this.#announced.add(order);
      await this.run.emit({ type: `order.${order.outcome}`, order: printedOrder(order) });
    }
  }

  /** Returns the reason to give for any order that is left unsent. */
  async #confirmAndSend(batches: readonly RoutedBatch[]): Promise<Problem> {
    try {
      if (await this.#confirm(batches)) await this.#sendAll(batches);
      return notSent("the print was called off");
    } catch (thrown) {
      if (!(thrown instanceof InputError) || this.#recorded.length === 0) throw thrown;
      this.run.problems.push(...thrown.problems);
      return notSent("the print could not go on");
    }
  }

  async #confirm(batches: readonly RoutedBatch[]): Promise<boolean> {
    const { confirm } = this.options;
    if (!confirm || !batches.some(isLive)) return true;
    const planned = batches.map((batch) => ({
      file: batch.file,
      live: isLive(batch),
      orders: batch.orders.map(({ id }) => id),
      station: batch.station.name,
    }));
    return (await confirm(planned, [...this.run.problems])) === true;
  }

  /** A launched program gets one batch at a time. Monitored folders get all of theirs at once, to work side by side. */
  async #sendAll(batches: readonly RoutedBatch[]): Promise<void> {
    const { wait = true, signal } = this.options;
    const queued: RecordedBatch[] = [];
    for (const batch of batches) {
      if (signal?.aborted) break;
      const recorded = await this.#record(batch);
      if (!recorded) continue;
      const sent = await this.#send(recorded);
      if (!sent || !wait) continue;
      if (batch.station.oneAtATime) await this.#receive(recorded);
      else queued.push(recorded);
    }
    for (const batch of queued) await this.#receive(batch);
  }

  /** Puts a batch in the ledger, unless its station stays busy or none of its orders may go. */
  async #record(batch: RoutedBatch): Promise<RecordedBatch | undefined> {
    const { run, options } = this;
    const { name } = batch.station;
    const recorded = this.#stalled.has(name) ? "busy" : await recordBatch(run.store, batch, this.#reprints, options);
    if (recorded === "busy" && !options.signal?.aborted) {
      this.#stalled.add(name);
      const help = "let it finish or close it, and print again";
      holdAll(batch.orders, notSent(`${name} has not finished an earlier batch`, help));
    }
    if (recorded === "busy" || recorded === "empty") return undefined;
    this.#recorded.push(recorded);
    return recorded;
  }

  async #send(batch: RecordedBatch): Promise<boolean> {
    const { run } = this;
    const { sent, problems } = await handOver(run.store, batch).catch((thrown: unknown) => {
      holdAll(batch.orders, HAND_OVER_FAILED);
      throw thrown;
    });
    run.problems.push(...problems);
    if (sent) await run.emit({ type: "batch.sent", batch: run.noteBatch(batch.row, "sent") });
    else {
      holdAll(batch.orders, notSent(problems[0]?.message ?? ""));
      await run.emit({ type: "batch.failed", batch: run.noteBatch(batch.row, "not-sent"), problems });
    }
    return sent;
  }

  /** Waits for a batch's result, records it and delivers its updates. */
  async #receive({ station, orders, row: { id } }: RecordedBatch): Promise<void> {
    const { run } = this;
    const { store } = run;
    const { timeoutMs = TEN_MINUTES, signal } = this.options;
    const owner = ownLease(timeoutMs);
    const row = store.transaction(() => store.updateBatch(id, { owner }));
    if (!row.ticket) return;
    const result = await station.wait(row.ticket, {
      timeoutMs: this.#stalled.has(station.name) ? 0 : timeoutMs,
      signal,
    });
    const problems: Problem[] = [];
    const finished = recordResult(store, row, result, problems);
    if (finished) problems.push(...(await cleanUpBatch(store, row)));
    else this.#stalled.add(station.name);
    run.problems.push(...problems);
    const batch = run.noteBatch(row, finished ? "finished" : "sent", result.exit?.code);
    await run.deliver(row, store.printsIn(id), orders);
    await run.emit(finished ? { type: "batch.finished", batch } : { type: "batch.failed", batch, problems });
  }

  #holdUnsent(problem: Problem): void {
    const recorded = new Set(this.#recorded.flatMap(({ orders }) => orders));
    const unsent = this.input.orders.filter((order) => order.outcome === "ready" && !recorded.has(order));
    holdAll(unsent, problem);
  }

  /** Gives up this print's leases, so that even a `collect` in this same process can take its batches over. */
  #leaveToCollect(): void {
    const { store } = this.run;
    if (this.#recorded.length === 0) return;
    try {
      store.transaction(() => {
        for (const { row, orders } of this.#recorded) {
          const { phase } = store.updateBatch(row.id, { owner: undefined });
          if (phase !== "ended") keepUntilCollected(store, row, orders);
        }
      });
    } catch {
      // A lease also ends when this process does, or when its time is up.
    }
  }
}
