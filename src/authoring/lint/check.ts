import { assertRuleSet } from "../../rules/load.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { isError } from "../../values/problem.js";
import type { CheckResult, Finding } from "./finding.js";
import { alwaysBeaten } from "./findings/beaten.js";
import { conflicts } from "./findings/conflicts.js";
import { missingOptions } from "./findings/gaps.js";
import { duplicateNames, unusedConditions } from "./findings/names.js";
import { neverHolding } from "./findings/never.js";
import { Study } from "./study.js";

/** Finds what is wrong with rules, with no orders. It reports only what it has proved, or has seen in a run. */
export function checkRules(rules: RuleSet): CheckResult {
  assertRuleSet(rules);
  return checkUpTo(rules, Number.POSITIVE_INFINITY);
}

/** Each conflict costs a run of the rules, which is wasted where nobody will see it. */
export function checkUpTo(rules: RuleSet, mostConflicts: number): CheckResult {
  const study = new Study(rules);
  const { findings: never, dead } = neverHolding(study);
  const findings = [
    ...missingOptions(study),
    ...alwaysBeaten(study, dead),
    ...conflicts(study, mostConflicts),
    ...never,
    ...duplicateNames(study),
    ...unusedConditions(study),
  ];
  const fileOf = ({ location }: Finding) => rules.files.indexOf(location?.file ?? "");
  const lineOf = ({ location }: Finding) => location?.line ?? 0;
  findings.sort((a, b) => Number(isError(b)) - Number(isError(a)) || fileOf(a) - fileOf(b) || lineOf(a) - lineOf(b));
  return { findings, checked: study.own.length, complete: !study.budget.exceeded };
}
