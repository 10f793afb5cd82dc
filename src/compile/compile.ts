import { statementFor } from "../dazzle/statement.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { EngineName } from "../rules/scope.js";
import type { Location, Problem } from "../values/problem.js";
import { intoFiles } from "./batches.js";
import { holdCarryOvers, optionsUsed } from "./carry-over.js";
import { batchOf, type CompiledBatch, sharedOutputs } from "./compiled-batch.js";
import { type CompileOptions, decideAll, type Records } from "./decide-all.js";
import { type DecidedOrder, isReady } from "./decided-order.js";
import type { Outcome } from "./decision.js";
import { layoutWarnings } from "./layouts.js";
import { attachRecords, MANIFEST_VERSION, type Manifest, type WithRecord } from "./manifest.js";
import { distinctProducts, type MissingWeight } from "./missing-weights.js";
import { holdRepeatsUnderOtherIds } from "./repeats.js";
import { warnOfSharedWeights } from "./shared-weights.js";

/** What became of one order. Its `record` is the very object that was given. */
export type OrderResult<T = unknown> = OrderOutcome & WithRecord<T>;

interface OrderOutcome {
  readonly id: string;
  readonly outcome: Outcome;
  readonly problems: readonly Problem[];
  /** Where it was read, if from a file. */
  readonly location?: Location;
  /** The order system that it is from. */
  readonly source?: string;
}

export interface CompileResult<T = unknown> {
  readonly batches: readonly CompiledBatch[];
  /** Every order, in the order given. */
  readonly orders: readonly OrderResult<T>[];
  /** Warnings about the run as a whole. */
  readonly problems: readonly Problem[];
  /** The products for whose lack of a weight orders are held. */
  readonly missingWeights: readonly MissingWeight[];
  readonly manifest: Manifest<T>;
}

/** Turns orders into batches. It writes nothing, and a bad order is held rather than thrown. */
export function compile<T>(
  orders: Records<T>,
  rules: RuleSet,
  options?: CompileOptions & { readonly keepRecords?: true },
): Promise<CompileResult<T>>;
/** Where `keepRecords` may be false, a result may have no `record`. */
export function compile<T>(
  orders: Records<T>,
  rules: RuleSet,
  options?: CompileOptions,
): Promise<CompileResult<T | undefined>>;
/** For records that have no one type. */
export function compile(orders: Records, rules: RuleSet, options?: CompileOptions): Promise<CompileResult>;
export async function compile(orders: Records, rules: RuleSet, options: CompileOptions = {}): Promise<CompileResult> {
  return assemble(await decideAll(orders, rules, options), rules, options.engine);
}

/** Makes batches and the manifest of decided orders. A caller may have held or skipped some of them since. */
export function assemble(orders: readonly DecidedOrder[], rules: RuleSet, engine?: EngineName): CompileResult {
  holdRepeatsUnderOtherIds(orders);
  const used = optionsUsed(orders.filter(isReady), rules);
  holdCarryOvers(orders.filter(isReady), used, rules);
  warnOfSharedWeights(orders);
  const statement = statementFor(rules.vocabulary, used);
  const files = intoFiles(orders.filter(isReady), rules);
  const batches = files.map((file, index) => batchOf(file, [index, files.length], statement, rules, engine));
  const notes = new Set([...new Set(orders.map(({ notes }) => notes))].flatMap((list) => list ?? []));
  const unweighed = orders.flatMap(({ outcome, unweighed }) => (outcome === "held" && unweighed) || []);
  return {
    batches,
    orders: orders.map(resultOf),
    problems: [...notes, ...layoutWarnings(files, used, rules), ...sharedOutputs(batches)],
    missingWeights: distinctProducts(unweighed),
    manifest: manifestOf(batches, orders),
  };
}

function resultOf({ id, outcome, problems, location, source, record }: DecidedOrder): OrderResult {
  return { id, outcome, problems, location, source, record };
}

function manifestOf(batches: readonly CompiledBatch[], orders: readonly DecidedOrder[]): Manifest {
  const manifest: Manifest = {
    version: MANIFEST_VERSION,
    batches: batches.map(({ file, test, packages }) => ({ file, test, packages })),
    orders: orders.map(({ id, outcome, problems, source, facts }) => ({
      id,
      outcome,
      problems,
      ...(source !== undefined && { source }),
      ...(facts && outcome === "ready" && { facts }),
    })),
  };
  const withRecords = orders.filter((order) => isReady(order) && order.record);
  attachRecords(manifest, new Map(withRecords.map(({ id, record }) => [id, record])));
  return manifest;
}
