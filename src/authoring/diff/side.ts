import type { Decision, Outcome } from "../../compile/decide.js";
import { type CompileOptions, decideAll } from "../../compile/entries.js";
import { unclearable } from "../../dazzle/statement.js";
import type { Rule } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { error, type Problem } from "../../values/problem.js";

/** How one order fares under one rule set. */
export interface Fate {
  readonly outcome: Outcome;
  readonly problems: readonly Problem[];
}

/** One of the two rule sets, with the little that it keeps of each order. Labels are let go at once. */
export class Side {
  readonly fired = new Set<Rule>();
  readonly #fates: (Fate & { readonly sticky: readonly string[] })[] = [];
  readonly #shared = new Map<string, Fate & { readonly sticky: readonly string[] }>();
  readonly #seen = new Set<string>();
  /** The options that DAZzle cannot clear, each with the first ready order that has it. */
  readonly #sticky = new Map<string, string>();

  constructor(
    private readonly rules: RuleSet,
    private readonly options: CompileOptions,
  ) {}

  async take(record: unknown): Promise<{ id: string; decision: Decision }> {
    let made: Decision | undefined;
    await decideAll([record], this.rules, { ...this.options, onDecision: (decision) => (made = decision) });
    const decision = made as Decision;
    for (const rule of decision.fired) this.fired.add(rule);
    const own = decision.order.facts.get("id") as string | undefined;
    const id = own ?? `(record ${this.#fates.length + 1})`;
    const repeated = own !== undefined && this.#seen.size === this.#seen.add(own).size;
    const outcome = repeated ? "held" : decision.outcome;
    const kept = repeated && decision.outcome === "skipped" ? [] : decision.problems;
    const problems = repeated ? [...kept, duplicate({ id, location: undefined })] : kept;
    const sticky = outcome === "ready" ? unclearable(decision.label?.keys() ?? [], this.rules.vocabulary) : [];
    for (const name of sticky) if (!this.#sticky.has(name)) this.#sticky.set(name, id);

    // Most orders have no problem, and can share one record.
    const key = problems.length === 0 ? sticky.join() : undefined;
    const fate = (key === undefined ? undefined : this.#shared.get(key)) ?? { outcome, problems, sticky };
    if (key !== undefined) this.#shared.set(key, fate);
    this.#fates.push(fate);
    return { id, decision };
  }

  /** As `compile` would have it once all orders are in, when those that would inherit a neighbour's option are held. */
  fateOf(index: number): Fate {
    const fate = this.#fates[index];
    if (!fate) throw new RangeError(`there is no order ${index}`);
    if (fate.outcome !== "ready" || fate.sticky.length === this.#sticky.size) return fate;
    const lacking = [...this.#sticky].filter(([name]) => !fate.sticky.includes(name));
    return { outcome: "held", problems: [...fate.problems, ...lacking.map(([name, id]) => carryOver(name, id))] };
  }
}

const duplicate = ({ id }: { id: string; location: undefined }) =>
  error("order/duplicate", `an order with the id ${id} came earlier`);
const carryOver = (name: string, other: string) =>
  error("dazzle/carry-over", `no rule gives this order a ${name}, so DAZzle would keep that of order ${other}`);
