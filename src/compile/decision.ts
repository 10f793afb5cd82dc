import type { Label } from "../dazzle/label.js";
import type { Order, Origin } from "../orders/order.js";
import type { Stage } from "../rules/catalog.js";
import type { Rule } from "../rules/rule.js";
import type { RuleSet } from "../rules/rule-set.js";
import { Precedence } from "../rules/run/precedence.js";
import type { EngineName, Run, Scope } from "../rules/scope.js";
import { after, type MaybeAsync } from "../values/maybe-async.js";
import { isError, type Problem } from "../values/problem.js";

/** `ready` has a label, `held` needs a person, and `skipped` has nothing to ship. */
export type Outcome = "ready" | "held" | "skipped";

export interface DecideOptions {
  readonly run: Run;
  readonly engine: EngineName;
}

/** What is decided for one order by itself, and why. The steps of decide.ts fill it in. */
export class Decision {
  readonly scope: Scope;
  readonly precedence: Precedence;
  /** The rules that fired, section by section. */
  readonly fired: Rule[] = [];
  #reasonsToSkip: readonly Problem[] | undefined;

  constructor(
    readonly order: Order,
    readonly rules: RuleSet,
    { run, engine }: DecideOptions,
    readonly origin?: Origin,
  ) {
    this.scope = { order, run, engine };
    this.precedence = new Precedence(this.scope, rules.vocabulary);
  }

  get outcome(): Outcome {
    if (this.#reasonsToSkip) return "skipped";
    return this.order.problems.some(isError) ? "held" : "ready";
  }

  get problems(): readonly Problem[] {
    return this.#reasonsToSkip ?? this.order.problems;
  }

  /** A held order may have one too, as far as it got. */
  get label(): Label | undefined {
    return this.scope.label;
  }

  /** Runs one section of the rules, and gives those that fire. */
  fire(stage: Stage): MaybeAsync<Rule[]> {
    return after(this.rules.programs[stage].fire(this.scope), (fired) => {
      this.fired.push(...fired);
      return fired;
    });
  }

  skip(reasons: readonly Problem[]): void {
    this.#reasonsToSkip = reasons;
  }

  /** Adds a problem, unless the order has it already. */
  note(problem: Problem): void {
    if (!this.order.problems.includes(problem)) this.order.problems.push(problem);
  }

  /** Holds the order, and keeps the checks from deciding anything on this option. */
  markInvalid(option: string, problem: Problem): void {
    this.note(problem);
    this.order.unknownFacts.set(`label.${option}`, problem);
  }
}
