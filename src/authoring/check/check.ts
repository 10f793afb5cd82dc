import { assertRuleSet } from "../../rules/load.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { isError } from "../../values/problem.js";
import { Analysis } from "./analysis.js";
import type { CheckResult, Finding, UndecidedPair } from "./finding.js";
import { alwaysBeaten } from "./findings/always-beaten.js";
import { findConflicts } from "./findings/conflicts.js";
import { differentLines } from "./findings/different-lines.js";
import { doubtfulConstants } from "./findings/doubtful-constants.js";
import { failedChecks } from "./findings/failed-checks.js";
import { missingLayouts } from "./findings/missing-layouts.js";
import { missingOptions } from "./findings/missing-options.js";
import { duplicateNames, unusedConditions } from "./findings/names.js";
import { neverHolds } from "./findings/never-holds.js";
import { Budget } from "./logic/search.js";
import { ruleSetsToCheck } from "./order-systems.js";

const STEPS_FOR_ONE_CHECK = 500_000_000;
/** Each conflict's example costs a run of the rules, and 500 rules can have 62,500 conflicts that each need their own. */
const MAX_CONFLICTS = 5000;

/**
 * Finds what is wrong with rules, with no orders. Conditions become formulas over the facts, and a search (`logic/`)
 * solves them. "Never" and "always" are reported only if the search proves them. A conflict or a missing option is
 * reported only if a made-up order (`example/`), run through the real rules, shows it. A pair of rules with
 * neither a proof nor such an order is named as undecided.
 */
export function checkRules(rules: RuleSet): CheckResult {
  assertRuleSet(rules);
  return checkUpTo(rules, MAX_CONFLICTS);
}

/** `checkRules` with a lower limit on conflicts, for a caller that shows only some of them. */
export function checkUpTo(rules: RuleSet, maxConflicts: number): CheckResult {
  const budget = new Budget(STEPS_FOR_ONE_CHECK);
  const analysis = new Analysis(rules, budget);
  const { findings: never, deadRules } = neverHolds(analysis);
  const beaten = alwaysBeaten(analysis, deadRules);
  const missing: Finding[] = [];
  const conflicts: Finding[] = [];
  const open: UndecidedPair[] = [];
  for (const ruleSet of ruleSetsToCheck(rules)) {
    const ofRuleSet = ruleSet === rules ? analysis : new Analysis(ruleSet, budget);
    const gaps = [...missingOptions(ofRuleSet), ...missingLayouts(ofRuleSet), ...failedChecks(ofRuleSet)];
    missing.push(...gaps.filter(({ field }) => !missing.some((known) => known.field === field)));
    const found = findConflicts(ofRuleSet, conflicts, maxConflicts);
    conflicts.push(...found.findings);
    open.push(...found.undecided);
  }
  const names = [...duplicateNames(analysis), ...unusedConditions(analysis)];
  const slips = [...doubtfulConstants(analysis), ...differentLines(analysis)];
  const findings = [...missing, ...conflicts, ...beaten, ...never, ...slips, ...names];
  const fileOf = ({ location }: Finding) => rules.files.indexOf(location?.file ?? "");
  const lineOf = ({ location }: Finding) => location?.line ?? 0;
  findings.sort((a, b) => Number(isError(b)) - Number(isError(a)) || fileOf(a) - fileOf(b) || lineOf(a) - lineOf(b));
  const undecided = withoutRepeats(open, conflicts);
  const complete = !budget.exceeded && undecided.length === 0;
  return { findings, checked: analysis.userRules.length, complete, ...(undecided.length > 0 && { undecided }) };
}

/** Each pair once, and none that another option or another order system showed to be in conflict. */
function withoutRepeats(open: readonly UndecidedPair[], conflicts: readonly Finding[]): UndecidedPair[] {
  const keyOf = (names: readonly string[]) => JSON.stringify(names.toSorted());
  const byNames = new Map(open.map((pair) => [keyOf(pair.rules), pair]));
  for (const names of conflicts.flatMap(({ pairs = [] }) => pairs)) byNames.delete(keyOf(names));
  return [...byNames.values()];
}
