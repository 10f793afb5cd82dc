import { linesOf } from "../../dazzle/settings.js";
import type { Vocabulary } from "../../dazzle/vocabulary.js";
import { ALWAYS, type Condition, compareRank, type Param, type Rule, type ValueSource } from "../../rules/rule.js";
import { fixedValue } from "../../rules/run/values.js";
import { domainOf } from "./logic/domains.js";
import { makeTest } from "./logic/invariants.js";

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
}

/** The assignments to each option, strongest first. `rules` are in the order in which they run. */
export function assignmentsOf(rules: readonly Rule[], vocabulary: Vocabulary): Map<string, Assignment[]> {
  const assignments = new Map<string, Assignment[]>();
  for (const rule of rules.filter(({ type }) => type === "set" || type === "default")) {
    for (const param of rule.params) {
      const when: Condition = { kind: "all", of: [rule.condition, hasValue(param.source, rule)] };
      for (const [name, valueKey, written] of targets(param, vocabulary)) {
        if (!assignments.has(name)) assignments.set(name, []);
        assignments.get(name)?.push({ rule, param, when, valueKey, written });
      }
    }
  }
  return assignments;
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
export function beats(a: Rule, b: Rule): boolean {
  return a.stage === b.stage ? compareRank(a, b) < 0 : a.stage === "rules";
}
