import { readAmount } from "../../dazzle/number-value.js";
import type { NumberType, Option } from "../../dazzle/table/row.js";
import type { Vocabulary } from "../../dazzle/vocabulary.js";
import { ZERO } from "../../values/number.js";
import { error, Fault, isError, type Problem, quote } from "../../values/problem.js";
import { ShapedMap } from "../../values/shaped-map.js";
import { compareRank, type Param, type Rule } from "../rule.js";
import type { Scope } from "../scope.js";
import { type Claim, claimsFor, claimsOf, failed, paramFault } from "./claims.js";
import { shown, valueFrom } from "./values.js";

/** Settles, option by option, which of the rules that fired for an order gives the value. */
export class Contest {
  readonly winners = new ShapedMap<Claim>();
  /** The winners' values. An option whose value could not be had is a fault of the order instead. */
  readonly label = new ShapedMap<string>();
  /** The claims that lost or agreed, strongest first. */
  readonly beaten: Claim[] = [];
  /** What `add` rules added to the winners. */
  readonly added: { readonly name: string; readonly rule: Rule; readonly amount: string }[] = [];
  readonly #troubled: Claim[] = [];
  /** Additions that found nothing to add to. */
  readonly #waiting: [Rule, Param][] = [];

  constructor(
    private readonly scope: Scope,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** Takes rules strongest first. What an earlier call settled stays settled. */
  enter(fired: readonly Rule[]): void {
    for (const rule of fired) {
      if (rule.type !== "set" && rule.type !== "default") continue;
      for (const param of rule.params) this.offer(claimsOf(rule, param, this.scope, this.vocabulary));
    }
  }

  /** The claims of one entry of `params`, of which a list has several. They make one conflict at most. */
  offer(claims: readonly Claim[]): void {
    let conflict: Problem | undefined;
    for (const claim of claims) {
      const winner = this.winners.get(claim.name);
      if (!winner) {
        this.#crown(claim);
        continue;
      }
      this.beaten.push(claim);
      if (!tied(winner.rule, claim.rule) || agree(winner, claim)) continue;
      const problem = conflict ?? (claim.setting ? undefined : claim.problems?.[0]) ?? conflictBetween(winner, claim);
      conflict = problem;
      if (winner.setting) this.#crown({ ...winner, setting: undefined, problems: [problem] });
    }
  }

  /** Applies the `add` rules. Sums are exact, and are rounded once. */
  addUp(fired: readonly Rule[]): void {
    for (const rule of fired) if (rule.type === "add") for (const param of rule.params) this.#add(rule, param);
  }

  /** Applies the additions to options that only a fallback has given. */
  addWaiting(): void {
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
    const fault = paramFault(param, scope);
    const raw = valueFrom(param.source, scope);
    if (!fault && raw === undefined) return;
    const amount = readAmount(unit, raw);
    let claims: Claim[];
    if (fault) claims = failed(option, rule, fault, vocabulary);
    else if (amount instanceof Fault)
      claims = claimsFor(option, raw, rule, param.refs[0]?.fact.name ?? option.name, vocabulary);
    else {
      claims = claimsFor(
        option,
        (base?.setting?.exact ?? ZERO).plus(amount),
        base?.rule ?? rule,
        option.name,
        vocabulary,
      );
      this.added.push({ name: option.name, rule, amount: shown(amount) });
    }
    for (const claim of claims) this.#crown(claim);
  }

  #crown(claim: Claim): void {
    const { name, setting, problems } = claim;
    this.winners.set(name, claim);
    if (problems) this.#troubled.push(claim);
    if (setting) this.label.set(name, setting.value);
    else if (problems?.[0]) {
      this.label.delete(name);
      this.scope.order.faults.set(`label.${name}`, problems[0]);
    }
  }

  /** The winners that are beyond DAZzle's limits, and so still have a value for the checks to see. */
  outOfRange(): Claim[] {
    return this.#troubled.filter(
      (claim) => this.winners.get(claim.name) === claim && claim.setting && claim.problems?.some(isError),
    );
  }

  /** What is wrong with the winners. */
  problems(): Problem[] {
    return this.#troubled.flatMap((claim) => (this.winners.get(claim.name) === claim && claim.problems) || []);
  }
}

export function tied(a: Rule | undefined, b: Rule | undefined): boolean {
  return a !== undefined && b !== undefined && a.stage === b.stage && compareRank(a, b) === 0;
}

function agree({ setting: a }: Claim, { setting: b }: Claim): boolean {
  return a !== undefined && b !== undefined && (a.exact && b.exact ? a.exact.equals(b.exact) : a.value === b.value);
}

function conflictBetween(a: Claim, b: Claim): Problem {
  const gives = ({ rule, setting }: Claim) =>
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
