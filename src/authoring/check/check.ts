import { assertRuleSet } from "../../rules/load.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { isError } from "../../values/problem.js";
import type { CheckResult, Finding } from "./finding.js";
import { alwaysBeaten } from "./findings/beaten.js";
import { conflicts } from "./findings/conflicts.js";
import { missingOptions } from "./findings/gaps.js";
import { duplicateNames, unusedConditions } from "./findings/names.js";
import { neverHolding } from "./findings/never.js";
import { Budget } from "./logic/search.js";
import { Study } from "./study.js";
import { systemsOf } from "./systems.js";

const STEPS_FOR_ONE_CHECK = 500_000_000;
/** Each example costs a run of the rules, and 500 rules can have 62,500 conflicts of which no two share one. */
const MOST_CONFLICTS = 5000;

/** Finds what is wrong with rules, with no orders. It reports only what it has proved, or has seen in a run. */
export function checkRules(rules: RuleSet): CheckResult {
  assertRuleSet(rules);
  return checkUpTo(rules, MOST_CONFLICTS);
}

/** Each conflict costs a run of the rules, which is wasted where nobody will see it. */
export function checkUpTo(rules: RuleSet, mostConflicts: number): CheckResult {
  const budget = new Budget(STEPS_FOR_ONE_CHECK);
  const study = new Study(rules, budget);
  const { findings: never, dead } = neverHolding(study);
  const beaten = alwaysBeaten(study, dead);
  const [gaps, clashes]: [Finding[], Finding[]] = [[], []];
  for (const system of systemsOf(rules)) {
    const own = system === rules ? study : new Study(system, budget);
    gaps.push(...missingOptions(own).filter(({ field }) => !gaps.some((gap) => gap.field === field)));
    for (const clash of conflicts(own, [...clashes], mostConflicts)) clashes.push(clash);
  }
  const findings = [...gaps, ...clashes, ...beaten, ...never, ...duplicateNames(study), ...unusedConditions(study)];
  const fileOf = ({ location }: Finding) => rules.files.indexOf(location?.file ?? "");
  const lineOf = ({ location }: Finding) => location?.line ?? 0;
  findings.sort((a, b) => Number(isError(b)) - Number(isError(a)) || fileOf(a) - fileOf(b) || lineOf(a) - lineOf(b));
  return { findings, checked: study.own.length, complete: !budget.exceeded };
}
