import type { Command } from "commander";
import { checkRules, checkUpTo } from "../../authoring/check/check.js";
import type { CheckResult, Example, Finding, UndecidedPair } from "../../authoring/check/finding.js";
import { error, formatLocation, formatProblem, InputError, isError } from "../../values/problem.js";
import { FIND_RULES, namedRulePaths, type RulesFlags, withRules } from "../flags.js";
import { rulesFrom } from "../inputs.js";
import { count, NEEDS_A_PERSON, print, printJson, table, tell } from "../terminal.js";

const SHOWN_OF_A_KIND = 10;
const CONFLICTS_SOUGHT = 1000;
const WORST_SHOWN = 5;

export function addCheckCommand(program: Command): void {
  withRules(program.command("check"))
    .description("find conflicts, gaps and dead rules in rule files, with no orders")
    .argument("[rules...]", "rule files or folders, as with --rules")
    .option("--strict", "exit with 1 for warnings too")
    .action(runCheck);
}

async function runCheck(paths: readonly string[], flags: RulesFlags & { readonly strict?: boolean }) {
  const rules = namedRulePaths(paths, flags);
  if (rules.length === 0)
    throw new InputError(error("no-rule-files", "there are no rules to check", { help: FIND_RULES }));
  const loaded = await rulesFrom({ ...flags, rules });
  const result = flags.json ? checkRules(loaded) : checkUpTo(loaded, CONFLICTS_SOUGHT);
  const { findings, complete } = result;
  if (findings.some(isError) || (flags.strict && (findings.length > 0 || !complete))) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson(result);
  for (const code of new Set(findings.map((finding) => finding.code))) {
    const alike = findings.filter((finding) => finding.code === code);
    for (const finding of alike.slice(0, SHOWN_OF_A_KIND)) tell(`${describe(finding)}\n`);
    if (alike.length > SHOWN_OF_A_KIND) tell(`${describeRest(alike)}\n`);
  }
  if (result.undecided) tell(`${describeUndecided(result.undecided)}\n`);
  print(summary(result));
}

function describe(finding: Finding): string {
  const { example, pairs = [] } = finding;
  const lines = [formatProblem(finding)];
  if (example) lines.push(`  ${heading(example)}: ${JSON.stringify(example.order)}`);
  if (pairs.length > 1) lines.push(`  it also shows ${count(pairs.length - 1, "other pair")} of rules in conflict`);
  return lines.join("\n");
}

function heading({ shape, source, live, date, status }: Example): string {
  const notes = [
    shape === "facts" && "as facts, not in the shape of your `fields`",
    source && `with --source ${source}`,
    live && "with --live",
    date && `with --date ${date}`,
    status && `with the result ${JSON.stringify(status)}`,
  ].filter(Boolean);
  return notes.length > 0 ? `example (${notes.join("; ")})` : "example";
}

/** One rule that is too wide makes many conflicts, so the rules with the most are the place to start. */
function describeRest(alike: readonly Finding[]): string {
  const rest = `… and ${count(alike.length - SHOWN_OF_A_KIND, "more finding")} of ${alike[0]?.code}; --json lists up to 5,000`;
  const rivals = new Map<string, number>();
  for (const name of alike.flatMap(({ pairs = [] }) => pairs.flat())) rivals.set(name, (rivals.get(name) ?? 0) + 1);
  const worst = [...rivals].sort(([, a], [, b]) => b - a).slice(0, WORST_SHOWN);
  const rows = worst.map(([name, number]) => [`rule "${name}"`, `conflicts with ${count(number, "other")}`]);
  return rows.length > 0 ? `${rest}\n${table(rows, "  ")}` : rest;
}

function describeUndecided(pairs: readonly UndecidedPair[]): string {
  const lines = pairs
    .slice(0, SHOWN_OF_A_KIND)
    .map(({ rules: [a, b], field, location }) => `  ${formatLocation(location)} rules "${a}" and "${b}", on ${field}`);
  if (pairs.length > SHOWN_OF_A_KIND) lines.push(`  … and ${pairs.length - SHOWN_OF_A_KIND} more, which --json lists`);
  return [
    "Could not decide whether one order can meet both of these rules, which are of equal rank and disagree:",
    ...lines,
    "  help: give one of each pair a higher `priority`, and no order is held for it",
  ].join("\n");
}

function summary({ findings, checked, complete, undecided }: CheckResult): string {
  const errors = findings.filter(isError).length;
  const found = `${count(errors, "error")}, ${count(findings.length - errors, "warning")}`;
  const cause =
    errors >= CONFLICTS_SOUGHT
      ? "The search stopped there (--json goes on)"
      : undecided
        ? `${count(undecided.length, "pair")} of rules could not be decided`
        : "The search met its limit";
  const limit = complete ? "" : `\n${cause}, so there may be more to find.`;
  return `Checked ${count(checked, "rule")}: ${findings.length > 0 ? found : "nothing found"}.${limit}`;
}
