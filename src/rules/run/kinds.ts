import { lazy } from "../../values/lazy.js";
import { readRef } from "../fact.js";
import type { Operand, Rule } from "../rule.js";
import { compileRules, type Fire } from "./closures.js";
import { operandValue } from "./operand.js";

/** A step in telling orders apart: one branch for each value of the next operand, and closures at the last step. */
interface Kind {
  readonly next: Map<unknown, Kind>;
  fire?: Fire;
}

/** Past this many kinds of order, the rest share closures that settle nothing beforehand. */
const MOST_KINDS = 500;

/** An operand with few possible values: a flag, or a choice such as the mail class. */
function isClosed({ ref: { fact }, as }: Operand): boolean {
  return !fact.list && !fact.ask && as !== "any" && (fact.kind === "boolean" || fact.values !== undefined);
}

/**
 * Most rules are ruled out by the destination, the mail class or a flag, and a shop's orders have few combinations of
 * those. Each such kind of order gets closures of its own, for only the tests that its kind leaves open.
 */
export function fireByKind(rules: readonly Rule[], operands: readonly Operand[]): Fire {
  const closed = operands.filter(isClosed);
  const general = lazy(() => compileRules(rules, new Map()));
  const root: Kind = { next: new Map() };
  let kinds = 0;
  return (scope) => {
    let kind = root;
    for (const { ref } of closed) {
      const value = readRef(ref, scope);
      let next = kind.next.get(value);
      if (!next) {
        if (kinds >= MOST_KINDS) return general()(scope);
        next = { next: new Map() };
        kind.next.set(value, next);
      }
      kind = next;
    }
    if (!kind.fire) {
      kinds++;
      kind.fire = compileRules(rules, new Map(closed.map((operand) => [operand.key, operandValue(operand, scope)])));
    }
    return kind.fire(scope);
  };
}
