import type { Fault } from "../../values/problem.js";

/** One text or number that a test compares a text fact with. */
export interface Constant {
  readonly text: string;
  readonly isNumber: boolean;
  /** It stands for a whole value of the fact, for a bound in sort order, or for a part or a pattern. */
  readonly use: "whole" | "ordered" | "part";
  /** As a bound, it stands for the last value that it covers: "at most December" and "after December" mean its end. */
  readonly isEnd: boolean;
  /** For a part or a pattern: whether a value has it, or has `instead`. */
  isIn(value: string, instead?: string): boolean;
}

/**
 * A constant in the form that its fact has, or why it can never match. `undefined` leaves it as it is written.
 * Where the fact stays as the buyer typed it, a list gives the spellings that all count.
 */
export type ReadConstant = (constant: Constant) => string | string[] | Fault | undefined;

/** How the constants of one fact are read. */
export interface Reading {
  readonly read?: ReadConstant;
  /** For a part of an address that is normalised only in some countries: the reading there, by ISO code. */
  readonly inCountry?: Readonly<Record<string, ReadConstant>>;
  /** The fact may also have text that we did not normalise. A constant then counts as written too, and none is refused. */
  readonly isOpen?: boolean;
}
