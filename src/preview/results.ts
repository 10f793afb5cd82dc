import type { Manifest } from "../compile/manifest.js";
import type { RuleSet } from "../rules/rule-set.js";
import { type OrderStatus, type OutputInput, readStatuses } from "../status/read-statuses.js";
import { needsAttention } from "../status/status.js";
import { InputError, type Problem, warning } from "../values/problem.js";
import type { ResultRow } from "./data.js";

/** Matches results to the batches that the preview has just compiled, since it has no stored manifest. */
export async function readResults(
  results: OutputInput | readonly OutputInput[],
  manifest: Manifest,
  rules: RuleSet,
): Promise<OrderStatus[]> {
  try {
    return await readStatuses(results, manifest, rules);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const help = "preview the same orders and rules that were printed, with --live if that run was live";
    throw new InputError(
      ...thrown.problems.map((problem) => (problem.code === "foreign-output" ? { ...problem, help } : problem)),
    );
  }
}

/** DAZzle's output may leave out the batch's `Test`, so a live run's results can be mistaken for a test's. */
export function warnIfPossiblyLive(statuses: readonly OrderStatus[], live: boolean): Problem[] {
  const priced = ({ state, result }: OrderStatus) =>
    state === "tested" && result.outcome !== "test" && result.FinalPostage?.greaterThan(0);
  if (live || !statuses.some(priced)) return [];
  return [
    warning("preview/read-as-test", "results that name a price are shown as tests, since this preview is not live", {
      help: "if they are from a live run, postage was bought: preview it with --live",
    }),
  ];
}

export function resultRow(status: OrderStatus): ResultRow {
  const { state, tracking, postage, message, problems } = status;
  return { state, tracking, postage, message, problems, needsAttention: needsAttention(status) };
}
