import { type Condition, type Rule, testsOf } from "../../../rules/rule.js";
import { warning } from "../../../values/problem.js";
import type { Finding } from "../finding.js";
import { isUsers, nodesOf, type Study } from "../study.js";
import { listed, placeOf, spelled } from "./words.js";

/** Some of `parts` that are still enough, and of which none can be spared. */
export function essential<T>(parts: readonly T[], isEnough: (parts: readonly T[]) => boolean): T[] {
  let kept = [...parts];
  for (let size = Math.ceil(kept.length / 2); size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = kept.length; end > 0; end -= size) {
      const fewer = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
      if (isEnough(fewer)) kept = fewer;
    }
  }
  return kept;
}

function conjuncts(condition: Condition): Condition[] {
  if (condition.kind === "named") return conjuncts(condition.condition);
  const isAll = condition.kind === "all" || (condition.kind === "any" && condition.of.length === 1);
  return isAll ? condition.of.flatMap(conjuncts) : [condition];
}

/** Rules that can never fire, and parts of the others that can never hold. */
export function neverHolding(study: Study): { findings: Finding[]; dead: Set<Rule> } {
  const cannot = (parts: readonly Condition[]) =>
    study.isImpossible(parts.map((part) => study.space.formula(part, "proof")));
  const findings: Finding[] = [];
  const report = (rule: Rule, condition: Condition, what: string, at: Pick<Rule, "site">) => {
    const core = essential(conjuncts(condition), cannot);
    const message = `${what}: no order has ${listed(core.map(spelled))}${core.length > 1 ? " at once" : ""}`;
    const help =
      core.length > 1
        ? "correct one of them; if either is meant to be enough, put them under `any`"
        : "correct the test, or remove it";
    findings.push({ ...warning("check/never-holds", message, { help, location: placeOf(at) }), rules: [rule.name] });
  };

  const dead = new Set(study.own.filter(({ condition }) => cannot([condition])));
  const seen = new Set<string>();
  for (const rule of study.own) {
    if (dead.has(rule)) {
      report(rule, rule.condition, `rule "${rule.name}" can never fire`, rule);
      continue;
    }
    const parts = nodesOf([rule.condition]).flatMap((node) =>
      node.kind === "any" ? node.of : node.kind === "not" ? node.condition : [],
    );
    for (const part of parts.filter((one) => cannot([one]))) {
      // A named condition is told of once, however many rules use it.
      const [test] = testsOf(part);
      const key = `${test?.site.document.file} ${test?.site.path}`;
      if (!test || !isUsers(test) || seen.has(key)) continue;
      seen.add(key);
      report(rule, part, `a part of ${test.site.subject} can never hold`, test);
    }
  }
  return { findings, dead };
}
