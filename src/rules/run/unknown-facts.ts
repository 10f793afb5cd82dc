import type { Problem } from "../../values/problem.js";
import { whyUnknown } from "../fact.js";
import type { Condition, Operand } from "../rule.js";
import type { Scope } from "../scope.js";
import { mistyped, operandValue } from "./operand.js";

/** The operands whose values are not known, by key, each with the cause. */
export type UnknownOperands = ReadonlyMap<string, Problem>;

export function unknownOperands(operands: readonly Operand[], scope: Scope): UnknownOperands {
  const unknown = new Map<string, Problem>();
  for (const operand of operands) {
    const cause = operand.ref.fact.name === "order" ? mistyped(operand, scope) : whyOperandUnknown(operand, scope);
    if (cause) unknown.set(operand.key, cause);
  }
  return unknown;
}

/** `exists` may test an unknown fact, unless that fact has already held the order. */
function whyOperandUnknown({ ref, as }: Operand, scope: Scope): Problem | undefined {
  const cause = whyUnknown(ref.fact, scope);
  return cause && (as !== "presence" || scope.order.problems.includes(cause)) ? cause : undefined;
}

/**
 * A condition in three values: true, false, or the problem on which its result depends. "Abroad and over $200" is
 * plainly false at home, whatever the order is worth. `undefined` is a result that only the application can give.
 */
export function verdict(condition: Condition, scope: Scope, unknown: UnknownOperands): boolean | Problem | undefined {
  switch (condition.kind) {
    case "all":
    case "any": {
      const decisive = condition.kind === "any";
      const results = condition.of.map((part) => verdict(part, scope, unknown));
      if (results.includes(decisive)) return decisive;
      return (
        results.find((result) => typeof result === "object") ?? (results.includes(undefined) ? undefined : !decisive)
      );
    }
    case "not": {
      const result = verdict(condition.condition, scope, unknown);
      return typeof result === "boolean" ? !result : result;
    }
    case "named":
      return verdict(condition.condition, scope, unknown);
    case "test": {
      const { left, right, compare, constant, usesApplication } = condition;
      const cause = unknown.get(left.key) ?? (right && unknown.get(right.key));
      if (cause || usesApplication) return cause;
      return compare(operandValue(left, scope), right ? operandValue(right, scope) : constant);
    }
  }
}
