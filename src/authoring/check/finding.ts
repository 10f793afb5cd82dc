import type { Location, Problem } from "../../values/problem.js";

/** A made-up order that shows a finding. It has been run through the rules, and did show it. */
export interface Example {
  readonly order: Readonly<Record<string, unknown>>;
  /** A `record` can be compiled with the rules as they are. `facts` are by their own names, as if there were no `fields`. */
  readonly shape: "record" | "facts";
  /** The `--source`, `--live` and `--date` that the example needs, if any. */
  readonly source?: string;
  readonly live?: true;
  readonly date?: string;
  /** For status rules: the `status.` facts of the result. */
  readonly status?: Readonly<Record<string, unknown>>;
}

export interface Finding extends Problem {
  /** The rules concerned, by name. The first is the one at fault, where one is. */
  readonly rules: readonly string[];
  readonly example?: Example;
  /** For a conflict: each pair of rules that disagree on the example, unless another finding has that pair. */
  readonly pairs?: readonly (readonly [string, string])[];
}

/** Two rules of equal rank that give `field` different values. No order was found that meets both, nor a proof that none does. */
export interface UndecidedPair {
  readonly rules: readonly [string, string];
  readonly field: string;
  /** Of the first of them. */
  readonly location: Location;
}

export interface CheckResult {
  /** Errors first, and then in file order. */
  readonly findings: readonly Finding[];
  /** How many rules of the user's files are switched on. */
  readonly checked: number;
  /** Absent if there are none. */
  readonly undecided?: readonly UndecidedPair[];
  /** False if a search met its limit or a pair is undecided, so that there may be more to find. */
  readonly complete: boolean;
}
