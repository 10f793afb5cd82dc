import type { UnreadSettings } from "../../orders/unread/unread.js";
import type { FactRef } from "../fact.js";
import { operandsOf, type Rule, testsOf } from "../rule.js";
import type { Section } from "./section.js";

/** The `ignore` sections, which add up. */
export function readIgnored(layers: Section<string[]>[][]): UnreadSettings["ignored"] {
  return layers.flat().flatMap(({ value }) => value);
}

/** Where rules, and these other references, reach into the record. What a rule tests is not unread. */
export function recordPathsOf(rules: readonly Rule[], others: readonly FactRef[]): string[] {
  const refs = rules.flatMap(({ condition, params }) => [
    ...testsOf(condition)
      .flatMap(operandsOf)
      .map(({ ref }) => ref),
    ...params.flatMap(({ refs }) => refs),
  ]);
  return [...refs, ...others].flatMap(({ fact, path }) => (fact.name === "order" && path) || []);
}
