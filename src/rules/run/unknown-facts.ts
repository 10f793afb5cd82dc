import type { Problem } from "../../values/problem.js";
import { whyUnknown } from "../fact.js";
import type { Condition, Operand } from "../rule.js";
import type { Scope } from "../scope.js";
import { operandValue } from "./operand.js";

/** Why an operand cannot be relied on, for each that cannot, by key. */
export type UnknownOperands = ReadonlyMap<string, Problem>;

/** `exists` may ask after a fact that could not be had, unless that has already held the order. */
export function whyOperandUnknown({ ref, as }: Operand, scope: Scope): Problem | undefined {
  const fault = whyUnknown(ref.fact, scope);
  return fault && (as !== "presence" || scope.order.problems.includes(fault)) ? fault : undefined;
}

/**
 * A condition in three values: true, false, or the problem on which its result depends. "Abroad and over $200" is
 * plainly false at home, whatever the order is worth. `undefined` is a result that only the application can give.
 */
export function verdict(condition: Condition, scope: Scope, doubts: UnknownOperands): boolean | Problem | undefined {
  switch (condition.kind) {
    case "all":
    case "any": {
      const decisive = condition.kind === "any";
      const results = condition.of.map((part) => verdict(part, scope, doubts));
      if (results.includes(decisive)) return decisive;
      return (
        results.find((result) => typeof result === "object") ?? (results.includes(undefined) ? undefined : !decisive)
      );
    }
    case "not": {
      const result = verdict(condition.condition, scope, doubts);
      return typeof result === "boolean" ? !result : result;
    }
    case "named":
      return verdict(condition.condition, scope, doubts);
    case "test": {
      const { left, right, compare, constant, usesApplication } = condition;
      const doubt = doubts.get(left.key) ?? (right && doubts.get(right.key));
      if (doubt || usesApplication) return doubt;
      return compare(operandValue(left, scope), right ? operandValue(right, scope) : constant);
    }
  }
}
