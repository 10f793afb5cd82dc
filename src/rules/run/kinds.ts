import { lazy } from "../../values/lazy.js";
import { readRef } from "../fact.js";
import type { Operand, Rule } from "../rule.js";
import { compileRules, type Fire } from "./closures.js";
import { operandValue } from "./operand.js";

/** A step in telling orders apart: a branch for each value of the next operand, and closures at the last step. */
class Kind {
  fire: Fire | undefined = undefined;
  // Most steps have one branch, which is found without a lookup.
  #value: unknown = undefined;
  #first: Kind | undefined = undefined;
  #others: Map<unknown, Kind> | undefined = undefined;

  next(value: unknown): Kind | undefined {
    return value === this.#value ? this.#first : this.#others?.get(value);
  }

  grow(value: unknown): Kind {
    const kind = new Kind();
    if (this.#first) this.#others = (this.#others ?? new Map()).set(value, kind);
    else [this.#value, this.#first] = [value, kind];
    return kind;
  }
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
  const refs = [...new Map(closed.map(({ ref }) => [ref.key, ref])).values()];
  const general = lazy(() => compileRules(rules, new Map()));
  const root = new Kind();
  let kinds = 0;
  return (scope) => {
    let kind = root;
    for (const ref of refs) {
      const value = readRef(ref, scope);
      const next = kind.next(value);
      if (!next && kinds >= MOST_KINDS) return general()(scope);
      kind = next ?? kind.grow(value);
    }
    if (!kind.fire) {
      kinds++;
      kind.fire = compileRules(rules, new Map(closed.map((operand) => [operand.key, operandValue(operand, scope)])));
    }
    return kind.fire(scope);
  };
}
