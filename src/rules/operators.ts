import type { Decimal } from "decimal.js";
import { statusKey } from "../orders/status-words.js";
import { matchesWildcard } from "../values/wildcard.js";

/**
 * Compares two values in comparable form: text trimmed and in lower case, numbers as Decimals, booleans, lists of
 * these, and `undefined` for a missing one. Both engines take their operators and decorators from this file.
 */
export type Compare = (left: unknown, right: unknown) => boolean;

export interface Operator {
  readonly compare: Compare;
  readonly about: string;
  /** What it takes: two single values of any type, of an ordered type or of text; a list on one side; or a flag. */
  readonly takes: "values" | "ordered" | "text" | "list" | "container" | "flag" | "anything";
}

const isNumber = (value: unknown): value is Decimal => typeof value === "object" && !Array.isArray(value);

function equal(left: unknown, right: unknown): boolean {
  if (isNumber(left)) return isNumber(right) && left.equals(right);
  return left === right && left !== undefined && !Array.isArray(left);
}

/** Negative, zero or positive; NaN where there is no order, which fails every test. */
export function compareValues(left: unknown, right: unknown): number {
  if (isNumber(left) && isNumber(right)) return left.comparedTo(right);
  if (typeof left !== "string" || typeof right !== "string") return Number.NaN;
  return left < right ? -1 : left > right ? 1 : 0;
}

function isIn(left: unknown, right: unknown): boolean {
  if (!Array.isArray(right) || left === undefined) return false;
  return isNumber(left) ? right.some((entry) => equal(left, entry)) : right.includes(left);
}

function contains(left: unknown, right: unknown): boolean {
  return typeof left === "string" ? typeof right === "string" && left.includes(right) : isIn(right, left);
}

function present(value: unknown): boolean {
  return Array.isArray(value) ? value.some(present) : value !== undefined;
}

const onText =
  (test: (text: string, part: string) => boolean): Compare =>
  (left, right) =>
    typeof left === "string" && typeof right === "string" && test(left, right);

export const OPERATORS: Readonly<Record<string, Operator>> = {
  equal: { takes: "values", about: "Is the same as the value", compare: equal },
  notEqual: { takes: "values", about: "Differs from the value, or is missing", compare: (a, b) => !equal(a, b) },
  in: { takes: "list", about: "Is one of the list", compare: isIn },
  notIn: { takes: "list", about: "Is none of the list, or is missing", compare: (a, b) => !isIn(a, b) },
  contains: { takes: "container", about: "A list has the value, or text has it inside", compare: contains },
  doesNotContain: {
    takes: "container",
    about: "Does not contain the value, or is missing",
    compare: (a, b) => !contains(a, b),
  },
  lessThan: { takes: "ordered", about: "Is below the value", compare: (a, b) => compareValues(a, b) < 0 },
  lessThanInclusive: { takes: "ordered", about: "Is at most the value", compare: (a, b) => compareValues(a, b) <= 0 },
  greaterThan: { takes: "ordered", about: "Is above the value", compare: (a, b) => compareValues(a, b) > 0 },
  greaterThanInclusive: {
    takes: "ordered",
    about: "Is at least the value",
    compare: (a, b) => compareValues(a, b) >= 0,
  },
  startsWith: { takes: "text", about: "Starts with the value", compare: onText((text, part) => text.startsWith(part)) },
  endsWith: { takes: "text", about: "Ends with the value", compare: onText((text, part) => text.endsWith(part)) },
  matches: { takes: "text", about: "Fits a pattern with * and ?", compare: onText(matchesWildcard) },
  exists: { takes: "flag", about: "Has a value (true), or is missing (false)", compare: (a, b) => present(a) === b },
};

export interface Decorator {
  readonly apply: (left: unknown, right: unknown, next: Compare) => boolean;
  readonly about: string;
}

const MISSING = [undefined];

// An empty list counts as one missing value: "every item is a book" must not hold for an order with no items.
const entries = (value: unknown): readonly unknown[] =>
  !Array.isArray(value) ? [value] : value.length > 0 ? value : MISSING;

export const DECORATORS: Readonly<Record<string, Decorator>> = {
  someFact: { about: "For some entry of the fact", apply: (a, b, next) => entries(a).some((entry) => next(entry, b)) },
  everyFact: {
    about: "For every entry of the fact",
    apply: (a, b, next) => entries(a).every((entry) => next(entry, b)),
  },
  someValue: {
    about: "For some entry of the value",
    apply: (a, b, next) => entries(b).some((entry) => next(a, entry)),
  },
  everyValue: {
    about: "For every entry of the value",
    apply: (a, b, next) => entries(b).every((entry) => next(a, entry)),
  },
  swap: { about: "With fact and value exchanged", apply: (a, b, next) => next(b, a) },
  not: { about: "The opposite", apply: (a, b, next) => !next(a, b) },
};

/** An operator inside its decorators, the leftmost outermost. */
export function decorated(compare: Compare, decorators: readonly string[]): Compare {
  return decorators.reduceRight<Compare>((next, name) => {
    const { apply } = DECORATORS[name] as Decorator;
    return (left, right) => apply(left, right, next);
  }, compare);
}

const keyOf = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(keyOf) : typeof value === "string" ? statusKey(value) : value;

/** Compares statuses by their words, so that `wc-on_hold` is `On hold`. */
export const byWords: Decorator["apply"] = (left, right, next) => next(keyOf(left), keyOf(right));
