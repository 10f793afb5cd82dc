import type { Decimal } from "decimal.js";

/** When DAZzle dropped something, and what stands in for it. */
export interface Retirement<Replacement> {
  /** The first version for which we no longer write it. */
  readonly version: string;
  readonly replacement?: Replacement;
  /** What to use instead, where no replacement follows by itself. */
  readonly instead?: string;
}

export interface Choice {
  readonly since?: string;
  readonly retired?: Retirement<string>;
}

export interface TextType {
  readonly kind: "text";
  readonly limit: number;
  /**
   * `shorten` cuts over-long text, with a warning. `note` does too, and also spells other scripts in Latin letters.
   * `id` is a note that keeps its end, where ids differ.
   */
  readonly lenient?: "shorten" | "note" | "id";
  /** Respelled, it would be someone else's, so what is not ASCII is left off. */
  readonly verbatim?: true;
  readonly pattern?: { readonly test: RegExp; readonly expects: string };
}

export interface NumberType {
  readonly kind: "number";
  readonly min: number;
  readonly max: number;
  readonly places: number;
  readonly unit?: "oz" | "in" | "USD";
  /** Absent, a value with more places is refused. */
  readonly round?: "up" | "down" | "nearest";
}

export type ValueType =
  | TextType
  | NumberType
  | { readonly kind: "flag"; readonly on: string; readonly off: string }
  | { readonly kind: "choice"; readonly values: Readonly<Record<string, Choice>> }
  | { readonly kind: "digits"; readonly limit: number; readonly tariff?: true }
  | { readonly kind: "path" }
  /** A list that fills the numbered options of the same name. */
  | { readonly kind: "lines"; readonly count: number; readonly limit: number };

/**
 * Which packages state an option even when no rule gave it: all, those with a customs form, those held for pickup,
 * or those with a return address. Any other option is stated once a package of the run, or a rule, can set it.
 */
export type Stated = "always" | "customs" | "pickup" | "sender";

/** One row of the option table. Its key gives the scope: `DAZzle.X` is a root attribute, `Node.X` a node's. */
export interface OptionRow {
  readonly type: ValueType;
  readonly about: string;
  /** The value that undoes an earlier package's. An option without one goes on every package or on none. */
  readonly neutral?: string;
  readonly stated?: Stated;
  /** The tag is numbered from 1 up to this. */
  readonly numbered?: number;
  /** The numbered tag is part of a customs line. */
  readonly customsLine?: true;
  readonly since?: string;
  readonly retired?: Retirement<(value: string) => Readonly<Record<string, string>>>;
  readonly platform?: "windows" | "mac";
}

export type OptionRows = Readonly<Record<string, OptionRow>>;

/** An option as a target version knows it, numbered ones each by itself. */
export interface Option extends OptionRow {
  readonly name: string;
  /** `batch` is ours: it groups labels and is never written. */
  readonly scope: "root" | "element" | "node" | "batch";
  readonly tag: string;
  readonly attribute?: string;
  /** Sorts options into the order in which they are written. */
  readonly position: number;
}

/** An option with a value in the form that is written. */
export interface Setting {
  readonly option: Option;
  readonly value: string;
  /** A number before rounding, so that sums are rounded once. */
  readonly exact?: Decimal;
  /** How the text had to be changed to fit. */
  readonly changes?: readonly { readonly code: string; readonly message: string; readonly help: string }[];
}

export const TRUE_FALSE = { kind: "flag", on: "TRUE", off: "FALSE" } as const;
export const YES_NO = { kind: "flag", on: "YES", off: "NO" } as const;
export const ON_OFF = { kind: "flag", on: "ON", off: "OFF" } as const;

export const text = (limit: number) => ({ kind: "text", limit }) as const;
export const choice = <const V extends Record<string, Choice>>(values: V) => ({ kind: "choice", values }) as const;

/** Text that an empty element clears. */
export const blankable = (limit: number, about: string, stated?: Stated) =>
  ({ type: text(limit), about, neutral: "", ...(stated && { stated }) }) as const;

/** A TRUE/FALSE option that changes the price, so that every package says which. */
export const priced = (about: string) => ({ type: TRUE_FALSE, about, neutral: "FALSE", stated: "always" }) as const;
