import type { Location, Problem } from "../../values/problem.js";
import type { RuleRef } from "../rule-ref.js";

export interface TestFailure {
  /** `outcome`, `problems`, `batch`, `state`, an option, a fact, or `update.<field>`. */
  readonly subject: string;
  /** Null stands for absent. */
  readonly expected: unknown;
  readonly actual: unknown;
  /** The rule that gave the actual value of an option. */
  readonly rule?: RuleRef;
}

export interface TestResult {
  readonly name: string;
  readonly location: Location;
  readonly passed: boolean;
  readonly failures: readonly TestFailure[];
  /** The problems of the test's order, expected or not. */
  readonly problems: readonly Problem[];
}

export interface Coverage {
  /** How many rules count, and how many of them some test fires. */
  readonly rules: number;
  readonly fired: number;
  /** Rounded down, so that 100 means every rule. */
  readonly percent: number;
  readonly unfired: readonly RuleRef[];
}

export interface TestReport {
  /** There are tests, all of them pass, and coverage is not under `minCoverage`. */
  readonly passed: boolean;
  readonly tests: readonly TestResult[];
  readonly coverage: Coverage;
  /** What is wrong with the run as a whole: no tests, or too little coverage. */
  readonly problems: readonly Problem[];
}
