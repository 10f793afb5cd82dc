import type { Field } from "../../orders/fields/mapping.js";
import { isFieldObject } from "../../orders/fields/spec.js";
import { operandsOf } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { builtInNames } from "../../rules/sources/source.js";
import { isUserWritten, testsIn } from "./analysis.js";

/** The facts that rules may name, and that only another order system's records have. */
export function factsOfOtherSystems({ reader: { mapping } }: RuleSet): Set<string> {
  const hasNoPath = ({ spec }: Field) => isFieldObject(spec) && Array.isArray(spec.from) && spec.from.length === 0;
  return new Set([
    ...mapping.order.filter(hasNoPath).map(({ name }) => name),
    ...mapping.item.filter(hasNoPath).map(({ name }) => `items.${name}`),
  ]);
}

/** One rule set for each order system, or only one if the user's rules treat all systems alike. */
export function ruleSetsToCheck(rules: RuleSet): RuleSet[] {
  const { sources } = rules;
  if (rules !== sources.loaded || sources.settled) return [rules];
  const names = sources.candidates().map(({ name }) => name);
  const namesSystems = String(names) !== String(builtInNames());
  const systemFacts = factsOfOtherSystems(rules).add("run.source");
  const operands = testsIn(rules.rules.filter(isUserWritten).map(({ condition }) => condition)).flatMap(operandsOf);
  if (!namesSystems && !operands.some(({ ref }) => systemFacts.has(ref.fact.name))) return [rules];
  return [...(namesSystems ? [] : [rules]), ...names.map((name) => sources.rulesFor(name))];
}
