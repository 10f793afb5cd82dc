import type { Order } from "../orders/order.js";
import type { Rule } from "./rule.js";

/** The built-in rules that give an order's own measures, each with the flag that says when it does, if not always. */
const RULES: ReadonlyMap<string, { readonly onlyIf?: "weighed" }> = new Map([
  ["label/size", {}],
  ["label/weight", { onlyIf: "weighed" }],
]);

export function ownMeasureRule({ name, site }: Rule): { readonly onlyIf?: "weighed" } | undefined {
  return site.document.builtIn ? RULES.get(name) : undefined;
}

/** Whether a rule gives this order's own size, or its weighed weight. Those beat any `default`, and yield to a `set`. */
export function givesOwnMeasure(rule: Rule | undefined, { facts }: Order): boolean {
  const found = rule && ownMeasureRule(rule);
  return found !== undefined && (found.onlyIf === undefined || facts.get(found.onlyIf) === true);
}

export function hasOwnSide({ facts }: Order): boolean {
  return facts.has("length") || facts.has("width") || facts.has("depth");
}

/** Rules that are strongest first, with those that give the order's own measures moved ahead of the other defaults. */
export function withOwnMeasuresFirst(fired: readonly Rule[], order: Order): readonly Rule[] {
  if (order.facts.get("weighed") !== true && !hasOwnSide(order)) return fired;
  const isStrong = (rule: Rule) => rule.type !== "default" || givesOwnMeasure(rule, order);
  return [...fired.filter(isStrong), ...fired.filter((rule) => !isStrong(rule))];
}
