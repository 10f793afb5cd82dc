import type { Decision } from "../../compile/decision.js";
import type { Option } from "../../dazzle/table/row.js";
import type { Rule } from "../../rules/rule.js";
import { Fault } from "../../values/problem.js";
import { candidateBehind } from "../explain/decision.js";
import { ruleKey, ruleRef } from "../rule-ref.js";
import { sameValue } from "../same-value.js";
import type { OptionChange } from "./report.js";

type Values = Pick<OptionChange, "from" | "to">;

/** The differences between labels, grouped as they come. `members` are the orders' positions in the input. */
export class LabelChanges {
  readonly #groups = new Map<
    string,
    Pick<OptionChange, "option" | "rule" | "formerRule"> & { members: number[]; values: Values[] }
  >();

  compare(index: number, before: Decision, after: Decision): void {
    const { label: old = new Map() } = before;
    const { label: now = new Map() } = after;
    const done = new Set<string>();
    const note = (name: string) => {
      const found = after.rules.vocabulary.find(name);
      const option = found instanceof Fault ? before.rules.vocabulary.get(name) : found;
      const groupName = groupNameOf(option);
      if (sameValue(option, old.get(name), now.get(name)) || done.has(groupName)) return;
      done.add(groupName);
      const values = { from: groupValue(before, option, groupName), to: groupValue(after, option, groupName) };
      this.#add(index, option, groupName, values, rulesResponsible(before, after, name));
    };
    for (const [name, value] of now) if (old.get(name) !== value) note(name);
    for (const name of old.keys()) if (!now.has(name)) note(name);
  }

  #add(index: number, { type }: Option, option: string, values: Values, rules: (Rule | undefined)[]): void {
    // A weight or a text differs from order to order, and would make a group of each.
    const hasFewValues = type.kind === "choice" || type.kind === "flag" || type.kind === "path" || option === "Batch";
    const key = JSON.stringify([option, hasFewValues && values, ...rules.map((rule) => rule && ruleKey(rule))]);
    const [formerRule = null, rule = null] = rules.map((each) => each && ruleRef(each));
    const group = this.#groups.get(key) ?? { option, rule, formerRule, members: [], values: [] };
    this.#groups.set(key, group);
    group.members.push(index);
    group.values.push(values);
  }

  /** The groups, reduced to the orders that are included. */
  among(isIncluded: (index: number) => boolean): (Omit<OptionChange, "orders"> & { members: number[] })[] {
    return [...this.#groups.values()].flatMap(({ members, values, option, ...rules }) => {
      const kept = values.filter((_, at) => isIncluded(members[at] as number));
      const [first] = kept;
      if (!first) return [];
      const varies = kept.some(({ from, to }) => from !== first.from || to !== first.to);
      return { kind: "option", option, ...first, varies, ...rules, members: members.filter(isIncluded) };
    });
  }
}

/** The lines of an address, and the customs lines, are reported together under their tag without its number. */
function groupNameOf({ name, customsLine }: Option): string {
  return customsLine || /^(To|Return)Address\d$/.test(name) ? name.replace(/\d+$/, "") : name;
}

function groupValue({ label }: Decision, { name, neutral }: Option, groupName: string): string | null {
  if (groupName === name) return (label?.get(name) ?? neutral) || null;
  const lines = [...(label ?? [])].filter(([key, value]) => value && key.replace(/\d+$/, "") === groupName);
  return lines.map(([, value]) => value).join(", ") || null;
}

/** The rule behind the old value and that behind the new: an `add` rule where the additions differ, else the winner. */
function rulesResponsible(before: Decision, after: Decision, name: string): (Rule | undefined)[] {
  const onlyIn = (one: Decision, other: Decision) =>
    one.precedence.added.find(
      (own) =>
        own.name === name &&
        !other.precedence.added.some(
          (its) => its.name === name && its.rule.name === own.rule.name && its.amount === own.amount,
        ),
    )?.rule;
  const additions = [onlyIn(before, after), onlyIn(after, before)];
  return additions.some(Boolean)
    ? additions
    : [candidateBehind(before, name)?.rule, candidateBehind(after, name)?.rule];
}
