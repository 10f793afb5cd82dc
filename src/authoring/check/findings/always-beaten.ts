import { ownMeasureRule } from "../../../rules/own-measures.js";
import type { Condition, Param, Rule } from "../../../rules/rule.js";
import { warning } from "../../../values/problem.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import { type Assignment, beats } from "../assignments.js";
import type { Finding } from "../finding.js";
import { not } from "../logic/formula.js";
import { minimalSubset } from "./never-holds.js";
import { listInWords, locationOf, mentionRule } from "./wording.js";

type Rival = { readonly rule: Rule; readonly when: Condition };

/** Rules with a value that never wins, because a stronger rule or a skip always fires with them. */
export function alwaysBeaten(analysis: Analysis, deadRules: ReadonlySet<Rule>): Finding[] {
  const skips = analysis.skips.map((rule) => ({ rule, when: rule.condition }));
  // For each entry of `params`, the rules that beat it; null if it can win any option that it fills.
  const beatenBy = new Map<Param, Set<Rule> | null>();
  for (const assignments of [...analysis.options.values(), ...analysis.updates.values()]) {
    for (const assignment of assignments) {
      const { rule, param } = assignment;
      const known = beatenBy.get(param);
      if (!isUserWritten(rule) || deadRules.has(rule) || known === null) continue;
      // A default that repeats the order's own measure is idle, and no mistake.
      const isRepeated = (other: Assignment) => other.isOwnMeasure && other.valueKey === assignment.valueKey;
      const stronger = assignments.filter((other) => beats(other, assignment) && !isRepeated(other));
      const found = rulesThatAlwaysWin(
        analysis,
        assignment,
        rule.stage === "statuses" ? stronger : [...stronger, ...skips],
      );
      beatenBy.set(param, found.length > 0 ? new Set([...(known ?? []), ...found]) : null);
    }
  }
  return analysis.userRules.flatMap((rule) => {
    const losesAll = rule.params.every((param) => beatenBy.get(param));
    // A later layer may override one option of a rule on purpose, so that is not reported.
    const isMistake = (by: Iterable<Rule>) => losesAll || [...by].every(({ layer }) => layer <= rule.layer);
    const lost = rule.params.filter((param) => beatenBy.get(param) && isMistake(beatenBy.get(param) ?? []));
    const by = new Set(lost.flatMap((param) => [...(beatenBy.get(param) ?? [])]));
    return lost.length > 0 ? finding(rule, lost, [...by], losesAll) : [];
  });
}

/** A minimal set of rivals of which one fires whenever the assignment applies; empty if there is no such set. */
function rulesThatAlwaysWin(analysis: Analysis, { when }: Assignment, rivals: readonly Rival[]): Rule[] {
  const formula = (condition: Condition) => analysis.model.formula(condition, "proof");
  const alwaysWin = (some: readonly Rival[]) =>
    analysis.isImpossible([formula(when), ...some.map((rival) => not(formula(rival.when)))]);
  return alwaysWin(rivals) ? minimalSubset(rivals, alwaysWin).map(({ rule }) => rule) : [];
}

function finding(rule: Rule, lost: readonly Param[], by: readonly Rule[], losesAll: boolean): Finding {
  const options = listInWords(lost.map(({ name }) => name));
  const others = `${by.length > 1 ? "one of " : ""}${listInWords(by.map((other) => mentionRule(other, rule)))}`;
  const verbs = new Set(by.map(({ type }) => (type === "skip" ? "skips the order" : "beats it")));
  const message = `rule "${rule.name}" never decides ${options}: whenever it fires, ${others} ${[...verbs].join(" or ")}`;
  const remedy = remedyFor(rule, by);
  const help = `${remedy ? `${remedy}, ` : ""}narrow the other ${by.length > 1 ? "rules" : "rule"}, or remove ${losesAll ? "this one" : `${options} from this one`}`;
  const location = losesAll ? locationOf(rule) : rule.site.at("event", "params", lost[0]?.name ?? "").location;
  return {
    ...warning("check/always-beaten", message, { help, location }),
    rules: [rule, ...by].map(({ name }) => name),
  };
}

function remedyFor({ stage, type, layer }: Rule, by: readonly Rule[]): string | undefined {
  const winners = by.filter((other) => other.type !== "skip");
  if (winners.length === 0) return undefined;
  if (winners.some((other) => other.stage !== stage)) return "move it to `rules`";
  if (winners.some((other) => other.type !== type || ownMeasureRule(other)))
    return "make it a `set` (which beats any `default`)";
  if (winners.some((other) => other.layer !== layer)) return "move it to the later file";
  return `give it a \`priority\` above ${Math.max(...winners.map(({ priority }) => priority))}`;
}
