import { randomUUID } from "node:crypto";
import { mkdir } from "node:fs/promises";
import { resolve } from "node:path";
import { hold } from "../compile/decided-order.js";
import { keptFacts } from "../compile/kept-facts.js";
import { layoutWarnings } from "../compile/layouts.js";
import { duplicate } from "../compile/repeats.js";
import type { LabelFile } from "../dazzle/write.js";
import { Dispatcher } from "../dispatch/dispatcher.js";
import type { OutgoingOrder } from "../dispatch/outgoing.js";
import type { PrintResult } from "../dispatch/report.js";
import type { DispatchSettings, SendOptions } from "../dispatch/settings.js";
import { findInstallation } from "../stations/registry.js";
import { exists } from "../stations/ticket.js";
import type { OrderStatus } from "../status/read-statuses.js";
import { warning } from "../values/problem.js";
import { type AddedPackage, report } from "./report.js";

export interface RunOptions extends DispatchSettings, SendOptions {
  /** Sends through this one, with its settings and its listeners. */
  readonly dispatcher?: Dispatcher | undefined;
}

export type QueueOptions = Omit<RunOptions, "dispatcher" | "exe" | "endiciatool" | "simulator" | "queue" | "wait">;

interface BatchToSend {
  readonly content: LabelFile;
  readonly members: readonly AddedPackage[];
}

/** @internal */
export async function enqueue(
  batches: readonly BatchToSend[],
  queueDir: string | undefined,
  options: QueueOptions,
): Promise<PrintResult> {
  const queue = queueDir ?? (await findInstallation()).xmlFolder;
  const results = options.results ?? (queue && `${resolve(queue)}-results`);
  // If this fails, the check of the station says so.
  if (!options.results && queue && results && (await exists(queue))) await mkdir(results).catch(() => undefined);
  return send(batches, { ...options, queue: queue ?? true, results, wait: false });
}

/** @internal */
export async function send(batches: readonly BatchToSend[], options: RunOptions): Promise<PrintResult> {
  const outgoing = batches.map((batch, index) => ({
    ...batch.content,
    file: `${String(index + 1).padStart(3, "0")}-batch.xml`,
    orders: batch.members.map(outgoingOrder),
  }));
  const orders = outgoing.flatMap((batch) => batch.orders);
  const seen = new Set<string>();
  for (const order of orders) {
    if (seen.has(order.id)) hold(order, duplicate(order));
    seen.add(order.id);
  }
  const stillReady = () =>
    outgoing
      .map((batch) => ({ ...batch, orders: batch.orders.filter(({ outcome }) => outcome === "ready") }))
      .filter((batch) => batch.orders.length > 0);
  const makeBatches = () => {
    const ready = stillReady();
    const used = new Set(outgoing.flatMap(({ statement }) => [...statement.used]));
    const files = ready.map((batch) => batch.orders);
    return { batches: ready, problems: layoutWarnings(files, used, orders.find(({ rules }) => rules)?.rules) };
  };
  return (options.dispatcher ?? new Dispatcher(options)).send({ orders, makeBatches }, undefined, options);
}

const NO_ID = warning("ledger/no-reference", "the package has no ReferenceID, so another run could buy it again", {
  field: "ReferenceID",
  help: "give it the order's id",
});

/** A package with no id gets one for as long as it lives, so that at least a second `run` of it buys nothing. */
const madeUpIds = new WeakMap<AddedPackage, string>();

function outgoingOrder(added: AddedPackage): OutgoingOrder {
  const { label, decision } = added;
  const given = (decision?.order.facts.get("id") as string | undefined) || label.get("ReferenceID");
  const id = given || (madeUpIds.get(added) ?? `(package ${randomUUID()})`);
  madeUpIds.set(added, id);
  return {
    id,
    outcome: "ready",
    problems: given || label.get("DAZzle.Test") !== "NO" ? added.package.problems : [...added.package.problems, NO_ID],
    location: undefined,
    source: decision?.rules.source,
    record: decision?.order.record ?? added.package,
    options: Object.fromEntries(label),
    group: "",
    sortKeys: [],
    facts: decision && keptFacts(decision.rules, decision.scope),
    rules: decision?.rules,
    onStatus: (status) => reportStatus(added, status),
  };
}

function reportStatus(
  added: AddedPackage,
  { state, tracking, postage, errorCode, message, problems, result }: OrderStatus,
) {
  const status = { state, tracking, postage, errorCode, message, problems, result };
  return report([{ members: [added], statuses: new Map([[added.package.id, status]]) }]);
}
