import { linesOf } from "../../dazzle/settings.js";
import type { Vocabulary } from "../../dazzle/vocabulary.js";
import type { Catalog } from "../../rules/catalog.js";
import { ownMeasureRule } from "../../rules/own-measures.js";
import { ALWAYS, type Condition, compareRank, type Param, type Rule, type ValueSource } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { fixedValue } from "../../rules/run/values.js";
import { domainOf } from "./logic/domains.js";
import { makeTest, operandFor } from "./logic/invariants.js";

/** The value that one rule would give one option, or one field of an update. */
export interface Assignment {
  readonly rule: Rule;
  readonly param: Param;
  /** Holds when the rule fires and has a value to give. */
  readonly when: Condition;
  /** Equal for two assignments that always give the same value. */
  readonly valueKey: string;
  /** The text on the label, if the value is a constant. */
  readonly written?: string;
  /** It gives the order's own size or weighed weight, which beat any `default`. */
  readonly isOwnMeasure: boolean;
}

/** The assignments to each option, strongest first. `rules` are in the order in which they run. */
export function assignmentsOf(rules: readonly Rule[], { vocabulary, catalog }: RuleSet): Map<string, Assignment[]> {
  const assignments = new Map<string, Assignment[]>();
  for (const rule of rules.filter(({ type }) => type === "set" || type === "default")) {
    for (const param of rule.params) {
      const when: Condition = { kind: "all", of: [rule.condition, hasValue(param.source, rule)] };
      for (const [name, valueKey, written] of targets(param, vocabulary)) {
        if (!assignments.has(name)) assignments.set(name, []);
        assignments.get(name)?.push(...byRank({ rule, param, when, valueKey, written, isOwnMeasure: false }, catalog));
      }
    }
  }
  for (const ofOption of assignments.values()) {
    if (ofOption.some(({ isOwnMeasure }) => isOwnMeasure)) ofOption.sort((a, b) => tierOf(a) - tierOf(b));
  }
  return assignments;
}

/** The rule for the weight has two ranks: one for an order that was weighed, and one for the rest. */
function byRank(assignment: Assignment, catalog: Catalog): Assignment[] {
  const { rule, when } = assignment;
  const own = ownMeasureRule(rule);
  if (!own?.onlyIf) return [{ ...assignment, isOwnMeasure: own !== undefined }];
  const flag = makeTest(operandFor(own.onlyIf, catalog), "equal", true, rule.site);
  return [{ ...assignment, when: { kind: "all", of: [when, flag] }, isOwnMeasure: true }, assignment];
}

function tierOf({ rule, isOwnMeasure }: Assignment): number {
  return rule.stage !== "rules" ? 3 : rule.type === "set" ? 0 : isOwnMeasure ? 1 : 2;
}

type Target = [option: string, valueKey: string, written?: string];

/** A list fills all its numbered options, and a retired option those that replace it. */
function targets({ name, option, settings, source, refs }: Param, vocabulary: Vocabulary): Target[] {
  if (settings) return settings.map(({ option, value, exact }) => [option.name, exact?.toFixed() ?? value, value]);
  const valueKey = JSON.stringify(refs.length === 0 ? fixedValue(source) : source, (key, part) =>
    key === "fact" && refs.length > 0 ? undefined : typeof part === "bigint" ? String(part) : part,
  );
  if (option?.type.kind === "lines") return linesOf(option, vocabulary).map((line) => [line.name, valueKey]);
  return [[name, valueKey]];
}

/** A missing fact gives nothing, and leaves the option to weaker rules. */
function hasValue(source: ValueSource, rule: Rule): Condition {
  if (source.kind === "fact") {
    const { ref } = source;
    // An unknown fact still wins the option, and the order is held.
    if (domainOf(ref.fact).missing) return ALWAYS;
    return makeTest({ ref, as: "presence", key: `${ref.key} as presence` }, "exists", true, rule.site);
  }
  if (rule.stage === "statuses" || source.kind === "constant" || source.kind === "object") return ALWAYS;
  if (source.kind === "list") return { kind: "any", of: source.entries.map((entry) => hasValue(entry, rule)) };
  if (source.parts.some((part) => typeof part === "string" && part.trim() !== "")) return ALWAYS;
  const refs = source.parts.filter((part) => typeof part !== "string");
  return refs.length === 0 ? ALWAYS : { kind: "any", of: refs.map((ref) => hasValue({ kind: "fact", ref }, rule)) };
}

/** Whether `a` outranks `b`. Anything in `rules` beats any fallback. */
export function beats(a: Assignment, b: Assignment): boolean {
  return (tierOf(a) - tierOf(b) || compareRank(a.rule, b.rule)) < 0;
}
