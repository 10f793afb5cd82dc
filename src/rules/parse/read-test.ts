import { isDeepStrictEqual } from "node:util";
import { Fault } from "../../values/problem.js";
import type { ReadConstant, Reading } from "../constants/constant.js";
import { countryFactOf } from "../constants/readings.js";
import type { Fact } from "../fact.js";
import { OPERATORS, type Operator } from "../operators.js";
import type { Condition, Test } from "../rule.js";
import { type ConstantsOf, parseConstant } from "./constant.js";
import type { Context } from "./context.js";

/**
 * A test with its constants read as its fact is. "Hawaii" is `HI` in the US and stays as it is abroad, so such a test
 * becomes a choice by country. The engines and `check` see that choice, and people see the test that was written.
 */
export function withReading(bare: Test, constants: ConstantsOf, reading: Reading, context: Context): Condition {
  const site = bare.site.at("value");
  const readBy = (read: ReadConstant | undefined): Test => ({
    ...bare,
    constant: parseConstant(bare.written, constants, site, read && reading.isOpen ? lenient(read) : read),
  });
  const asWritten = reading.isOpen ? readBy(undefined) : undefined;
  const orAsWritten = (test: Test): Condition => {
    if (!asWritten || isDeepStrictEqual(test.constant, asWritten.constant)) return test;
    const isNegative = test.compare(undefined, test.constant);
    return { kind: isNegative ? "all" : "any", of: [test, asWritten], standsFor: test };
  };

  const elsewhere = readBy(reading.read);
  const special = Object.entries(reading.inCountry ?? {})
    .map(([code, read]) => ({ code, test: readBy((constant) => read(constant) ?? reading.read?.(constant)) }))
    .filter(({ test }) => !isDeepStrictEqual(test.constant, elsewhere.constant));
  if (special.length === 0) return orAsWritten(elsewhere);
  const where = (operator: "in" | "notIn", codes: readonly string[], test: Test): Condition => ({
    kind: "all",
    of: [countryTest(operator, codes, bare, context), orAsWritten(test)],
  });
  const codes = special.map(({ code }) => code);
  const of = [...special.map(({ code, test }) => where("in", [code], test)), where("notIn", codes, elsewhere)];
  return { kind: "any", of, standsFor: elsewhere };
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
