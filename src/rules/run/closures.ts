import type { Condition, Operand, Rule } from "../rule.js";
import type { Scope } from "../scope.js";
import { operandValue } from "./operand.js";

/** `memory` has what this order's operands came to, each worked out once. */
type Holds = (scope: Scope, memory: unknown[]) => boolean;

/** Gives the rules that fire for an order, in the order in which they were compiled. */
export type Fire = (scope: Scope) => Rule[];

const UNREAD = Symbol("unread");

/** Turns rules into closures. `known` has the values of some operands, by key: what follows from those is settled here. */
export function compileRules(rules: readonly Rule[], known: ReadonlyMap<string, unknown>): Fire {
  const slots = new Map<string, number>();
  const named = new Map<Condition, Holds | boolean>();

  function slotOf({ key }: Operand): number {
    if (!slots.has(key)) slots.set(key, slots.size);
    return slots.get(key) as number;
  }

  function compile(condition: Condition): Holds | boolean {
    switch (condition.kind) {
      case "all":
      case "any": {
        const decisive = condition.kind === "any";
        const parts: Holds[] = [];
        for (const part of condition.of) {
          const holds = compile(part);
          if (holds === decisive) return decisive;
          if (typeof holds !== "boolean") parts.push(holds);
        }
        if (parts.length <= 1) return parts[0] ?? !decisive;
        return (scope, memory) => {
          for (const holds of parts) if (holds(scope, memory) === decisive) return decisive;
          return !decisive;
        };
      }
      case "not": {
        const holds = compile(condition.condition);
        return typeof holds === "boolean" ? !holds : (scope, memory) => !holds(scope, memory);
      }
      case "named":
        if (!named.has(condition)) named.set(condition, compile(condition.condition));
        return named.get(condition) as Holds | boolean;
      case "test": {
        const { left, right, compare, constant } = condition;
        if (!right && known.has(left.key)) return compare(known.get(left.key), constant);
        const slot = slotOf(left);
        if (!right) return (scope, memory) => compare(read(left, slot, scope, memory), constant);
        const other = slotOf(right);
        return (scope, memory) => compare(read(left, slot, scope, memory), read(right, other, scope, memory));
      }
    }
  }

  const open = rules.map((rule) => ({ rule, holds: compile(rule.condition) })).filter(({ holds }) => holds !== false);
  const blank: unknown[] = Array.from(slots.keys(), () => UNREAD);
  return (scope) => {
    const memory = blank.slice();
    const fired: Rule[] = [];
    for (const { rule, holds } of open) if (typeof holds === "boolean" || holds(scope, memory)) fired.push(rule);
    return fired;
  };
}

function read(operand: Operand, slot: number, scope: Scope, memory: unknown[]): unknown {
  if (memory[slot] === UNREAD) memory[slot] = operandValue(operand, scope);
  return memory[slot];
}
