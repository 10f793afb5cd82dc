import { isDeepStrictEqual } from "node:util";
import { distance } from "fastest-levenshtein";
import type { Site } from "../../rules/file/site.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { suggest } from "../../values/suggest.js";
import { batchName } from "../batch-name.js";
import type { TestCase } from "./cases.js";
import { expectFact, expectOption } from "./expect-values.js";
import type { Expectation, Observed } from "./observe.js";

/** What a test expects, as functions. An expectation that makes no sense is reported as a problem of the file. */
export function expectationsOf({ expect, site: testSite }: TestCase, rules: RuleSet): Expectation[] {
  const site = testSite.at("expect");
  const { options, facts = {}, problems, batch, state, update } = expect;
  // A test of options, batch or status also expects a ready order, unless it names an outcome or problems.
  const outcome = expect.outcome ?? (!problems && (options || batch || state || update) ? "ready" : undefined);
  return [
    ...expectEqual("outcome", outcome, ({ decision }) => decision.outcome),
    ...(problems ? [expectProblems(problems, site.at("problems"), rules)] : []),
    ...Object.entries(options ?? {}).flatMap(([name, raw]) => expectOption(name, raw, site.at("options", name), rules)),
    ...Object.entries(facts).flatMap(([name, raw]) => expectFact(name, raw, site.at("facts", name), rules)),
    ...expectEqual("batch", batch?.toLowerCase(), ({ decision }) => batchName(decision)?.toLowerCase()),
    ...expectEqual("state", state, (observed) => observed.state),
    ...(update && Object.keys(update).length === 0 ? expectEqual("update", update, (observed) => observed.update) : []),
    ...Object.entries(update ?? {}).flatMap(([name, value]) =>
      expectEqual(`update.${name}`, value, (observed) => observed.update?.[name]),
    ),
  ];
}

function expectEqual(subject: string, expected: unknown, read: (observed: Observed) => unknown): Expectation[] {
  if (expected === undefined) return [];
  return [
    (observed) => {
      const actual = read(observed) ?? null;
      // An update has its amounts as exact text, which a test may give as a number.
      const asNumber = typeof expected === "number" && /^-?\d{1,15}(\.\d+)?$/.test(String(actual));
      return isDeepStrictEqual(asNumber ? Number(actual) : actual, expected) ? [] : [{ subject, expected, actual }];
    },
  ];
}

function expectProblems(wanted: NonNullable<TestCase["expect"]["problems"]>, site: Site, rules: RuleSet): Expectation {
  const exact = Array.isArray(wanted);
  const { includes = [], excludes = [] } = exact ? { includes: wanted } : wanted;
  const names = rules.rules.filter(({ type }) => ["hold", "warn", "skip"].includes(type)).map(({ name }) => name);
  // A mistyped code is never among the problems, so excluding it could not fail. Our own codes have a slash.
  for (const [index, code] of excludes.entries()) {
    if (names.includes(code) || (code.includes("/") && names.every((name) => distance(name, code) > 2))) continue;
    const message = `excludes "${code}", which is no rule that holds, warns or skips`;
    site.at("excludes", index).report("unknown-rule", message, suggest(code, names));
  }
  return ({ problems }) => {
    const actual = [...new Set(problems.map(({ code }) => code))];
    const unwanted = actual.some((code) => (exact ? !includes.includes(code) : excludes.includes(code)));
    const passes = !unwanted && includes.every((code) => actual.includes(code));
    return passes ? [] : [{ subject: "problems", expected: wanted, actual }];
  };
}
