import type { Outcome } from "../../compile/decision.js";
import type { Problem } from "../../values/problem.js";
import type { RuleRef } from "../rule-ref.js";

/** Orders whose outcome changes, for the same reasons. */
export interface OutcomeChange {
  readonly kind: "outcome";
  readonly from: Outcome;
  readonly to: Outcome;
  /** The first order's reasons: those that now hold or skip it, or, if it is now ready, those that did. */
  readonly problems: readonly Problem[];
  readonly orders: readonly string[];
}

/** Orders, ready under both rule sets, on whose labels an option changes by the same rule. */
export interface OptionChange {
  readonly kind: "option";
  /** An address or the customs lines go by their tag without its number. */
  readonly option: string;
  /** The first order's values; null is absent. */
  readonly from: string | null;
  readonly to: string | null;
  /** Others of these orders have other values, as with weights. */
  readonly varies: boolean;
  /** The rule that is behind the value now, and the one that was. */
  readonly rule: RuleRef | null;
  readonly formerRule: RuleRef | null;
  readonly orders: readonly string[];
}

/** Orders that keep their outcome, and gain or lose a problem. */
export interface ProblemChange {
  readonly kind: "problem";
  readonly change: "added" | "removed";
  /** As the first order has it. */
  readonly problem: Problem;
  readonly orders: readonly string[];
}

export type Change = OutcomeChange | OptionChange | ProblemChange;

export interface RulesDiff {
  /** How many orders were replayed, how many of them change, and how many are newly held. */
  readonly orders: number;
  readonly changed: number;
  readonly newlyHeld: number;
  /** Newly held first, then newly skipped, newly ready, options and problems; within each, the largest group first. */
  readonly changes: readonly Change[];
  /** Your own enabled rules of the new set that fired for no order, status rules aside. */
  readonly unfired: readonly RuleRef[];
  /** Warnings about the order files, and of differences that replaying orders cannot show. */
  readonly problems: readonly Problem[];
}
