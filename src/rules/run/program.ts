import type { MaybeAsync } from "../../values/maybe-async.js";
import type { Catalog } from "../catalog.js";
import type { Extensions } from "../extensions.js";
import { callsApplication, compareRank, type Operand, operandsOf, type Rule, testsOf } from "../rule.js";
import type { Scope } from "../scope.js";
import { fetchFacts } from "./application.js";
import type { Fire } from "./closures.js";
import { fireByKind } from "./kinds.js";
import { ReferenceEngine } from "./reference.js";
import { unknownOperands, verdict } from "./unknown-facts.js";

/** The enabled rules of one stage, ready to run. */
export class Program {
  /** Strongest first. Equals are in the order of their names, so that a file's order shows in no result. */
  readonly rules: readonly Rule[];
  readonly operands: readonly Operand[];
  /** json-rules-engine over every rule. */
  readonly reference: ReferenceEngine;
  readonly #catalog: Catalog;
  readonly #operandKeys: ReadonlyMap<Rule, readonly string[]>;
  readonly #untyped: readonly Operand[];
  readonly #fast: Fire;
  /** The rules that call the application's code, if any does. */
  readonly #application: ReferenceEngine | undefined;

  constructor(rules: readonly Rule[], catalog: Catalog, operators: NonNullable<Extensions["operators"]>) {
    this.rules = rules
      .filter(({ enabled }) => enabled)
      .sort((a, b) => compareRank(a, b) || Number(a.name > b.name) - Number(a.name < b.name));
    const tests = new Map(this.rules.map((rule) => [rule, testsOf(rule.condition)]));
    this.#operandKeys = new Map([...tests].map(([rule, own]) => [rule, own.flatMap(operandsOf).map(({ key }) => key)]));
    this.operands = [
      ...new Map(
        [...tests.values()]
          .flat()
          .flatMap(operandsOf)
          .map((operand) => [operand.key, operand]),
      ).values(),
    ];
    this.#untyped = this.operands.filter(({ ref }) => ref.fact.name === "order");
    this.#catalog = catalog;
    this.reference = new ReferenceEngine(this.rules, catalog, operators);

    const calling = this.rules.filter(callsApplication);
    this.#application = calling.length > 0 ? new ReferenceEngine(calling, catalog, operators) : undefined;
    this.#fast = fireByKind(
      this.rules.filter((rule) => !callsApplication(rule)),
      this.operands,
    );
  }

  /**
   * The rules that fire, strongest first. A rule whose result depends on an unknown fact does not fire:
   * unless it only warns, the cause is added to the order's problems instead.
   */
  fire(scope: Scope): MaybeAsync<Rule[]> {
    if (scope.engine === "reference") return this.#fireWith(this.reference, [], scope);
    const fired = this.#fast(scope);
    return this.#application ? this.#fireWith(this.#application, fired, scope) : this.#withoutUndecided(fired, scope);
  }

  async #fireWith(engine: ReferenceEngine, others: readonly Rule[], scope: Scope): Promise<Rule[]> {
    const results = await engine.run(scope);
    const all = new Set([...others, ...engine.rules.filter((_, index) => results[index]?.result)]);
    const fired = this.#withoutUndecided(
      this.rules.filter((rule) => all.has(rule)),
      scope,
    );
    await fetchFacts(
      fired.flatMap(({ params }) => params.flatMap(({ refs }) => refs)),
      scope,
      this.#catalog,
    );
    return fired;
  }

  #withoutUndecided(fired: Rule[], scope: Scope): Rule[] {
    const { unknownFacts, problems } = scope.order;
    const unknown = unknownOperands(unknownFacts.size > 0 ? this.operands : this.#untyped, scope);
    if (unknown.size === 0) return fired;
    const undecided = new Set<Rule>();
    for (const [rule, keys] of this.#operandKeys) {
      const cause = keys.some((key) => unknown.has(key)) && verdict(rule.condition, scope, unknown);
      if (typeof cause !== "object") continue;
      undecided.add(rule);
      if (rule.type !== "warn" && !problems.includes(cause)) problems.push(cause);
    }
    return fired.filter((rule) => !undecided.has(rule));
  }
}
