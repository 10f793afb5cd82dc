import type { Condition, Operand, Rule } from "../rule.js";
import type { Scope } from "../scope.js";
import { operandValue } from "./operand.js";

/** `memory` has what this order's operands and named conditions came to, each worked out once. */
type Holds = (scope: Scope, memory: unknown[]) => boolean;
type Read = (scope: Scope, memory: unknown[]) => unknown;

const UNREAD = Symbol("unread");

/** Turns rules into closures once. The result gives those that fire for an order, in the order given. */
export function compileRules(rules: readonly Rule[]): (scope: Scope) => Rule[] {
  const slots = new Map<unknown, Read>();

  function once(key: unknown, make: () => Read): Read {
    const known = slots.get(key);
    if (known) return known;
    const read = make();
    const slot = slots.size;
    const remembering: Read = (scope, memory) => {
      if (memory[slot] === UNREAD) memory[slot] = read(scope, memory);
      return memory[slot];
    };
    slots.set(key, remembering);
    return remembering;
  }

  const reader = (operand: Operand) => once(operand.key, () => (scope) => operandValue(operand, scope));

  function compile(condition: Condition): Holds {
    switch (condition.kind) {
      case "all":
      case "any": {
        const parts = condition.of.map(compile);
        const decisive = condition.kind === "any";
        if (parts.length === 1) return parts[0] as Holds;
        return (scope, memory) => {
          for (const holds of parts) if (holds(scope, memory) === decisive) return decisive;
          return !decisive;
        };
      }
      case "not": {
        const holds = compile(condition.condition);
        return (scope, memory) => !holds(scope, memory);
      }
      case "named":
        return once(condition, () => compile(condition.condition)) as Holds;
      case "test": {
        const { compare, constant } = condition;
        const left = reader(condition.left);
        if (!condition.right) return (scope, memory) => compare(left(scope, memory), constant);
        const right = reader(condition.right);
        return (scope, memory) => compare(left(scope, memory), right(scope, memory));
      }
    }
  }

  const compiled = rules.map((rule) => ({ rule, holds: compile(rule.condition) }));
  const blank: unknown[] = Array.from(slots.keys(), () => UNREAD);
  return (scope) => {
    const memory = blank.slice();
    const fired: Rule[] = [];
    for (const { rule, holds } of compiled) if (holds(scope, memory)) fired.push(rule);
    return fired;
  };
}
