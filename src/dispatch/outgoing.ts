import type { CompiledBatch } from "../compile/compiled-batch.js";
import { type DecidedOrder, hold } from "../compile/decided-order.js";
import { identityOf } from "../compile/same-order.js";
import type { RootAttributes } from "../dazzle/label.js";
import { inFolder } from "../dazzle/paths.js";
import type { LabelFile } from "../dazzle/write.js";
import type { Obstacle } from "../ledger/obstacles.js";
import type { StoredPackage } from "../ledger/rows.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { Station } from "../stations/station.js";
import type { OrderStatus } from "../status/read-statuses.js";
import type { PrintedOrder } from "./report.js";

/** An order on its way through a print. */
export interface OutgoingOrder extends DecidedOrder {
  /** The tracking number of an earlier label, if the order is skipped because it has shipped. */
  tracking?: string | null | undefined;
  /** The rules that decided it, if they are not those of the whole print. */
  readonly rules?: RuleSet | undefined;
  /** Passes its status to the application's own objects. */
  readonly onStatus?: (status: OrderStatus) => unknown;
}

/** The orders of one file. The ledger may still stop some of them before it is written. */
export interface OutgoingBatch extends Omit<LabelFile, "labels"> {
  readonly file: string;
  readonly orders: readonly OutgoingOrder[];
}

export interface RoutedBatch extends OutgoingBatch {
  readonly station: Station;
}

export function outgoingBatches(batches: readonly CompiledBatch[], orders: readonly OutgoingOrder[]): OutgoingBatch[] {
  const ready = new Map(orders.filter(({ outcome }) => outcome === "ready").map((order) => [order.id, order]));
  return batches.map(({ file, packages, content: { root, statement } }) => {
    return { file, root, statement, orders: packages.flatMap(({ order }) => ready.get(order) ?? []) };
  });
}

export const isLive = ({ root, station }: RoutedBatch) => root.Test !== "YES" && !station.simulated;

export function storedPackage(order: OutgoingOrder, index: number): StoredPackage {
  return { id: index + 1, ...identityOf(order), mailClass: order.options?.MailClass, facts: order.facts };
}

export function skipOrHold(order: OutgoingOrder, { problem, tracking }: Obstacle): void {
  if (problem.severity === "info") Object.assign(order, { outcome: "skipped", problems: [problem], tracking });
  else hold(order, problem);
}

/** A batch's root attributes, with those that its station needs. Only the station sets OutputFile and AutoClose. */
export function rootFor({ root, station }: RoutedBatch, needed: RootAttributes): RootAttributes {
  const { OutputFile, AutoClose, ...kept } = root;
  return { ...kept, ...(root.Layout && { Layout: inFolder(station.layoutFolder, root.Layout) }), ...needed };
}

export function printedOrder({
  id,
  outcome,
  problems,
  location,
  source,
  record,
  tracking,
}: OutgoingOrder): PrintedOrder {
  return { id, outcome, problems, location, source, record, ...(tracking !== undefined && { tracking }) };
}
