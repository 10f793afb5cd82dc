import { lazy } from "../../values/lazy.js";
import { readRef } from "../fact.js";
import type { Operand, Rule } from "../rule.js";
import { compileRules, type Fire } from "./closures.js";
import { operandValue } from "./operand.js";

/** Past this many kinds of order, the rest share closures that settle nothing beforehand. */
const MOST_KINDS = 500;

/**
 * Most rules are ruled out by the destination, the mail class or a flag, and a shop's orders have few combinations of
 * those. Each such kind of order gets closures of its own, for only the tests that its kind leaves open.
 */
export function fireByKind(rules: readonly Rule[], operands: readonly Operand[]): Fire {
  const telling = operands.filter(hasFewValues);
  const general = lazy(() => compileRules(rules, new Map()));
  const refs = [...new Map(telling.map(({ ref }) => [ref.key, ref])).values()];
  const byKind = new Map<string, Fire>();
  return (scope) => {
    const kind = refs.map((ref) => readRef(ref, scope)).join("\n");
    let fire = byKind.get(kind);
    if (!fire) {
      if (byKind.size >= MOST_KINDS) return general()(scope);
      fire = compileRules(rules, new Map(telling.map((operand) => [operand.key, operandValue(operand, scope)])));
      byKind.set(kind, fire);
    }
    return fire(scope);
  };
}

/** A flag, or a choice such as the mail class. */
function hasFewValues({ ref: { fact }, as }: Operand): boolean {
  return !fact.list && !fact.ask && as !== "any" && (fact.kind === "boolean" || fact.values !== undefined);
}
