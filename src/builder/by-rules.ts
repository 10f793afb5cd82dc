import { decide } from "../compile/decide.js";
import { type CompileOptions, decideOptions } from "../compile/decide-all.js";
import type { Decision } from "../compile/decision.js";
import { assertRuleSet } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { error, InputError } from "../values/problem.js";

export type ByRulesOptions = Pick<CompileOptions, "live" | "date">;

/** The options that a rule set gave one order, for `addPackage`. */
export class Decided {
  /** @internal */
  readonly decision: Decision;

  /** @internal */
  constructor(
    readonly order: object,
    decision: Decision,
  ) {
    const { outcome, problems } = decision;
    this.decision = decision;
    if (outcome !== "ready") {
      const help = outcome === "held" ? "mend what follows, and add it again" : "leave it out of the batch";
      const id = decision.order.facts.get("id") ?? "with no id";
      throw new InputError(error(`builder/${outcome}`, `order ${id} is ${outcome}`, { help }), ...problems);
    }
    Object.freeze(this);
  }

  toString(): string {
    return `byRules(order ${this.decision.order.facts.get("id")})`;
  }
}

/** Has a rule set decide an order's options. Throws an `InputError` if the order is held or skipped. */
export function byRules(order: object, rules: RuleSet, options: ByRulesOptions = {}): Decided {
  assertRuleSet(rules);
  const decision = decide(order, rules, decideOptions(options));
  if (decision instanceof Promise) {
    throw new TypeError("these rules call facts or operators of the application: use `await byRulesAsync(…)`");
  }
  return new Decided(order, decision);
}

/** `byRules` for any rule set, also one that calls the application's facts or operators. */
export async function byRulesAsync(order: object, rules: RuleSet, options: ByRulesOptions = {}): Promise<Decided> {
  assertRuleSet(rules);
  return new Decided(order, await decide(order, rules, decideOptions(options)));
}
