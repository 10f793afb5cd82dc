import type { DecisionExplanation } from "../authoring/explain/decision.js";
import { type RuleRef, ruleRef } from "../authoring/rule-ref.js";
import type { Decision } from "../compile/decision.js";
import type { Rule } from "../rules/rule.js";
import type { RuleSet } from "../rules/rule-set.js";
import { formatLocation } from "../values/problem.js";
import type { OrderRow, RuleRow } from "./data.js";

/** Numbers the rules that decide labels. Each order system has a rule set of its own, and a rule is one row for all. */
export class RuleRows {
  readonly rows: RuleRow[] = [];
  readonly #byKey = new Map<string, number>();
  readonly #byRule = new Map<Rule, number>();
  readonly #sets = new Set<RuleSet>();

  include(set: RuleSet): void {
    if (this.#sets.has(set)) return;
    this.#sets.add(set);
    for (const rule of set.rules) if (rule.stage !== "statuses") this.#number(rule);
  }

  /** A rule has won if it gave an option its value, added to one, or raised one of the order's problems. */
  tally({ rules, fired }: Decision, { options, problems }: DecisionExplanation): Pick<OrderRow, "fired" | "won"> {
    this.include(rules);
    const winners = new Set<RuleRef | null>();
    for (const { rule, value, added } of options) {
      if (value !== null) winners.add(rule);
      for (const addition of added) winners.add(addition.rule);
    }
    const won = fired.filter((rule) => winners.has(ruleRef(rule)) || problems.some(({ code }) => code === rule.name));
    return { fired: fired.map((rule) => this.#number(rule)), won: won.map((rule) => this.#number(rule)) };
  }

  #number(rule: Rule): number {
    const known = this.#byRule.get(rule);
    if (known !== undefined) return known;
    const { name, stage, enabled, description, site } = rule;
    const { builtIn, file } = site.document;
    const key = JSON.stringify([builtIn ? "" : file, stage, name]);
    const about = [description, !builtIn && formatLocation(ruleRef(rule).location)].filter(Boolean).join("\n");
    const number = this.#byKey.get(key) ?? this.rows.push({ key, name, builtIn, enabled, about }) - 1;
    this.#byKey.set(key, number);
    this.#byRule.set(rule, number);
    return number;
  }
}
