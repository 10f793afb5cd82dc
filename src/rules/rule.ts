import type { Option, Setting } from "../dazzle/table/row.js";
import type { Stage } from "./catalog.js";
import type { Comparison } from "./comparable.js";
import type { FactRef } from "./fact.js";
import type { Site } from "./file/site.js";
import type { Compare } from "./operators.js";

/** One side of a test: a fact, read in one way. */
export interface Operand {
  readonly ref: FactRef;
  readonly as: Comparison;
  /** The same for operands that always have the same value. */
  readonly key: string;
  /** No rule names it: it is the country by which a state or a postal code is read. */
  readonly isImplied?: boolean;
}

export interface Test {
  readonly kind: "test";
  readonly left: Operand;
  readonly operator: string;
  /** Outermost first. */
  readonly decorators: readonly string[];
  /** It tests a status for equality, and so compares words. */
  readonly byWords?: boolean;
  /** The operator with its decorators. */
  readonly compare: Compare;
  /** The other fact; failing that, `constant` in comparable form, and `written` as the file has it. */
  readonly right?: Operand;
  readonly constant?: unknown;
  readonly written?: unknown;
  /** For a count of some of the lines: the tests that each of those passes. */
  readonly lineTests?: readonly Test[];
  /** It calls a fact or an operator of the application's. */
  readonly usesApplication: boolean;
  readonly site: Site;
}

/** Evaluating, explaining and `check` all switch over this one tree. */
export type Condition =
  | Test
  // `standsFor` is the one test that was written, where reading its constant made several.
  | { readonly kind: "all" | "any"; readonly of: readonly Condition[]; readonly standsFor?: Test }
  | { readonly kind: "not"; readonly condition: Condition }
  | { readonly kind: "named"; readonly name: string; readonly condition: Condition };

export const ALWAYS: Condition = { kind: "all", of: [] };

export function testsOf(condition: Condition): Test[] {
  if (condition.kind === "test") return [condition];
  return "of" in condition ? condition.of.flatMap(testsOf) : testsOf(condition.condition);
}

/** The parts that all have to hold. */
export function conjunctsOf(condition: Condition): Condition[] {
  if (condition.kind === "named") return conjunctsOf(condition.condition);
  if (!("of" in condition) || condition.standsFor) return [condition];
  return condition.kind === "all" || condition.of.length === 1 ? condition.of.flatMap(conjunctsOf) : [condition];
}

export function operandsOf({ left, right }: Test): Operand[] {
  return right ? [left, right] : [left];
}

/** A value in an event's `params`. */
export type ValueSource =
  | { readonly kind: "constant"; readonly value: unknown }
  | { readonly kind: "fact"; readonly ref: FactRef }
  | { readonly kind: "template"; readonly parts: readonly (string | FactRef)[] }
  | { readonly kind: "list"; readonly entries: readonly ValueSource[] }
  | { readonly kind: "object"; readonly entries: readonly (readonly [string, ValueSource])[] };

export function refsOf(source: ValueSource): FactRef[] {
  switch (source.kind) {
    case "constant":
      return [];
    case "fact":
      return [source.ref];
    case "template":
      return source.parts.filter((part) => typeof part !== "string");
    case "list":
      return source.entries.flatMap(refsOf);
    case "object":
      return source.entries.flatMap(([, entry]) => refsOf(entry));
  }
}

/** One entry of `params`: an option, a field of an update, or the `reason` or `help` of a problem. */
export interface Param {
  readonly name: string;
  readonly source: ValueSource;
  readonly refs: readonly FactRef[];
  readonly option?: Option;
  /** What a constant writes, worked out when the file loads. */
  readonly settings?: readonly Setting[];
}

export const EVENT_TYPES = ["set", "default", "add", "hold", "skip", "warn"] as const;
export type EventType = (typeof EVENT_TYPES)[number];

export interface Rule {
  readonly name: string;
  readonly stage: Stage;
  readonly type: EventType;
  readonly condition: Condition;
  readonly params: readonly Param[];
  /** From 0, the built-in files. */
  readonly layer: number;
  readonly priority: number;
  /** False for `"enabled": false`, and for a rule that a higher layer disables. */
  readonly enabled: boolean;
  readonly description?: string;
  readonly source?: string;
  readonly asOf?: string;
  readonly site: Site;
}

export function callsApplication({ condition, params }: Rule): boolean {
  return (
    testsOf(condition).some((test) => test.usesApplication) ||
    params.some(({ refs }) => refs.some(({ fact }) => fact.ask))
  );
}

/**
 * Negative if `a` beats `b`, zero for a tie: `set` beats `default`, then the later layer, then the higher priority.
 * An order's own measures rank between the two kinds (own-measures.ts).
 */
export function compareRank(a: Rule, b: Rule): number {
  return Number(a.type === "default") - Number(b.type === "default") || b.layer - a.layer || b.priority - a.priority;
}
