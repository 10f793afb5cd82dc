import { readAmount } from "../../dazzle/number-value.js";
import type { NumberType, Option } from "../../dazzle/table/row.js";
import type { Vocabulary } from "../../dazzle/vocabulary.js";
import { ZERO } from "../../values/number.js";
import { error, Fault, isError, type Problem, quote } from "../../values/problem.js";
import { withOwnMeasuresFirst } from "../own-measures.js";
import { compareRank, type Param, type Rule } from "../rule.js";
import type { Scope } from "../scope.js";
import { type Candidate, candidatesFor, candidatesOf, failed, whyParamUnknown } from "./candidates.js";
import { shown, valueFrom } from "./values.js";

/** Settles, option by option, which of the rules that fired for an order gives the value. */
export class Precedence {
  readonly winners = new Map<string, Candidate>();
  /** The winners' values. An option whose value is not known is among the order's unknown facts instead. */
  readonly label = new Map<string, string>();
  /** The candidates that lost or agreed, strongest first. */
  readonly beaten: Candidate[] = [];
  /** What `add` rules added to the winners. */
  readonly added: { readonly name: string; readonly rule: Rule; readonly amount: string }[] = [];
  readonly #withProblems: Candidate[] = [];
  /** Additions that found nothing to add to. */
  readonly #waiting: [Rule, Param][] = [];

  constructor(
    private readonly scope: Scope,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** Takes rules strongest first. What an earlier call settled stays settled. */
  setOptions(fired: readonly Rule[]): void {
    for (const rule of withOwnMeasuresFirst(fired, this.scope.order)) {
      if (rule.type !== "set" && rule.type !== "default") continue;
      for (const param of rule.params) this.offer(candidatesOf(rule, param, this.scope, this.vocabulary));
    }
  }

  /** The candidates of one entry of `params`, of which a list has several. They make one conflict at most. */
  offer(candidates: readonly Candidate[]): void {
    let conflict: Problem | undefined;
    for (const candidate of candidates) {
      const winner = this.winners.get(candidate.name);
      if (!winner) {
        this.#setWinner(candidate);
        continue;
      }
      this.beaten.push(candidate);
      if (!tied(winner.rule, candidate.rule) || agree(winner, candidate)) continue;
      const problem =
        conflict ?? (candidate.setting ? undefined : candidate.problems?.[0]) ?? conflictBetween(winner, candidate);
      conflict = problem;
      if (winner.setting) this.#setWinner({ ...winner, setting: undefined, problems: [problem] });
    }
  }

  /** Applies the `add` rules. Sums are exact, and are rounded once. */
  addAmounts(fired: readonly Rule[]): void {
    for (const rule of fired) if (rule.type === "add") for (const param of rule.params) this.#add(rule, param);
  }

  /** Applies the additions to options that only a fallback has given. */
  addWaitingAmounts(): void {
    for (const [rule, param] of this.#waiting.splice(0)) this.#add(rule, param);
  }

  #add(rule: Rule, param: Param): void {
    const { scope, vocabulary } = this;
    const option = param.option as Option;
    const base = this.winners.get(option.name);
    const { unit } = option.type as NumberType;
    // Packaging alone is no weight, size or value.
    if (!base && (unit !== undefined || option.neutral === undefined)) {
      this.#waiting.push([rule, param]);
      return;
    }
    if (base && !base.setting) return;
    const cause = whyParamUnknown(param, scope);
    const raw = valueFrom(param.source, scope);
    if (!cause && raw === undefined) return;
    const amount = readAmount(unit, raw);
    let candidates: Candidate[];
    if (cause) candidates = failed(option, rule, cause, vocabulary);
    else if (amount instanceof Fault)
      candidates = candidatesFor(option, raw, rule, param.refs[0]?.fact.name ?? option.name, vocabulary);
    else {
      candidates = candidatesFor(
        option,
        (base?.setting?.exact ?? ZERO).plus(amount),
        base?.rule ?? rule,
        option.name,
        vocabulary,
      );
      this.added.push({ name: option.name, rule, amount: shown(amount) });
    }
    for (const candidate of candidates) this.#setWinner(candidate);
  }

  #setWinner(candidate: Candidate): void {
    const { name, setting, problems } = candidate;
    this.winners.set(name, candidate);
    if (problems) this.#withProblems.push(candidate);
    if (setting) this.label.set(name, setting.value);
    else if (problems?.[0]) {
      this.label.delete(name);
      this.scope.order.unknownFacts.set(`label.${name}`, problems[0]);
    }
  }

  /** The winners that are beyond DAZzle's limits, and so still have a value for the checks to see. */
  outOfRange(): Candidate[] {
    return this.#withProblems.filter(
      (candidate) =>
        this.winners.get(candidate.name) === candidate && candidate.setting && candidate.problems?.some(isError),
    );
  }

  /** What is wrong with the winners. */
  problems(): Problem[] {
    return this.#withProblems.flatMap(
      (candidate) => (this.winners.get(candidate.name) === candidate && candidate.problems) || [],
    );
  }
}

export function tied(a: Rule | undefined, b: Rule | undefined): boolean {
  return a !== undefined && b !== undefined && a.stage === b.stage && compareRank(a, b) === 0;
}

function agree({ setting: a }: Candidate, { setting: b }: Candidate): boolean {
  return a !== undefined && b !== undefined && (a.exact && b.exact ? a.exact.equals(b.exact) : a.value === b.value);
}

function conflictBetween(a: Candidate, b: Candidate): Problem {
  const gives = ({ rule, setting }: Candidate) =>
    `rule "${rule?.name}" gives ${quote(setting?.exact?.toFixed() ?? setting?.value)}`;
  return conflict(a.name, gives(a), gives(b));
}

export function conflict(name: string, first: string, second: string): Problem {
  const help = "give one of them a higher `priority`, or make their conditions exclude each other";
  return error("rules/conflict", `two rules of equal rank disagree on ${name}: ${first}, and ${second}`, {
    field: name,
    help,
  });
}
