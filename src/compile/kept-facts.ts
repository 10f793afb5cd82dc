import { type FactRef, readRef, whyUnknown } from "../rules/fact.js";
import type { RuleSet } from "../rules/rule-set.js";
import { toJson } from "../rules/run/values.js";
import type { Scope } from "../rules/scope.js";
import { oncePer } from "../values/lazy.js";

/** The facts of an order and its label that the status rules read. */
export const statusRefs = oncePer(({ programs: { statuses } }: RuleSet) =>
  toKeep([
    ...statuses.operands.filter(({ isImplied }) => !isImplied).map(({ ref }) => ref),
    ...statuses.rules.flatMap(({ params }) => params.flatMap((param) => param.refs)),
  ]),
);

/** Those, the ones that formats read, and the implied ones, which an earlier release's manifest may lack. */
const refsToKeep = oncePer((rules: RuleSet) =>
  toKeep([
    ...statusRefs(rules),
    ...rules.programs.statuses.operands.map(({ ref }) => ref),
    ...[...rules.formats.values()].flatMap((format) => format.refs),
  ]),
);

function toKeep(used: readonly FactRef[]): readonly FactRef[] {
  // The manifest has the id anyway.
  const wanted = used.filter(({ fact }) => (fact.from === "order" || fact.from === "label") && fact.name !== "id");
  return [...new Map(wanted.map((ref) => [ref.key, ref])).values()].sort((a, b) => (a.key < b.key ? -1 : 1));
}

export function keptFacts(rules: RuleSet, scope: Scope): Record<string, unknown> | undefined {
  const refs = refsToKeep(rules);
  if (refs.length === 0) return undefined;
  return Object.fromEntries(
    refs.map((ref) => [ref.key, (whyUnknown(ref.fact, scope) ? null : toJson(readRef(ref, scope), ref)) ?? null]),
  );
}
