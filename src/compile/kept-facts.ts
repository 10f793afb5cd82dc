import { type FactRef, faultOf, readRef } from "../rules/fact.js";
import type { RuleSet } from "../rules/rule-set.js";
import { toJson } from "../rules/run/values.js";
import type { Scope } from "../rules/scope.js";

const known = new WeakMap<RuleSet, readonly FactRef[]>();

/** The facts of an order and its label that are needed once DAZzle has run. */
export function refsToKeep(rules: RuleSet): readonly FactRef[] {
  let refs = known.get(rules);
  if (!refs) {
    const { operands, rules: statusRules } = rules.programs.statuses;
    const used = [
      ...operands.map(({ ref }) => ref),
      ...statusRules.flatMap(({ params }) => params.flatMap((param) => param.refs)),
    ];
    // The manifest has the id anyway.
    const wanted = used.filter(({ fact }) => (fact.from === "order" || fact.from === "label") && fact.name !== "id");
    refs = [...new Map(wanted.map((ref) => [ref.key, ref])).values()].sort((a, b) => (a.key < b.key ? -1 : 1));
    known.set(rules, refs);
  }
  return refs;
}

export function keptFacts(rules: RuleSet, scope: Scope): Record<string, unknown> | undefined {
  const refs = refsToKeep(rules);
  if (refs.length === 0) return undefined;
  return Object.fromEntries(
    refs.map((ref) => [ref.key, (faultOf(ref.fact, scope) ? null : toJson(readRef(ref, scope), ref)) ?? null]),
  );
}
