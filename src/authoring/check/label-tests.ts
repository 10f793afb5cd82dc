import { LABEL } from "../../rules/label-facts.js";
import { ALWAYS, type Condition, type Test } from "../../rules/rule.js";
import { operandValue } from "../../rules/run/operand.js";
import type { Scope } from "../../rules/scope.js";
import type { Assignment } from "./assignments.js";

export const NEVER: Condition = { kind: "not", condition: ALWAYS };

export function optionTested({ left: { ref }, right, usesApplication }: Test): string | undefined {
  const { name, list } = ref.fact;
  return name.startsWith(LABEL) && !list && !right && !usesApplication ? name.slice(LABEL.length) : undefined;
}

/**
 * Restates a test of `label.<Option>` as a condition on the order: the strongest assignment that applies passes it.
 * It ignores `add` rules and templates, so it is good for finding examples but not for proofs.
 */
export function inTermsOfOrder(test: Test, option: string, assignments: readonly Assignment[]): Condition {
  const passes = (written: string | undefined) => {
    const label = new Map(written === undefined ? [] : [[option, written]]);
    return test.compare(operandValue(test.left, { label } as unknown as Scope), test.constant) ? ALWAYS : NEVER;
  };
  const resultOf = ({ written, param: { source } }: Assignment): Condition => {
    if (written !== undefined) return passes(written);
    const { as } = test.left;
    if (source.kind !== "fact" || source.ref.fact.kind !== test.left.ref.fact.kind || source.ref.fact.list)
      return NEVER;
    const { ref } = source;
    return { ...test, left: { ref, as, key: `${ref.key} as ${as}` }, usesApplication: ref.fact.ask !== undefined };
  };

  // Consecutive assignments with the same result share a step, which keeps the condition small.
  const steps: { result: Condition; of: Condition[] }[] = [];
  for (const assignment of assignments) {
    const result = resultOf(assignment);
    if (steps.at(-1)?.result !== result) steps.push({ result, of: [] });
    steps.at(-1)?.of.push(assignment.when);
  }
  return steps.reduceRight<Condition>((otherwise, { result, of }) => {
    const applies: Condition = { kind: "any", of };
    const taken: Condition = { kind: "all", of: [applies, result] };
    const passedOver: Condition = { kind: "all", of: [{ kind: "not", condition: applies }, otherwise] };
    return { kind: "any", of: [taken, result === ALWAYS ? otherwise : passedOver] };
  }, passes(undefined));
}
