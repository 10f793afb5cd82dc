import { type FactRef, whyUnknown } from "../../rules/fact.js";
import type { Condition, Test } from "../../rules/rule.js";
import { type UnknownOperands, verdict } from "../../rules/run/unknown-facts.js";
import { toJson, typedValue } from "../../rules/run/values.js";
import type { Scope } from "../../rules/scope.js";

/** A fact with its value for one order: null if missing, and numbers as exact text. */
export interface FactValue {
  readonly fact: string;
  readonly path?: string;
  /** For `itemCount`: the lines that it counts, as the rule says it. */
  readonly where?: Readonly<Record<string, unknown>>;
  readonly actual: unknown;
  readonly unit?: "oz" | "in" | "USD";
}

/** A condition with its result, which is null if it depends on an unknown fact. */
export type ConditionExplanation = { readonly result: boolean | null } & (
  | { readonly kind: "all" | "any" | "not"; readonly of: readonly ConditionExplanation[] }
  | { readonly kind: "named"; readonly name: string; readonly of: readonly ConditionExplanation[] }
  | (FactValue & {
      readonly kind: "test";
      readonly operator: string;
      /** The constant as the rule has it, or else the `other` fact. */
      readonly value?: unknown;
      readonly other?: FactValue;
    })
);

/** @internal A node of json-rules-engine's result. A named condition is an `all` of one there. */
export interface EngineNode {
  readonly result?: boolean;
  readonly all?: readonly EngineNode[];
  readonly any?: readonly EngineNode[];
  readonly not?: EngineNode;
}

const UNITS: Readonly<Record<string, FactValue["unit"]>> = { weight: "oz", length: "in", money: "USD" };

/** @internal Results are the engine's. Values are read again, since the engine saw only their comparable form. */
export function explainCondition(
  condition: Condition,
  node: EngineNode | undefined,
  scope: Scope,
  unknown: UnknownOperands,
): ConditionExplanation {
  const isUnknown = unknown.size > 0 && typeof verdict(condition, scope, unknown) === "object";
  const result = isUnknown ? null : (node?.result ?? null);
  if (condition.kind === "test") return { kind: "test", result, ...explainTest(condition, scope) };
  if ("of" in condition && condition.standsFor)
    return { kind: "test", result, ...explainTest(condition.standsFor, scope) };
  const nodes = node?.all ?? node?.any ?? [node?.not];
  const parts = "of" in condition ? condition.of : [condition.condition];
  const of = parts.map((part, index) => explainCondition(part, nodes[index], scope, unknown));
  return condition.kind === "named"
    ? { kind: "named", name: condition.name, result, of }
    : { kind: condition.kind, result, of };
}

function explainTest({ left, decorators, operator, right, written }: Test, scope: Scope) {
  const against = right ? { other: factValue(right.ref, scope) } : { value: written };
  return { ...factValue(left.ref, scope), operator: [...decorators, operator].join(":"), ...against };
}

function factValue(ref: FactRef, scope: Scope): FactValue {
  const unit = UNITS[ref.fact.kind];
  // A count that rests on an unknown fact would be a wrong figure.
  const actual = ref.where && whyUnknown(ref.fact, scope) ? null : (toJson(typedValue(ref, scope), ref) ?? null);
  const { fact, path, where } = ref;
  return {
    fact: fact.name,
    ...(path !== undefined && { path }),
    ...(where && { where }),
    actual,
    ...(unit && { unit }),
  };
}
