import type { CompileResult } from "../compile/compile.js";
import { identityOf, repeatsAmong } from "../compile/same-order.js";
import { holder } from "../ledger/holder.js";
import { obstacleTo, type Reprints, reprintsOf, sameOrder } from "../ledger/standing.js";
import { TEN_MINUTES } from "../stations/poll.js";
import { error, InputError, type Problem, warning } from "../values/problem.js";
import { awaitLater, forgetTold } from "./awaited.js";
import { followUp, recordArrival, tidy } from "./follow-up.js";
import { ignoredOptions, type Job, labelOf, orderOf, type Parcel, stop } from "./job.js";
import type { PrintResult } from "./report.js";
import type { Run } from "./run.js";
import { type Claim, claim, handOver, isLive } from "./send.js";
import type { SendOptions } from "./settings.js";
import { NAME_A_STATION, type OpenStation, type Stations } from "./stations.js";

/** Decided orders, and how those that are still ready become files. */
export interface Consignment {
  readonly parcels: readonly Parcel[];

  pack(): { readonly jobs: readonly Job[] } & Partial<Pick<CompileResult, "problems" | "missingWeights">>;
}

interface Leg {
  readonly job: Job;
  readonly station: OpenStation;
  claim?: Claim;
}

const notSent = (why: string, help = "nothing was bought for it; print it again") =>
  error("dispatch/not-sent", `it was not sent: ${why}`, { help });

const UNDELIVERED = warning("ledger/undelivered", "updates from earlier prints have reached nobody yet", {
  help: "run `collect`",
});

const CUT_SHORT = error("ledger/unknown", "the print failed while it handed the order over", {
  help: "`collect` finds out whether it went",
});

/** One print, from decided orders to updates. Once a batch may have gone, it reports a failure instead of throwing. */
export class Print {
  readonly #told = new Set<Parcel>();
  readonly #sent = new Set<Parcel>();
  readonly #reprints: Reprints;

  constructor(
    private readonly run: Run,
    private readonly consignment: Consignment,
    private readonly options: SendOptions,
  ) {
    this.#reprints = reprintsOf(run.store, options.reprint ?? []);
  }

  async through(stations: Stations): Promise<PrintResult> {
    const { run, options } = this;
    const { parcels } = this.consignment;
    run.problems.push(...stations.problems, ...(await followUp(run.store)).problems);
    if (run.store.batchesOwed().length > 0) run.problems.push(UNDELIVERED);
    forgetTold(run.store);
    this.#passOver();
    this.#holdTwins();
    const { jobs, problems = [], missingWeights = [] } = this.consignment.pack();
    run.problems.push(...problems);
    const legs = this.#route(jobs, stations);
    await this.#tellOfStopped(parcels);
    try {
      const problem = await this.#attempt(legs);
      for (const parcel of parcels)
        if (parcel.outcome === "ready" && !this.#sent.has(parcel)) stop(parcel, { problem });
      await this.#tellOfStopped(parcels);
      return await run.finish({ orders: parcels.map(orderOf), missingWeights }, options);
    } finally {
      this.#letGo(legs);
    }
  }

  /** Gives the reason for any order that is still unsent. */
  async #attempt(legs: readonly Leg[]): Promise<Problem> {
    try {
      if (await this.#confirmed(legs)) await this.#travel(legs);
      return notSent("the print was called off");
    } catch (thrown) {
      if (!(thrown instanceof InputError) || this.#sent.size === 0) throw thrown;
      this.run.problems.push(...thrown.problems);
      return notSent("the print could not go on");
    }
  }

  /** This look only spares work and makes the question truthful. The one that counts is in `claim`. */
  #passOver(): void {
    const { parcels } = this.consignment;
    for (const parcel of parcels) {
      if (parcel.outcome === "skipped" || parcel.problems.some(({ code }) => code === "order/duplicate")) continue;
      const obstacle = obstacleTo(this.run.store, parcel.id, parcel.label && identityOf(parcel), this.#reprints);
      if (obstacle) stop(parcel, obstacle);
    }
    const given = new Set(parcels.map(({ id }) => id));
    for (const order of this.#reprints.keys())
      if (!given.has(order))
        this.run.problems.push(
          error("dispatch/no-such-order", `order ${order} is to be reprinted, but is not among the orders`),
        );
  }

  /** Twins in one batch would be claimed together, before the ledger knew of either. */
  #holdTwins(): void {
    for (const [parcel, twin] of repeatsAmong(this.consignment.parcels)) {
      if (!this.#reprints.has(parcel.id)) stop(parcel, { problem: sameOrder(twin, "came earlier") });
    }
  }

  #route(jobs: readonly Job[], { stationFor }: Stations): Leg[] {
    return jobs.flatMap((job) => {
      const station = job.parcels[0] && stationFor(labelOf(job.parcels[0]));
      if (station && job.root.Start !== "DAZ") {
        this.run.problems.push(...ignoredOptions(job, station));
        return { job, station };
      }
      const problem = station
        ? notSent("its DAZzle.Start is DAZ, which asks for no label", "use `verify` to check addresses")
        : notSent(`no route fits ${job.file}, and there is no main station`, NAME_A_STATION);
      for (const parcel of job.parcels) stop(parcel, { problem });
      return [];
    });
  }

  async #confirmed(legs: readonly Leg[]): Promise<boolean> {
    const { confirm } = this.options;
    const planned = legs.map(({ job, station }) => {
      return {
        file: job.file,
        live: isLive(job, station),
        orders: job.parcels.map(({ id }) => id),
        station: station.name,
      };
    });
    return !confirm || !planned.some(({ live }) => live) || (await confirm(planned)) === true;
  }

  /** A launched program gets one batch at a time. Monitored folders get all of theirs at once, to work side by side. */
  async #travel(legs: readonly Leg[]): Promise<void> {
    const { wait = true, signal } = this.options;
    const queued: Leg[] = [];
    const stuck = new Set<string>();
    for (const leg of legs) {
      if (signal?.aborted) break;
      if (!(await this.#send(leg, stuck)) || !wait) continue;
      if (leg.station.transport.kind === "queue") queued.push(leg);
      else await this.#receive(leg, stuck);
    }
    for (const leg of queued) await this.#receive(leg, stuck);
  }

  async #send(leg: Leg, stuck: Set<string>): Promise<boolean> {
    const { run, options } = this;
    const { job, station } = leg;
    const claimed = stuck.has(station.name) ? "busy" : await claim(run.store, job, station, this.#reprints, options);
    if (claimed === "busy" && !options.signal?.aborted) {
      stuck.add(station.name);
      for (const parcel of job.parcels)
        stop(parcel, {
          problem: notSent(
            `${station.name} has not finished an earlier batch`,
            "let it finish or close it, and print again",
          ),
        });
    }
    if (typeof claimed === "string") return false;
    leg.claim = claimed;
    for (const parcel of claimed.parcels) this.#sent.add(parcel);
    const { sent, problems } = await handOver(run.store, job, station, claimed).catch((thrown: unknown) => {
      for (const parcel of claimed.parcels) stop(parcel, { problem: CUT_SHORT });
      throw thrown;
    });
    run.problems.push(...problems);
    if (sent) await run.emit({ type: "batch.sent", batch: run.note(claimed.batch, "sent") });
    else {
      for (const parcel of claimed.parcels) stop(parcel, { problem: notSent(problems[0]?.message ?? "") });
      await run.emit({ type: "batch.failed", batch: run.note(claimed.batch, "not-sent"), problems });
    }
    return sent;
  }

  async #receive({ station, claim: claimed }: Leg, stuck: Set<string>): Promise<void> {
    const { run } = this;
    const { store } = run;
    const { timeoutMs = TEN_MINUTES, signal } = this.options;
    if (!claimed) return;
    const owner = holder(process.pid, timeoutMs + TEN_MINUTES);
    const batch = store.transaction(() => store.amendBatch(claimed.batch.id, { owner }));
    if (!batch.ticket) return;
    // A station that let one batch time out is not waited for again.
    const arrival = await station.transport.wait(batch.ticket, {
      timeoutMs: stuck.has(station.name) ? 0 : timeoutMs,
      signal,
    });
    const problems: Problem[] = [];
    const finished = recordArrival(store, batch, arrival, problems);
    if (finished) problems.push(...(await tidy(store, batch)));
    else stuck.add(station.name);
    run.problems.push(...problems);
    const noted = run.note(batch, finished ? "finished" : "sent", arrival.exit?.code);
    await run.deliver(batch, store.printsIn(batch.id), claimed.parcels);
    await run.emit(
      finished ? { type: "batch.finished", batch: noted } : { type: "batch.failed", batch: noted, problems },
    );
  }

  /** Leaves the batches to `collect`, which may be called in this very process. */
  #letGo(legs: readonly Leg[]): void {
    const { store } = this.run;
    const claims = legs.flatMap((leg) => leg.claim ?? []);
    try {
      if (claims.length === 0) return;
      store.transaction(() => {
        for (const { batch, parcels } of claims)
          if (store.amendBatch(batch.id, { owner: undefined }).phase !== "ended") awaitLater(store, batch, parcels);
      });
    } catch {
      // They are let go anyway when this process ends, or its time is up.
    }
  }

  async #tellOfStopped(parcels: readonly Parcel[]): Promise<void> {
    for (const parcel of parcels) {
      if (parcel.outcome === "ready" || this.#told.has(parcel)) continue;
      this.#told.add(parcel);
      await this.run.emit({ type: `order.${parcel.outcome}`, order: orderOf(parcel) });
    }
  }
}
