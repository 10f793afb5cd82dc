import type { FactKind } from "../orders/facts.js";

/** What an application's fact may ask, as with json-rules-engine's almanac. `factValue("order")` is the record. */
export interface Almanac {
  factValue<T = unknown>(name: string, params?: Record<string, unknown>, path?: string): Promise<T>;
}

/** Works out a fact, at most once for an order and a set of `params`. It may return a promise. */
export type FactFunction = (params: Record<string, unknown>, almanac: Almanac) => unknown;

/** A fact with a type, so that rules which misuse it are refused when they load. */
export interface TypedFact {
  readonly type: FactKind;
  readonly list?: boolean;
  readonly description?: string;
  readonly read: FactFunction;
}

/** Gets the fact's value as it is (a number as a Decimal, `undefined` if missing) and the condition's `value`. */
export type OperatorFunction = { compare(factValue: unknown, value: unknown): boolean }["compare"];

/** An application's own facts and operators, by name. */
export interface Extensions {
  readonly facts?: Readonly<Record<string, FactFunction | TypedFact>>;
  readonly operators?: Readonly<Record<string, OperatorFunction>>;
}
