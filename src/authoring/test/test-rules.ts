import { inFileOrder } from "../../rules/build.js";
import { assertRuleSet } from "../../rules/load.js";
import type { Rule } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import type { EngineName } from "../../rules/scope.js";
import { builtInNames } from "../../rules/sources/source.js";
import { error, InputError, type Problem } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";
import { matchesWildcard } from "../../values/wildcard.js";
import { ruleKey, ruleRef } from "../rule-ref.js";
import { readCases } from "./cases.js";
import { expectationsOf } from "./expect.js";
import { withGivenOptions } from "./given-options.js";
import { observe } from "./observe.js";
import type { Coverage, TestReport, TestResult } from "./report.js";
import { ownSources, rulesForSource, suitesOf } from "./suites.js";

export interface TestOptions {
  /** Also run the tests of the built-in files, and count their rules. */
  readonly builtIn?: boolean;
  /** The rules that count for coverage, by name; wildcards work. If absent, those of the files whose tests run. */
  readonly cover?: readonly string[];
  /** Fail unless the tests fire this percentage of the rules. */
  readonly minCoverage?: number;
  readonly engine?: EngineName;
}

/** Runs the `tests` of the rule files. Throws an `InputError`, and runs none, if any is malformed. */
export async function testRules(rules: RuleSet, options: TestOptions = {}): Promise<TestReport> {
  assertRuleSet(rules);
  const { builtIn = false, minCoverage = 0, engine } = options;
  if (!(minCoverage >= 0 && minCoverage <= 100)) throw new TypeError("`minCoverage` is a number from 0 to 100");
  const fileProblems: Problem[] = [];
  const cases = suitesOf(rules, builtIn).flatMap((suite) =>
    readCases(suite.file, suite.layers, fileProblems).map((test) => {
      const ruleSet = withGivenOptions(rulesForSource(suite.rules(), test), test);
      return { test, ruleSet, expectations: expectationsOf(test, ruleSet) };
    }),
  );
  const counted = rulesToCover(rules, options, fileProblems);
  if (fileProblems.length > 0) throw new InputError(...inFileOrder(fileProblems));

  const fired = new Set<string>();
  const tests: TestResult[] = [];
  for (const { test, ruleSet, expectations } of cases) {
    const observed = await observe(test, ruleSet, engine);
    for (const rule of observed.fired) fired.add(ruleKey(rule));
    const failures = (await Promise.all(expectations.map((expectation) => expectation(observed)))).flat();
    const { name, site } = test;
    tests.push({ name, location: site.location, passed: failures.length === 0, failures, problems: observed.problems });
  }
  const coverage = coverageOf(counted, fired);
  const problems = runProblems(tests, coverage, minCoverage);
  return { passed: problems.length === 0 && tests.every(({ passed }) => passed), tests, coverage, problems };
}

function rulesToCover(rules: RuleSet, { builtIn, cover = [] }: TestOptions, fileProblems: Problem[]): Rule[] {
  const systems = [
    ...(builtIn || cover.length > 0 ? builtInNames() : []),
    ...ownSources(rules).map(({ name }) => name),
  ];
  const listed = [rules, ...systems.map((name) => rules.sources.rulesFor(name))].flatMap((each) => each.rules);
  const enabled = [...new Map(listed.map((rule) => [ruleKey(rule), rule])).values()].filter((rule) => rule.enabled);
  if (cover.length === 0) return enabled.filter(({ site }) => builtIn || !site.document.builtIn);
  const names = enabled.map(({ name }) => name);
  for (const pattern of cover.filter((each) => !names.some((name) => matchesWildcard(name, each))))
    fileProblems.push(
      error("unknown-rule", `no enabled rule is named "${pattern}"`, { help: suggest(pattern, names) }),
    );
  return enabled.filter(({ name }) => cover.some((pattern) => matchesWildcard(name, pattern)));
}

function coverageOf(counted: readonly Rule[], firedKeys: ReadonlySet<string>): Coverage {
  const unfired = counted.filter((rule) => !firedKeys.has(ruleKey(rule))).map(ruleRef);
  const [rules, fired] = [counted.length, counted.length - unfired.length];
  return { rules, fired, percent: rules === 0 ? 100 : Math.floor((100 * fired) / rules), unfired };
}

function runProblems(tests: readonly TestResult[], { rules, fired, percent }: Coverage, least: number): Problem[] {
  if (tests.length === 0)
    return [error("no-tests", "the rule files have no tests", { help: "add `tests`, as in docs/authoring.md" })];
  if (100 * fired >= least * rules) return [];
  const help = "add a test for each rule that none fires, or remove the rule";
  return [error("low-coverage", `the tests fire ${percent}% of the rules, which is under ${least}%`, { help })];
}
