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
  /** With the file that `compile` would write, the label's `ID` in it, and how many labels the file has. */
  readonly batch: (BatchExplanation & { readonly file: string; readonly package: number; readonly of: number }) | null;
}

/** Why one of the orders, named by id or reference, gets what it gets. Throws an `InputError` if there is none such. */
export async function explainOrder(
  orders: Records,
  rules: RuleSet,
  id: string,
  options: CompileOptions = {},
): Promise<OrderExplanation> {
  const { decision, decided, allDecided } = await findOrder(orders, rules, id, options);
  const { batches } = assemble(allDecided, rules);
  const { outcome, problems, notes = [], location } = decided;
  const explained = { ...explainDecision(decision), outcome, problems: [...problems, ...notes] };
  const [position] = batches.flatMap(({ file, packages }) =>
    packages.filter(({ order }) => order === decided.id).map((own) => ({ file, package: own.id, of: packages.length })),
  );
  return {
    order: decided.id,
    ...(location && { location }),
    repeats: allDecided.filter((other) => other.id === decided.id).length - 1,
    ...explained,
    batch: outcome === "ready" && explained.batch && position ? { ...explained.batch, ...position } : null,
  };
}
