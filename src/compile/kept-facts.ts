import { type FactRef, faultOf, readRef } from "../rules/fact.js";
import type { RuleSet } from "../rules/rule-set.js";
import { toJson } from "../rules/run/values.js";
import type { Scope } from "../rules/scope.js";

const known = [new WeakMap<RuleSet, readonly FactRef[]>(), new WeakMap<RuleSet, readonly FactRef[]>()] as const;

/** The facts of an order and its label that the status rules read; with `forFormats`, and that formats do. */
export function refsToKeep(rules: RuleSet, forFormats = false): readonly FactRef[] {
  let refs = known[forFormats ? 1 : 0].get(rules);
  if (!refs) {
    const { operands, rules: statusRules } = rules.programs.statuses;
    const used = [
      ...operands.map(({ ref }) => ref),
      ...statusRules.flatMap(({ params }) => params.flatMap((param) => param.refs)),
      ...(forFormats ? [...rules.formats.values()].flatMap((format) => format.refs) : []),
    ];
    // The manifest has the id anyway.
    const wanted = used.filter(({ fact }) => (fact.from === "order" || fact.from === "label") && fact.name !== "id");
    refs = [...new Map(wanted.map((ref) => [ref.key, ref])).values()].sort((a, b) => (a.key < b.key ? -1 : 1));
    known[forFormats ? 1 : 0].set(rules, refs);
  }
  return refs;
}

export function keptFacts(rules: RuleSet, scope: Scope): Record<string, unknown> | undefined {
  const refs = refsToKeep(rules, true);
  if (refs.length === 0) return undefined;
  return Object.fromEntries(
    refs.map((ref) => [ref.key, (faultOf(ref.fact, scope) ? null : toJson(readRef(ref, scope), ref)) ?? null]),
  );
}
