// Constants that are most likely mistakes. A file that has them still loads, since an order could match them.
import { type Condition, type Test, testsOf } from "../../../rules/rule.js";
import type { RuleSet } from "../../../rules/rule-set.js";
import { builtInNames } from "../../../rules/sources/source.js";
import { quote, warning } from "../../../values/problem.js";
import { suggest } from "../../../values/suggest.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import type { Finding } from "../finding.js";
import { type Doubt, doubtOfPlace, isForWholeValues, namesAbroad, takesOf } from "./doubtful-places.js";

export function doubtfulConstants({ userRules, rules }: Analysis): Finding[] {
  const findings = new Map<string, Finding>();
  for (const rule of userRules) {
    const isForAbroad = testsOf(rule.condition).some(namesAbroad);
    const tests = writtenTests(rule.condition).filter(isUserWritten);
    const inWhere = tests.flatMap(({ lineTests = [] }) => lineTests);
    for (const test of [...tests, ...inWhere]) {
      if (test.right || test.left.as !== "text" || test.decorators.includes("swap")) continue;
      for (const entry of [test.written].flat(2)) {
        const text = String(entry).trim();
        const [why, help] =
          doubtOfStar(text, test, inWhere.includes(test)) ??
          doubtOfName(text, test, rules) ??
          doubtOfPlace(text, test, isForAbroad) ??
          [];
        if (!why) continue;
        const { subject, document, path } = test.site;
        const message = `${subject} compares \`${test.left.ref.key}\` with ${quote(entry)}, which ${why}`;
        const problem = warning("check/doubtful-value", message, { help, location: test.site.at("value").location });
        // A named condition is reported once, however many rules use it.
        findings.set(`${document.file} ${path} ${text}`, { ...problem, rules: [rule.name] });
      }
    }
  }
  return [...findings.values()];
}

function writtenTests(condition: Condition): Test[] {
  if (condition.kind === "test") return [condition];
  if (!("of" in condition)) return writtenTests(condition.condition);
  return condition.standsFor ? [condition.standsFor] : condition.of.flatMap(writtenTests);
}

/** Only `matches` reads a pattern. */
function doubtOfStar(text: string, test: Test, isInWhere: boolean): Doubt {
  if (!text.includes("*") || test.operator === "matches" || takesOf(test) === "ordered") return undefined;
  const isNegative = test.compare(undefined, test.constant);
  const ofEntries = !isNegative && test.decorators.includes("everyFact") ? "everyFact" : "someFact";
  const operator = [
    isNegative && "not",
    test.left.ref.fact.list && !isInWhere && ofEntries,
    Array.isArray(test.written) && "someValue",
    "matches",
  ];
  return [
    `has a * that \`${test.operator}\` takes as a plain character`,
    `for a pattern, use the operator "${operator.filter(Boolean).join(":")}"`,
  ];
}

function doubtOfName(text: string, test: Test, { source, sources, reader }: RuleSet): Doubt {
  if (!isForWholeValues(test)) return undefined;
  const { key } = test.left.ref;
  if (key === "run.source") {
    const names = [
      ...new Set([...builtInNames(), ...sources.candidates().map(({ name }) => name), source ?? []].flat()),
    ];
    if (!names.some((name) => name.toLowerCase() === text.toLowerCase()))
      return ["is not an order system that these rules know", suggest(text, names)];
  }
  if (
    key === "currency" &&
    ![...Intl.supportedValuesOf("currency"), ...reader.rates.keys()].includes(text.toUpperCase())
  )
    return ["is not the ISO code of a currency", "check the code, such as CAD, EUR or GBP"];
  return undefined;
}
