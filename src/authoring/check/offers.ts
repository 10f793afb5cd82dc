import { linesOf } from "../../dazzle/settings.js";
import type { Vocabulary } from "../../dazzle/vocabulary.js";
import { ALWAYS, type Condition, compareRank, type Param, type Rule, type ValueSource } from "../../rules/rule.js";
import { fixedValue } from "../../rules/run/values.js";
import { natureOf } from "./logic/natures.js";
import { testOf } from "./logic/world.js";

/** What one rule would give one option, or one field of an update. */
export interface Offer {
  readonly rule: Rule;
  readonly param: Param;
  /** The rule fires, and has a value to give. */
  readonly when: Condition;
  /** The same for offers that always agree. */
  readonly gives: string;
  /** What a constant writes. */
  readonly written?: string;
}

/** The offers for each option, strongest first. `rules` are in the order in which they run. */
export function offersOf(rules: readonly Rule[], vocabulary: Vocabulary): Map<string, Offer[]> {
  const offers = new Map<string, Offer[]>();
  for (const rule of rules.filter(({ type }) => type === "set" || type === "default")) {
    for (const param of rule.params) {
      const when: Condition = { kind: "all", of: [rule.condition, hasValue(param.source, rule)] };
      for (const [name, gives, written] of targets(param, vocabulary)) {
        if (!offers.has(name)) offers.set(name, []);
        offers.get(name)?.push({ rule, param, when, gives, written });
      }
    }
  }
  return offers;
}

/** A list fills all its numbered options, and a retired option those that replace it. */
function targets({ name, option, settings, source, refs }: Param, vocabulary: Vocabulary): [string, string, string?][] {
  if (settings) return settings.map(({ option, value, exact }) => [option.name, exact?.toFixed() ?? value, value]);
  const gives = JSON.stringify(refs.length === 0 ? fixedValue(source) : source, (key, part) =>
    key === "fact" && refs.length > 0 ? undefined : typeof part === "bigint" ? String(part) : part,
  );
  if (option?.type.kind === "lines") return linesOf(option, vocabulary).map((line) => [line.name, gives]);
  return [[name, gives]];
}

/** A missing fact gives nothing, and leaves the option to weaker rules. */
function hasValue(source: ValueSource, rule: Rule): Condition {
  if (source.kind === "fact") {
    const { ref } = source;
    // A fact that ought to be known and is not takes the option all the same, and holds the order.
    if (natureOf(ref.fact).missing) return ALWAYS;
    return testOf({ ref, as: "presence", key: `${ref.key} as presence` }, "exists", true, rule.site);
  }
  if (rule.stage === "statuses" || source.kind === "constant" || source.kind === "object") return ALWAYS;
  if (source.kind === "list") return { kind: "any", of: source.entries.map((entry) => hasValue(entry, rule)) };
  if (source.parts.some((part) => typeof part === "string" && part.trim() !== "")) return ALWAYS;
  const refs = source.parts.filter((part) => typeof part !== "string");
  return refs.length === 0 ? ALWAYS : { kind: "any", of: refs.map((ref) => hasValue({ kind: "fact", ref }, rule)) };
}

/** Whatever `rules` gave stays, however strong a fallback is. */
export function beats(a: Rule, b: Rule): boolean {
  return a.stage === b.stage ? compareRank(a, b) < 0 : a.stage === "rules";
}
