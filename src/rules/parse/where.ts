import { isRecord } from "../../values/is-record.js";
import { Fault } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";
import type { FactRef } from "../fact.js";
import { wrongType } from "../file/shape.js";
import type { Site } from "../file/site.js";
import { ITEMS, lineCount } from "../line-count.js";
import type { Condition, Test } from "../rule.js";
import type { Context } from "./context.js";
import { parseRef } from "./fact-ref.js";
import { parseTest } from "./test.js";

const EXAMPLE = '{ "fact": "itemCount", "where": { "sku": "MUG" }, "operator": "greaterThanInclusive", "value": 3 }';
const NEGATIVE = ["notEqual", "notIn", "doesNotContain"];

/** A test of `itemCount` that counts only the lines `where` some of their facts are so. */
export function parseLineCount(node: Record<string, unknown>, site: Site, context: Context): Condition | undefined {
  const { where } = node;
  const ref = parseRef(node, site, context, "tests");
  const whereSite = site.at("where");
  if (!ref) return undefined;
  if (ref.key !== "itemCount")
    return whereSite.report(
      "bad-condition",
      `has \`where\` on \`${ref.key}\``,
      `only \`itemCount\` takes it: ${EXAMPLE}`,
      "key",
    );
  if (!isRecord(where)) return wrongType(whereSite, where, ["object"]);
  if (Object.keys(where).length === 0 || ["fact", "all", "any", "not"].some((key) => key in where))
    return whereSite.report("bad-condition", "has a `where` that names no fact of a line", `write it like ${EXAMPLE}`);
  const tests = Object.entries(where).flatMap(([name, wanted]) =>
    testsOfField(name, wanted, whereSite.at(name), context),
  );
  if (!tests.every((test) => test !== undefined)) return undefined;
  const test = parseTest(lineCount(ref, tests, where), node, site, context);
  return test?.kind === "test" ? { ...test, lineTests: tests } : test;
}

function testsOfField(name: string, wanted: unknown, site: Site, context: Context): (Test | undefined)[] {
  const { catalog, stage } = context;
  const field = name.startsWith(ITEMS) ? name.slice(ITEMS.length) : name;
  const fact = catalog.find(ITEMS + field, stage);
  if (fact instanceof Fault || fact.from !== "order") {
    const fields = catalog.names(stage).flatMap((one) => (one.startsWith(ITEMS) ? one.slice(ITEMS.length) : []));
    const help = suggest(field, fields, `declare it under \`fields\`, as ${ITEMS}${field}`);
    return [site.report("unknown-fact", `counts lines by \`${name}\`, which is not a fact of a line`, help, "key")];
  }
  const ref: FactRef = { fact, key: fact.name };
  const comparisons = isRecord(wanted) ? Object.entries(wanted) : [[operatorFor(wanted, ref), wanted] as const];
  if (comparisons.length === 0) return [wrongType(site, wanted, ["a value", '{ "greaterThan": … }'])];
  return comparisons.map(([operator, value]) => {
    const test = parseTest(ref, { operator: onLine(operator), value }, site, context);
    if (test?.kind !== "test") return undefined;
    if (!test.right && !test.usesApplication) return test;
    const help = "in `where`, compare with constants, by the built-in operators";
    return site.report("bad-condition", `counts lines by a test of \`${name}\` that one line cannot settle`, help);
  });
}

function operatorFor(wanted: unknown, { fact }: FactRef): string {
  const isPattern = fact.kind === "text" && [wanted].flat().some((one) => /[*?]/.test(String(one)));
  if (Array.isArray(wanted)) return isPattern ? "someValue:matches" : "in";
  return isPattern ? "matches" : "equal";
}

/** A line's facts are lists, of one entry as a rule. */
function onLine(operator: string): string {
  return operator.replace(/[^:]+$/, (name) =>
    name === "exists" ? name : `${NEGATIVE.includes(name) ? "everyFact" : "someFact"}:${name}`,
  );
}
