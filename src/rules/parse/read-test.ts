import { isDeepStrictEqual } from "node:util";
import { Fault } from "../../values/problem.js";
import type { Constant, ReadConstant, Reading } from "../constants/constant.js";
import { countryFactOf } from "../constants/readings.js";
import type { Fact } from "../fact.js";
import { OPERATORS, type Operator } from "../operators.js";
import { type Condition, type Test, testsOf } from "../rule.js";
import { type ConstantsOf, parseConstant } from "./constant.js";
import type { Context } from "./context.js";

/**
 * A test with its constants read as its fact is. "Hawaii" is `HI` in the US and stays as it is abroad, so such a test
 * becomes a choice by country. The engines and `check` see that choice, and people see the test that was written.
 */
export function withReading(bare: Test, constants: ConstantsOf, reading: Reading, context: Context): Condition {
  const asWritten = reading.isOpen ? testsBy(undefined, bare, constants) : [];
  const readBy = (read: ReadConstant | undefined) =>
    anySpelling([...testsBy(read && reading.isOpen ? lenient(read) : read, bare, constants), ...asWritten]);
  const constantsIn = (condition: Condition) => testsOf(condition).map(({ constant }) => constant);

  const elsewhere = readBy(reading.read);
  const special = Object.entries(reading.inCountry ?? {})
    .map(([code, read]) => ({ code, test: readBy((constant) => read(constant) ?? reading.read?.(constant)) }))
    .filter(({ test }) => !isDeepStrictEqual(constantsIn(test), constantsIn(elsewhere)));
  if (special.length === 0) return elsewhere;
  const where = (operator: "in" | "notIn", codes: readonly string[], test: Condition): Condition => ({
    kind: "all",
    of: [countryTest(operator, codes, bare, context), test],
  });
  const codes = special.map(({ code }) => code);
  const of = [...special.map(({ code, test }) => where("in", [code], test)), where("notIn", codes, elsewhere)];
  return { kind: "any", of, standsFor: testsOf(elsewhere)[0] };
}

/** The test with the first spelling of each of its constants, then with the second, and so on. */
function testsBy(read: ReadConstant | undefined, bare: Test, constants: ConstantsOf): Test[] {
  const tests: Test[] = [];
  let mostSpellings = 1;
  const nextSpelling = (constant: Constant) => {
    const spellings = [read?.(constant)].flat();
    mostSpellings = Math.max(mostSpellings, spellings.length);
    return spellings[tests.length] ?? spellings[0];
  };
  while (tests.length < mostSpellings)
    tests.push({ ...bare, constant: parseConstant(bare.written, constants, bare.site.at("value"), nextSpelling) });
  return tests;
}

/** One spelling is enough to be equal. To differ, a fact has to differ from them all. */
function anySpelling(tests: readonly Test[]): Condition {
  const of = [...new Map(tests.map((test) => [JSON.stringify(test.constant), test])).values()];
  const first = of[0] as Test;
  if (of.length === 1) return first;
  return { kind: first.compare(undefined, first.constant) ? "all" : "any", of, standsFor: first };
}

function lenient(read: ReadConstant): ReadConstant {
  return (constant) => {
    const text = read(constant);
    return text instanceof Fault ? undefined : text;
  };
}

function countryTest(operator: string, codes: readonly string[], { left, site }: Test, context: Context): Test {
  const fact = context.catalog.find(countryFactOf(left.ref.fact), context.stage) as Fact;
  return {
    kind: "test",
    left: { ref: { fact, key: fact.name }, as: "text", key: `${fact.name} as text, implied`, isImplied: true },
    operator,
    decorators: [],
    compare: (OPERATORS[operator] as Operator).compare,
    constant: codes.map((code) => code.toLowerCase()),
    written: codes,
    usesApplication: false,
    site,
  };
}
