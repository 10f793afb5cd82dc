import { type Command, InvalidArgumentError } from "commander";
import type { Coverage, TestResult } from "../../authoring/test/report.js";
import { type TestOptions, testRules } from "../../authoring/test/test-rules.js";
import { error, formatLocation, formatProblem, InputError } from "../../values/problem.js";
import { FIND_RULES, namedRulePaths, type RulesFlags, repeated, withRules } from "../flags.js";
import { rulesFrom } from "../inputs.js";
import { ruleLocation, ruleWithLocation } from "../rule-location.js";
import { count, NEEDS_A_PERSON, print, printJson, table, tell } from "../terminal.js";

export function addTestCommand(program: Command): void {
  withRules(program.command("test"))
    .description("run the tests of the rule files")
    .argument("[rules...]", "rule files or folders, as with --rules")
    .option("--coverage", "list the rules that no test fires")
    .option("--min-coverage <percent>", "fail unless the tests fire this share of the rules", parsePercent)
    .option(
      "--cover <name>",
      "count these rules for coverage instead of your own; wildcards work, and it may be repeated",
      repeated,
    )
    .option("--built-in", "also run the tests of the built-in files, and count their rules")
    .action(runTest);
}

async function runTest(
  paths: readonly string[],
  flags: RulesFlags & TestOptions & { readonly coverage?: boolean },
): Promise<void> {
  const rules = namedRulePaths(paths, flags);
  if (rules.length === 0 && !flags.builtIn)
    throw new InputError(error("no-rule-files", "there are no rules to test", { help: FIND_RULES }));
  const report = await testRules(await rulesFrom({ rules }), flags);
  if (!report.passed) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson(report);
  const failed = report.tests.filter(({ passed }) => !passed);
  for (const test of failed) print(`${describeFailed(test)}\n`);
  print(
    `${count(report.tests.length, "test")}: ${report.tests.length - failed.length} passed, ${failed.length} failed`,
  );
  if (flags.coverage || flags.cover || flags.minCoverage !== undefined) print(describeCoverage(report.coverage));
  for (const problem of report.problems) tell(formatProblem(problem));
}

function describeFailed({ name, location, failures, problems }: TestResult): string {
  const written = (value: unknown) => (value === null ? "none" : JSON.stringify(value));
  const lines = failures.flatMap(({ subject, expected, actual, rule }) => [
    subject,
    `  expected: ${written(expected)}`,
    `  actual:   ${written(actual)}${rule ? `, by rule ${ruleWithLocation(rule)}` : ""}`,
  ]);
  const causes = problems.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
  return [`${formatLocation(location)} failed: ${name}`, ...lines, ...causes].join("\n  ");
}

function describeCoverage({ rules, fired, percent, unfired }: Coverage): string {
  const line = `Coverage: ${fired} of ${count(rules, "rule")} fired (${percent}%)`;
  const rows = unfired.map((rule) => [rule.name, ruleLocation(rule)]);
  return rows.length === 0 ? line : `${line}\nNo test fires:\n${table(rows, "  ")}`;
}

function parsePercent(text: string): number {
  const number = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (number <= 100) return number;
  throw new InvalidArgumentError("Give a number from 0 to 100.");
}
