import { type Condition, conjunctsOf, type Rule, testsOf } from "../../../rules/rule.js";
import { warning } from "../../../values/problem.js";
import { type Analysis, isUserWritten, nodesOf } from "../analysis.js";
import type { Finding } from "../finding.js";
import { describeCondition, listInWords, locationOf } from "./wording.js";

/** A subset of `parts` that is still enough, and from which no part can be removed. */
export function minimalSubset<T>(parts: readonly T[], isEnough: (parts: readonly T[]) => boolean): T[] {
  let kept = [...parts];
  for (let size = Math.ceil(kept.length / 2); size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = kept.length; end > 0; end -= size) {
      const fewer = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
      if (isEnough(fewer)) kept = fewer;
    }
  }
  return kept;
}

/** Rules that can never fire, and parts of the others that can never hold. */
export function neverHolds(analysis: Analysis): { findings: Finding[]; deadRules: Set<Rule> } {
  const isImpossible = (parts: readonly Condition[]) =>
    analysis.isImpossible(parts.map((part) => analysis.model.formula(part, "proof")));
  const findings: Finding[] = [];
  const report = (rule: Rule, condition: Condition, what: string, at: Pick<Rule, "site">) => {
    const contradiction = minimalSubset(conjunctsOf(condition), isImpossible);
    const message = `${what}: no order has ${listInWords(contradiction.map(describeCondition))}${contradiction.length > 1 ? " at once" : ""}`;
    const help =
      contradiction.length > 1
        ? "correct one of them; if either is meant to be enough, put them under `any`"
        : "correct the test, or remove it";
    findings.push({ ...warning("check/never-holds", message, { help, location: locationOf(at) }), rules: [rule.name] });
  };

  const deadRules = new Set(analysis.userRules.filter(({ condition }) => isImpossible([condition])));
  const seen = new Set<string>();
  for (const rule of analysis.userRules) {
    if (deadRules.has(rule)) {
      report(rule, rule.condition, `rule "${rule.name}" can never fire`, rule);
      continue;
    }
    const parts = nodesOf([rule.condition]).flatMap((node) =>
      node.kind === "any" && !node.standsFor ? node.of : node.kind === "not" ? node.condition : [],
    );
    for (const part of parts.filter((one) => isImpossible([one]))) {
      // A named condition is reported once, however many rules use it.
      const [test] = testsOf(part);
      const key = `${test?.site.document.file} ${test?.site.path}`;
      if (!test || !isUserWritten(test) || seen.has(key)) continue;
      seen.add(key);
      report(rule, part, `a part of ${test.site.subject} can never hold`, test);
    }
  }
  return { findings, deadRules };
}
