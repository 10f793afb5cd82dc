import { isDeepStrictEqual } from "node:util";
import { distance } from "fastest-levenshtein";
import type { Site } from "../../rules/file/site.js";
import type { RuleSet } from "../../rules/rule-set.js";
import type { MaybeAsync } from "../../values/maybe-async.js";
import { suggest } from "../../values/suggest.js";
import { batchName } from "../batch-name.js";
import type { Case } from "./cases.js";
import { expectFact, expectOption } from "./expect-values.js";
import type { Observed } from "./observe.js";
import type { TestFailure } from "./report.js";

export type Expectation = (observed: Observed) => MaybeAsync<TestFailure[]>;

/** What a test expects, as functions. An expectation that could never be judged is reported as a fault of the file. */
export function expectationsOf({ expect, site: testSite }: Case, rules: RuleSet): Expectation[] {
  const site = testSite.at("expect");
  const { options, facts = {}, problems, batch, state, update } = expect;
  // The right class on an order that is held is no pass, unless the test speaks of that.
  const outcome = expect.outcome ?? (!problems && (options || batch || state || update) ? "ready" : undefined);
  return [
    ...same("outcome", outcome, ({ decision }) => decision.outcome),
    ...(problems ? [expectProblems(problems, site.at("problems"), rules)] : []),
    ...Object.entries(options ?? {}).flatMap(([name, raw]) => expectOption(name, raw, site.at("options", name), rules)),
    ...Object.entries(facts).flatMap(([name, raw]) => expectFact(name, raw, site.at("facts", name), rules)),
    ...same("batch", batch?.toLowerCase(), ({ decision }) => batchName(decision)?.toLowerCase()),
    ...same("state", state, (observed) => observed.state),
    ...(update && Object.keys(update).length === 0 ? same("update", update, (observed) => observed.update) : []),
    ...Object.entries(update ?? {}).flatMap(([name, value]) =>
      same(`update.${name}`, value, (observed) => observed.update?.[name]),
    ),
  ];
}

function same(subject: string, expected: unknown, read: (observed: Observed) => unknown): Expectation[] {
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

function expectProblems(wanted: NonNullable<Case["expect"]["problems"]>, site: Site, rules: RuleSet): Expectation {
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
