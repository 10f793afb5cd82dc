import { LABEL } from "../../rules/label-facts.js";
import { ALWAYS, type Condition, type Test } from "../../rules/rule.js";
import { operandValue } from "../../rules/run/operand.js";
import type { Scope } from "../../rules/scope.js";
import type { Offer } from "./offers.js";

export const NEVER: Condition = { kind: "not", condition: ALWAYS };

export function optionTested({ left: { ref }, right, usesApplication }: Test): string | undefined {
  const { name, list } = ref.fact;
  return name.startsWith(LABEL) && !list && !right && !usesApplication ? name.slice(LABEL.length) : undefined;
}

/**
 * A test of `label.<Option>` in terms of the order: the strongest of the offers that are made passes it.
 * It leaves out `add` rules and templates, so it serves to look for examples and proves nothing.
 */
export function inTermsOfOrder(test: Test, option: string, offers: readonly Offer[]): Condition {
  const passes = (written: string | undefined) => {
    const label = new Map(written === undefined ? [] : [[option, written]]);
    return test.compare(operandValue(test.left, { label } as unknown as Scope), test.constant) ? ALWAYS : NEVER;
  };
  const resultOf = ({ written, param: { source } }: Offer): Condition => {
    if (written !== undefined) return passes(written);
    const { as } = test.left;
    if (source.kind !== "fact" || source.ref.fact.kind !== test.left.ref.fact.kind || source.ref.fact.list)
      return NEVER;
    const { ref } = source;
    return { ...test, left: { ref, as, key: `${ref.key} as ${as}` }, usesApplication: ref.fact.ask !== undefined };
  };

  // Neighbours with the same result share a step, which keeps the chain short.
  const steps: { result: Condition; of: Condition[] }[] = [];
  for (const offer of offers) {
    const result = resultOf(offer);
    if (steps.at(-1)?.result !== result) steps.push({ result, of: [] });
    steps.at(-1)?.of.push(offer.when);
  }
  return steps.reduceRight<Condition>((otherwise, { result, of }) => {
    const made: Condition = { kind: "any", of };
    const taken: Condition = { kind: "all", of: [made, result] };
    const passedOver: Condition = { kind: "all", of: [{ kind: "not", condition: made }, otherwise] };
    return { kind: "any", of: [taken, result === ALWAYS ? otherwise : passedOver] };
  }, passes(undefined));
}
