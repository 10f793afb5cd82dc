import type * as Jre from "json-rules-engine";
import { rulesEngine } from "../../values/packages.js";
import { InputError } from "../../values/problem.js";
import type { Catalog } from "../catalog.js";
import type { Extensions } from "../extensions.js";
import { byWords, DECORATORS, OPERATORS } from "../operators.js";
import { type Condition, type Operand, operandsOf, type Rule, testsOf } from "../rule.js";
import type { Scope } from "../scope.js";
import { fetchFacts } from "./application.js";
import { mistyped, operandValue } from "./operand.js";

type EngineCondition = Jre.AllConditions["all"][number];

/** json-rules-engine's verdict on one rule. `conditions.all[0]` is the rule's condition, node for node. */
export type EngineResult = Jre.RuleResult;

/** Evaluates rules with json-rules-engine, the engine of record. */
export class ReferenceEngine {
  // Overlapping runs on one Engine lose rules in silence, so each run has an Engine to itself.
  readonly #idle: Jre.Engine[] = [];

  constructor(
    readonly rules: readonly Rule[],
    private readonly catalog: Catalog,
    private readonly operators: NonNullable<Extensions["operators"]>,
  ) {}

  /** A result for each of `rules`, in their order. */
  async run(scope: Scope): Promise<EngineResult[]> {
    if (this.rules.length === 0) return [];
    const engine = this.#idle.pop() ?? this.#build();
    const { results, failureResults } = await engine.run({ scope });
    // An engine whose run failed may still be busy, and is not used again.
    this.#idle.push(engine);
    return [...results, ...failureResults].sort((a, b) => Number(a.name) - Number(b.name));
  }

  #build(): Jre.Engine {
    const engine = new (rulesEngine().Engine)();
    for (const [name, { compare }] of Object.entries(OPERATORS)) engine.addOperator(name, compare);
    for (const [name, compare] of Object.entries(this.operators)) engine.addOperator(name, strictly(name, compare));
    for (const [name, { apply }] of Object.entries(DECORATORS)) engine.addOperatorDecorator(name, apply);
    engine.addOperatorDecorator("byWords", byWords);
    for (const operand of this.rules.flatMap(({ condition }) => testsOf(condition)).flatMap(operandsOf)) {
      // Paths are followed here and never reach the engine, whose own resolver would run scripts in them.
      engine.addFact(operand.key, async (_, almanac) => this.#read(operand, await almanac.factValue<Scope>("scope")));
    }
    // Precedence is settled afterwards, so the engine sees every rule at one priority.
    for (const [index, { condition, type }] of this.rules.entries()) {
      engine.addRule({ name: String(index), conditions: { all: [engineCondition(condition)] }, event: { type } });
    }
    return engine;
  }

  async #read(operand: Operand, scope: Scope): Promise<unknown> {
    if (operand.ref.fact.ask) {
      await fetchFacts([operand.ref], scope, this.catalog);
      const problem = mistyped(operand, scope);
      if (problem) throw new InputError(problem);
    }
    return operandValue(operand, scope);
  }
}

// A promise is truthy, so an async operator would otherwise hold for every order.
function strictly(name: string, compare: (left: unknown, right: unknown) => unknown) {
  return (left: unknown, right: unknown): boolean => {
    const result = compare(left, right);
    if (!(result instanceof Promise)) return Boolean(result);
    result.catch(() => undefined);
    throw new TypeError(`the operator \`${name}\` gave a promise; fetch what it needs in a fact, which may be async`);
  };
}

function engineCondition(condition: Condition): EngineCondition {
  switch (condition.kind) {
    case "all":
      return { all: condition.of.map(engineCondition) };
    case "any":
      return { any: condition.of.map(engineCondition) };
    case "not":
      return { not: engineCondition(condition.condition) };
    case "named":
      return { all: [engineCondition(condition.condition)] };
    case "test": {
      const { left, decorators, operator, right, constant } = condition;
      return {
        fact: left.key,
        operator: [...(condition.byWords ? ["byWords"] : []), ...decorators, operator].join(":"),
        value: right ? { fact: right.key } : constant,
      };
    }
  }
}
