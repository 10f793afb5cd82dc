// How a count of some of the lines goes together with the lines' facts, and with the count of them all.
import type { Catalog } from "../../../rules/catalog.js";
import type { Test } from "../../../rules/rule.js";
import { isDecimal, ZERO } from "../../../values/number.js";
import type { FactModel } from "./fact-model.js";
import { all, any, type Formula, not } from "./formula.js";
import { makeTest, operandFor } from "./invariants.js";
import { boundariesOf } from "./samples.js";

/** For a test of such a count: the tests of its lines, and one that gives `itemCount` samples at the same figures. */
export function lineCountTests(test: Test, catalog: Catalog): Test[] {
  const { lineTests, site } = test;
  return lineTests ? [...lineTests, makeTest(operandFor("itemCount", catalog), "in", boundariesOf([test]), site)] : [];
}

/** Holds for an order just when it holds for one of its lines. */
const isOfSomeLine = ({ decorators }: Test) => /^(someValue,)?someFact$/.test(String(decorators));

export function lineCountInvariants(model: FactModel, tests: readonly Test[]): Formula[] {
  return [...model.lineCounts].flatMap(([name, lineTests]) => {
    const above = (count: string, least: typeof ZERO, orEqual: boolean) =>
      model.where(count, (value) => isDecimal(value) && (value.greaterThan(least) || (orEqual && value.equals(least))));
    const figures = boundariesOf(tests.filter(({ left }) => left.ref.key === name));
    const isPartOfAll = figures.flatMap((figure) =>
      [false, true].map((orEqual) => any([not(above(name, figure, orEqual)), above("itemCount", figure, orEqual)])),
    );
    const isMissing = (count: string) => model.where(count, (value) => value === undefined);
    const hasSome = above(name, ZERO, false);
    const linesPass = all(lineTests.filter(isOfSomeLine).map((test) => model.formula(test, "proof")));
    // With several tests, different lines may pass each.
    const isOnlyTest = lineTests.length === 1 && lineTests.every(isOfSomeLine);
    return [
      ...isPartOfAll,
      any([isMissing(name), not(isMissing("itemCount"))]),
      any([not(isMissing(name)), isMissing("itemCount")]),
      any([not(hasSome), linesPass]),
      ...(isOnlyTest ? [any([hasSome, not(linesPass)])] : []),
    ];
  });
}
