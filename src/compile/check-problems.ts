import { type Rule, testsOf } from "../rules/rule.js";
import { problemsFrom } from "../rules/run/problems.js";
import type { Decision } from "./decision.js";

/**
 * Adds what the checks found. A check that holds a parcel for its weight or size says more than "DAZzle cannot take
 * this figure", so it replaces that problem.
 */
export function addCheckProblems({ order: { problems }, precedence, scope }: Decision, checks: readonly Rule[]): void {
  problems.push(...problemsFrom(checks, scope));
  for (const candidate of precedence.outOfRange()) {
    const tested = checks
      .filter(({ type }) => type === "hold")
      .flatMap(({ condition }) => testsOf(condition))
      .flatMap(({ left: { ref } }) => [ref.fact.name, ...(ref.fact.restsOn ?? [])]);
    const at = problems.findIndex((problem) => candidate.problems?.includes(problem));
    if (at >= 0 && tested.includes(`label.${candidate.name}`)) problems.splice(at, 1);
  }
}
