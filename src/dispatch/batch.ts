import { randomUUID } from "node:crypto";
import { mkdir } from "node:fs/promises";
import { resolve } from "node:path";
import type { Thing } from "../builder/adapt.js";
import { Batch as PlainBatch } from "../builder/batch.js";
import { type Member, report } from "../builder/report.js";
import { Shipment as PlainShipment } from "../builder/shipment.js";
import { duplicate, hold } from "../compile/decide-all.js";
import { keptFacts } from "../compile/kept-facts.js";
import { findInstallation } from "../stations/registry.js";
import { exists } from "../stations/ticket.js";
import type { OrderStatus } from "../status/read-statuses.js";
import { warning } from "../values/problem.js";
import { Dispatcher } from "./dispatcher.js";
import type { Parcel } from "./job.js";
import type { PrintResult } from "./report.js";
import type { DispatchSettings, SendOptions } from "./settings.js";

export interface RunOptions extends DispatchSettings, SendOptions {
  /** Sends through this one, with its settings and its listeners. */
  readonly dispatcher?: Dispatcher | undefined;
}

export type QueueOptions = Omit<RunOptions, "dispatcher" | "exe" | "endiciatool" | "simulator" | "queue" | "wait">;

/** The packages of one DAZzle file. */
export class Batch extends PlainBatch {
  /** Prints the packages that have not gone before, waits, and tells their adapted objects. */
  run(options: RunOptions = {}): Promise<PrintResult> {
    return send([this], options);
  }

  /** Puts them in DAZzle's monitored folder, and leaves the results to `collect`, which in this process tells the objects. */
  write(queueDir?: string, options: QueueOptions = {}): Promise<PrintResult> {
    return enqueue([this], queueDir, options);
  }
}

/** Packages, sorted into as many batches as their file-wide options need. */
export class Shipment extends PlainShipment<Batch> {
  /** `run` of every batch, one after another. */
  run(options: RunOptions = {}): Promise<PrintResult> {
    return send(this.batches, options);
  }

  /** `write` of every batch. */
  write(queueDir?: string, options: QueueOptions = {}): Promise<PrintResult> {
    return enqueue(this.batches, queueDir, options);
  }

  protected override makeBatch(seat: Thing): Batch {
    return new Batch(seat);
  }
}

async function enqueue(
  batches: readonly Batch[],
  queueDir: string | undefined,
  options: QueueOptions,
): Promise<PrintResult> {
  const queue = queueDir ?? (await findInstallation()).xmlFolder;
  const results = options.results ?? (queue && `${resolve(queue)}-results`);
  // If this fails, the check of the station says so.
  if (!options.results && queue && results && (await exists(queue))) await mkdir(results).catch(() => undefined);
  return send(batches, { ...options, queue: queue ?? true, results, wait: false });
}

async function send(batches: readonly Batch[], options: RunOptions): Promise<PrintResult> {
  const jobs = batches.map((batch, index) => ({
    ...batch.content,
    file: `${String(index + 1).padStart(3, "0")}-batch.xml`,
    parcels: batch.members.map(parcelOf),
  }));
  const parcels = jobs.flatMap((job) => job.parcels);
  const seen = new Set<string>();
  for (const parcel of parcels) {
    if (seen.has(parcel.id)) hold(parcel, duplicate(parcel));
    seen.add(parcel.id);
  }
  const stillReady = () =>
    jobs
      .map((job) => ({ ...job, parcels: job.parcels.filter(({ outcome }) => outcome === "ready") }))
      .filter((job) => job.parcels.length > 0);
  return (options.dispatcher ?? new Dispatcher(options)).send(
    { parcels, pack: () => ({ jobs: stillReady() }) },
    undefined,
    options,
  );
}

const NAMELESS = warning("ledger/no-reference", "the package has no ReferenceID, so another run could buy it again", {
  field: "ReferenceID",
  help: "give it the order's id",
});

/** A package with no id gets one for as long as it lives, so that at least a second `run` of it buys nothing. */
const madeUpIds = new WeakMap<Member, string>();

function parcelOf(member: Member): Parcel {
  const { label, decision, package: added } = member;
  const given = (decision?.order.facts.get("id") as string | undefined) || label.get("ReferenceID");
  const id = given || (madeUpIds.get(member) ?? `(package ${randomUUID()})`);
  madeUpIds.set(member, id);
  return {
    id,
    outcome: "ready",
    problems: given || label.get("DAZzle.Test") !== "NO" ? added.problems : [...added.problems, NAMELESS],
    location: undefined,
    source: decision?.rules.source,
    record: decision?.order.record ?? added,
    label,
    group: "",
    sortKeys: [],
    facts: decision && keptFacts(decision.rules, decision.scope),
    rules: decision?.rules,
    onStatus: (status) => tell(member, status),
  };
}

function tell(member: Member, { state, tracking, postage, errorCode, message, problems, result }: OrderStatus) {
  const status = { state, tracking, postage, errorCode, message, problems, result };
  return report([{ members: [member], statuses: new Map([[member.package.id, status]]) }]);
}
