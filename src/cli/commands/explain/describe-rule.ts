import type { ConditionExplanation, FactValue } from "../../../authoring/explain/conditions.js";
import type { RuleExplanation } from "../../../authoring/explain/rule.js";
import { ruleWithLocation } from "../../rule-location.js";
import { table } from "../../terminal.js";
import { describeProblem } from "./describe-order.js";

const HEADS = { all: "all of", any: "any of", not: "not" } as const;

export function describeRule({ order, rule, verdict, reason, conditions, options, problems }: RuleExplanation): string {
  const lines = [
    `Rule ${ruleWithLocation(rule)} ${verdict === "fired" ? "fired" : "did not fire"} for order ${order}: ${reason}`,
  ];
  if (conditions) lines.push(table(rowsOf(conditions, ""), "  "));
  for (const { name, value, effect, lostTo } of options) {
    if (effect === "added") lines.push(`It adds ${value} to ${name}.`);
    else if (effect === "won")
      lines.push(value === null ? `It leaves ${name} undecided.` : `It gives ${name} ${value}`);
    else
      lines.push(
        `Its ${name} ${value} yields to ${lostTo ? `rule ${ruleWithLocation(lostTo)}` : "a value that is worked out"}`,
      );
  }
  return [...lines, ...problems.map(describeProblem)].join("\n");
}

function rowsOf(condition: ConditionExplanation, indent: string): string[][] {
  const mark = condition.result === null ? "?" : condition.result ? "yes" : "no";
  if (condition.kind === "test") {
    const { operator, value, other, result } = condition;
    const actuals = (other ? [condition, other] : [condition]).map((each) => actualOf(each, result === null));
    const asked = `${nameOf(condition)} ${operator} ${other ? nameOf(other) : JSON.stringify(value)}`;
    return [[mark, `${indent}${asked}  (${actuals.join("; ")})`]];
  }
  const [only, ...more] = condition.of;
  if (!only) return [[mark, `${indent}always`]];
  if (more.length === 0 && (condition.kind === "all" || condition.kind === "any")) return rowsOf(only, indent);
  const head = condition.kind === "named" ? `condition "${condition.name}"` : HEADS[condition.kind];
  return [[mark, indent + head], ...condition.of.flatMap((part) => rowsOf(part, `${indent}  `))];
}

function nameOf({ fact, path, where }: FactValue): string {
  if (where) return `${fact} where ${JSON.stringify(where)}`;
  return path === undefined ? fact : `${fact} ${path}`;
}

function actualOf(factValue: FactValue, isUnknown: boolean): string {
  const { actual, unit } = factValue;
  const written = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
    if (value === null) return isUnknown ? "unknown" : "missing";
    return unit ? `${value} ${unit}` : JSON.stringify(value);
  };
  return `${factValue.where ? "the count" : nameOf(factValue)} is ${written(actual)}`;
}
