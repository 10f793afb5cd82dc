import type { Decision, Outcome } from "../../compile/decision.js";
import { fileOptions } from "../../dazzle/label.js";
import { whyUnknown } from "../../rules/fact.js";
import type { Candidate } from "../../rules/run/candidates.js";
import { shown, typedValue } from "../../rules/run/values.js";
import type { Problem } from "../../values/problem.js";
import { batchName } from "../batch-name.js";
import { type RuleRef, ruleRef } from "../rule-ref.js";
import { type DiscountExplanation, explainDiscounts } from "./discounts.js";

export interface OptionExplanation {
  readonly name: string;
  /** As it is written; null if it could not be decided, in which case a problem says why. */
  readonly value: string | null;
  /** Null for a value that is worked out, such as a customs line. */
  readonly rule: RuleRef | null;
  /** The other rules that gave it a value, strongest first. Some may agree. */
  readonly beat: readonly { readonly rule: RuleRef; readonly value: string | null }[];
  /** What `add` rules added. */
  readonly added: readonly { readonly rule: RuleRef; readonly amount: string }[];
}

export interface BatchExplanation {
  /** Its `Batch`, or else its `MailClass`. */
  readonly name: string;
  /** What the labels of one file agree on: root attributes, `Batch`, and the facts of `batching.by`. */
  readonly shares: Readonly<Record<string, string>>;
}

/** What was decided for one order by itself, as plain JSON. */
export interface DecisionExplanation {
  readonly outcome: Outcome;
  /** In the order in which they are written. */
  readonly options: readonly OptionExplanation[];
  /** How each line that had a discount came by its value. Absent if none had. */
  readonly discounts?: readonly DiscountExplanation[];
  readonly batch: BatchExplanation | null;
  readonly problems: readonly Problem[];
  readonly fired: readonly RuleRef[];
}

/** @internal Equal rules are the same `RuleRef` object. */
export function explainDecision(decision: Decision): DecisionExplanation {
  const { outcome, problems, fired } = decision;
  const discounts = explainDiscounts(decision.order);
  return {
    outcome,
    options: explainOptions(decision),
    ...(discounts.length > 0 && { discounts }),
    batch: batchOf(decision),
    problems,
    fired: fired.map(ruleRef),
  };
}

/** @internal The candidate whose value the label has. Finishing overrules some, as a customs form's total does `Value`. */
export function candidateBehind(
  { label, precedence }: Pick<Decision, "label" | "precedence">,
  name: string,
): Candidate | undefined {
  const candidate = precedence.winners.get(name);
  // Finishing only puts the folder before a layout, so its candidate still counts.
  return candidate?.setting?.value === label?.get(name) || name === "DAZzle.Layout" ? candidate : undefined;
}

/** @internal */
export function explainOptions(decision: Decision): OptionExplanation[] {
  const { label, precedence, rules } = decision;
  if (!label) return [];
  const losers = new Map<string, Candidate[]>();
  for (const candidate of precedence.beaten)
    losers.set(candidate.name, [...(losers.get(candidate.name) ?? []), candidate]);
  const names = [...label.keys()];
  for (const [name, { setting }] of precedence.winners) if (!setting && !label.has(name)) names.push(name);

  const explained: OptionExplanation[] = [];
  for (const option of names.map((name) => rules.vocabulary.get(name)).sort((a, b) => a.position - b.position)) {
    const { name } = option;
    const value = label.get(name) ?? null;
    const [winner, candidate] = [precedence.winners.get(name), candidateBehind(decision, name)];
    const lost = winner && !candidate ? [winner, ...(losers.get(name) ?? [])] : losers.get(name);
    // A list of lines also blanks those that it does not use.
    if (!value && option.numbered && name !== `${option.tag.replace(/\d+$/, "")}1`)
      if (!lost?.some(({ setting }) => setting?.value)) continue;
    const added = precedence.added.filter((addition) => addition.name === name);
    explained.push({
      name,
      value,
      rule: candidate?.rule ? ruleRef(candidate.rule) : null,
      beat:
        lost?.flatMap(({ rule, setting }) => (rule ? { rule: ruleRef(rule), value: setting?.value ?? null } : [])) ??
        [],
      added: added.map(({ rule, amount }) => ({ rule: ruleRef(rule), amount })),
    });
  }
  return explained;
}

function batchOf(decision: Decision): BatchExplanation | null {
  const { label, scope, rules } = decision;
  const name = batchName(decision);
  if (name === undefined) return null;
  const shares: Record<string, string> = {};
  for (const ref of rules.batching.by)
    shares[ref.key] = whyUnknown(ref.fact, scope) ? "" : shown(typedValue(ref, scope), ref);
  for (const option of fileOptions(rules.vocabulary)) {
    const value = label?.get(option);
    if (value !== undefined) shares[option] = value;
  }
  return { name, shares };
}
