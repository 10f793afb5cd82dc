import { OPERATORS } from "../../../rules/operators.js";
import type { Operand, Test } from "../../../rules/rule.js";
import { type Pattern, patternOf, textsFitting } from "./patterns.js";
import { isExact } from "./samples.js";

const MAX_PAIRED = 24;

export interface PatternSamples {
  readonly texts: readonly string[];
  /** They cover every way in which the fact's tests can come out together. */
  readonly areExact: boolean;
}

/** Further samples for a fact that is tested with `endsWith`, `matches` or `contains`. */
export function patternSamples({ ref }: Operand, tests: readonly Test[]): PatternSamples {
  const ofText = tests.filter(({ left }) => left.as === "text");
  if (ofText.every(isExact)) return { texts: [], areExact: false };
  const modelled = ofText.filter(
    ({ operator, decorators, byWords }) =>
      OPERATORS[operator]?.takes !== "ordered" && !decorators.includes("swap") && !byWords,
  );
  const patterns = new Map(modelled.toSorted((a, b) => Number(isExact(a)) - Number(isExact(b))).flatMap(patternsOf));
  const all = textsFitting([...patterns.values()]);
  const few = [...patterns.values()].slice(0, MAX_PAIRED);
  const texts = all ?? few.flatMap((a, index) => few.slice(index + 1).flatMap((b) => textsFitting([a, b]) ?? []));
  const isInCapitals = ofText.every(({ written }) => !/[a-z]|[^ -~]/.test(String(written)));
  return {
    texts: isInCapitals ? texts.map((text) => text.toUpperCase()) : texts,
    areExact: all !== undefined && modelled.length === ofText.length && ref.fact.kind === "text",
  };
}

function patternsOf(test: Test): [key: string, Pattern][] {
  const isContainer = OPERATORS[test.operator]?.takes === "container";
  // On a whole list, `contains` asks for an entry.
  const isPart = !test.left.ref.fact.list || test.decorators.some((name) => name.endsWith("Fact"));
  const operator = !isContainer ? test.operator : isPart ? "contains" : "equal";
  return [test.constant].flat(2).map((text) => [`${operator} ${text}`, patternOf(operator, String(text))]);
}
