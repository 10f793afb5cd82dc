import { assemble } from "../../compile/compile.js";
import type { CompileOptions, Records } from "../../compile/decide-all.js";
import type { RuleSet } from "../../rules/rule-set.js";
import type { Location } from "../../values/problem.js";
import { type BatchExplanation, type DecisionExplanation, explainDecision } from "./decision.js";
import { findOrder } from "./find-order.js";

export interface OrderExplanation extends DecisionExplanation {
  readonly order: string;
  readonly location?: Location;
  /** How many later orders have the same id, and are held for it. */
  readonly repeats: number;
  /** With the file that `compile` would write for these orders, the package's `ID` in it, and the file's size. */
  readonly batch: (BatchExplanation & { readonly file: string; readonly package: number; readonly of: number }) | null;
}

/** Why one of the orders, named by id or reference, gets what it gets. Throws an `InputError` if there is none such. */
export async function explainOrder(
  orders: Records,
  rules: RuleSet,
  id: string,
  options: CompileOptions = {},
): Promise<OrderExplanation> {
  const { decision, entry, entries } = await findOrder(orders, rules, id, options);
  const { batches } = assemble(entries, rules);
  const { outcome, problems, notes = [], location } = entry;
  const explained = { ...explainDecision(decision), outcome, problems: [...problems, ...notes] };
  const [place] = batches.flatMap(({ file, packages }) =>
    packages.filter(({ order }) => order === entry.id).map((own) => ({ file, package: own.id, of: packages.length })),
  );
  return {
    order: entry.id,
    ...(location && { location }),
    repeats: entries.filter((other) => other.id === entry.id).length - 1,
    ...explained,
    batch: outcome === "ready" && explained.batch && place ? { ...explained.batch, ...place } : null,
  };
}
