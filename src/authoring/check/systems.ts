import type { Field } from "../../orders/fields/mapping.js";
import { isFieldObject } from "../../orders/fields/spec.js";
import { operandsOf } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { builtInNames } from "../../rules/sources/source.js";
import { isUsers, testsIn } from "./study.js";

/** The facts that rules may name, and that only another order system's records have. */
export function lentFacts({ reader: { mapping } }: RuleSet): Set<string> {
  const isLent = ({ spec }: Field) => isFieldObject(spec) && Array.isArray(spec.from) && spec.from.length === 0;
  return new Set([
    ...mapping.order.filter(isLent).map(({ name }) => name),
    ...mapping.item.filter(isLent).map(({ name }) => `items.${name}`),
  ]);
}

/** The rule sets that orders may meet, as far as the user's rules can tell them apart. */
export function systemsOf(rules: RuleSet): RuleSet[] {
  const { sources } = rules;
  if (rules !== sources.loaded || sources.settled) return [rules];
  const names = sources.candidates().map(({ name }) => name);
  const isNamed = String(names) !== String(builtInNames());
  const lent = lentFacts(rules).add("run.source");
  const operands = testsIn(rules.rules.filter(isUsers).map(({ condition }) => condition)).flatMap(operandsOf);
  if (!isNamed && !operands.some(({ ref }) => lent.has(ref.fact.name))) return [rules];
  return [...(isNamed ? [] : [rules]), ...names.map((name) => sources.rulesFor(name))];
}
