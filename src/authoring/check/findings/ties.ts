import { isDeepStrictEqual } from "node:util";
import type { Decision } from "../../../compile/decision.js";
import type { Rule } from "../../../rules/rule.js";
import { candidatesOf } from "../../../rules/run/candidates.js";
import { tied } from "../../../rules/run/precedence.js";
import { jsonFrom } from "../../../rules/run/values.js";
import type { FactValues } from "../example/draft.js";

/** The strongest rules that gave an option in one run, with their values. Two of them that differ are in conflict. */
export type Tie = ReadonlyMap<Rule, unknown>;

export const differ = (a: unknown, b: unknown): boolean => (typeof a === "object" ? !isDeepStrictEqual(a, b) : a !== b);

/** The tie on an option, if the order was held for it with `rules/conflict`. */
export function optionTie(name: string, { precedence, problems, scope, rules }: Decision): Tie | undefined {
  const winner = precedence.winners.get(name);
  const problem = winner?.problems?.find(({ code }) => code === "rules/conflict");
  const first = winner?.rule;
  if (!first || !problem || !problems.includes(problem)) return undefined;
  // The conflict replaced the winner's value, so that value is worked out again.
  const own = first.params.flatMap((param) => candidatesOf(first, param, scope, rules.vocabulary));
  const tie = new Map<Rule, unknown>();
  for (const { name: option, rule, setting } of [...own, ...precedence.beaten]) {
    if (option === name && rule && setting && tied(rule, first))
      tie.set(rule, setting.exact?.toFixed() ?? setting.value);
  }
  return tie;
}

/** The tie on a field of the update, when the order comes back with this `status`. */
export function updateTie(
  name: string,
  { scope: before, rules, outcome }: Decision,
  status: FactValues,
): Tie | undefined {
  if (outcome === "skipped") return undefined;
  const scope = { ...before, status };
  const tie = new Map<Rule, unknown>();
  let first: Rule | undefined;
  for (const rule of rules.programs.statuses.fire(scope) as Rule[]) {
    const param = rule.params.find((one) => one.name === name);
    const value = param && jsonFrom(param.source, scope);
    if (value === undefined) continue;
    first ??= rule;
    if (tied(rule, first)) tie.set(rule, value);
  }
  return tie;
}
