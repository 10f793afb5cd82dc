import { checkManifest, type Manifest, type ManifestBatch, recordOf, type WithRecord } from "../compile/manifest.js";
import { type Output, readOutput } from "../dazzle/output/read.js";
import { assertRuleSet, loadRules } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { type Match, matchOutput, readyOrders } from "./match.js";
import { combined, type PackageStatus, packageStatus, UNKNOWN } from "./status.js";
import { assertFactsKept, makeUpdate, statusScope, type Update } from "./update.js";

/** An output file's contents. Give bytes where you can: the encoding is then worked out from them. */
export type OutputInput = string | Uint8Array | { readonly name: string; readonly bytes: Uint8Array };

/**
 * What became of one order. Its `record` is the object that was compiled, while the manifest is the very one that
 * `compile` gave, and is not part of the JSON.
 */
export type OrderStatus<T = unknown> = StatusOfOrder & WithRecord<T>;

interface StatusOfOrder extends PackageStatus {
  readonly order: string;
  /** What the status rules made. */
  readonly update: Update;
  /** The batch's file, and the package's `ID` in it. */
  readonly batch: string;
  readonly package: number;
}

/**
 * One status for each package of the batches that the outputs belong to, in the manifest's order. Throws an
 * `InputError`, and gives nothing, if an output is cut short or belongs to another batch.
 */
export function readStatuses<T = unknown>(
  outputs: OutputInput | readonly OutputInput[],
  manifest: Manifest<T>,
  rules?: RuleSet,
): Promise<OrderStatus<T>[]>;
export async function readStatuses(
  outputs: OutputInput | readonly OutputInput[],
  manifest: Manifest,
  rules?: RuleSet,
): Promise<OrderStatus[]> {
  checkManifest(manifest, "<manifest>");
  const matched = matchOutputs(outputs, (output, file) => matchOutput(output, file, manifest.batches));
  const ruleSet = rules ?? (await loadRules());
  assertRuleSet(ruleSet);
  const orders = readyOrders(manifest);
  const list: OrderStatus[] = [];
  for (const batch of manifest.batches) {
    const batchOutputs = matched.filter(({ match }) => match.batch === batch);
    if (batchOutputs.length === 0) continue;
    const statuses = statusesById(batch, batchOutputs);
    for (const { id, order } of batch.packages) {
      const status = statuses.get(id) ?? UNKNOWN;
      const kept = orders.get(order) ?? { id: order };
      const record = recordOf(manifest, order);
      const orderRules = ruleSet.sources.rulesAfter(orders.get(order)?.source);
      assertFactsKept(orderRules, kept);
      const made = await makeUpdate(orderRules, statusScope(status, kept, batch.test !== true, record));
      list.push(orderStatus(status, made, { order, batch: batch.file, package: id, record }));
    }
  }
  return list;
}

/** Joins a package's status with its update and its order. */
export function orderStatus(
  { problems, result, ...summary }: PackageStatus,
  made: Pick<OrderStatus, "update" | "problems">,
  { order, batch, package: id, record }: Pick<OrderStatus, "order" | "batch" | "package" | "record">,
): OrderStatus {
  const allProblems = [...problems, ...made.problems];
  const status = { order, ...summary, update: made.update, batch, package: id, problems: allProblems, result };
  // Not enumerable, so that it stays out of the JSON.
  return Object.defineProperty(status, "record", { value: record });
}

export interface MatchedOutput {
  readonly output: Output;
  readonly match: Match;
}

/** Reads every output, and has `match` find its batch. */
export function matchOutputs(
  outputs: OutputInput | readonly OutputInput[],
  match: (output: Output, file: string) => Match,
): MatchedOutput[] {
  return [outputs].flat().map((input) => {
    const named = typeof input === "string" || input instanceof Uint8Array ? { name: "<output>", bytes: input } : input;
    if (named?.bytes === undefined) throw new TypeError("give the text or the bytes of DAZzle's output file");
    const output = readOutput(named.bytes, named.name);
    return { output, match: match(output, named.name) };
  });
}

/** The status of each package that the outputs list, by its `ID`. */
export function statusesById(batch: ManifestBatch, outputs: readonly MatchedOutput[]): Map<number, PackageStatus> {
  const statuses = new Map<number, PackageStatus>();
  for (const { output, match } of outputs) {
    for (const [{ id }, echoed] of match.pairs) {
      const [earlier, status] = [statuses.get(id), packageStatus(echoed, output, batch.test === true)];
      statuses.set(id, earlier ? combined(earlier, status) : status);
    }
  }
  return statuses;
}
