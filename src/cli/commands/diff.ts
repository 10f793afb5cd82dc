import type { Command } from "commander";
import { diffRules } from "../../authoring/diff/diff-rules.js";
import type { Change, OptionChange, RulesDiff } from "../../authoring/diff/report.js";
import { rereadable } from "../../authoring/rereadable.js";
import { readOrders } from "../../input/read-orders.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { formatProblem } from "../../values/problem.js";
import { type OrderFlags, withJson, withOrders } from "../flags.js";
import { compileOptions, rulesFrom } from "../inputs.js";
import { withProgress } from "../order-progress.js";
import { ruleLocation, ruleWithLocation } from "../rule-location.js";
import { count, grouped, NEEDS_A_PERSON, print, printJson, table, tell } from "../terminal.js";

const IDS_SHOWN = 5;

export function addDiffCommand(program: Command): void {
  const diff = program
    .command("diff")
    .argument("<old>", "the rule file or folder as it was")
    .argument("<new>", "the rule file or folder as it is to be");
  withOrders(withJson(diff))
    .description("replay orders through two rule sets, and show what changes")
    .option("--fail-on-change", "exit with 1 for any change, not only for a newly held order")
    .action(runDiff);
}

async function runDiff(
  oldPath: string,
  newPath: string,
  paths: readonly string[],
  flags: OrderFlags & { readonly failOnChange?: boolean },
): Promise<void> {
  const [oldRules, newRules] = [await rulesFrom({ rules: [oldPath] }), await rulesFrom({ rules: [newPath] })];
  const files = paths.map(rereadable);
  const orders = (rules: RuleSet) => {
    const records = readOrders(files, rules, { source: flags.source });
    // Both rule sets read in step, so one count is enough.
    return process.stderr.isTTY && rules === newRules ? withProgress(records, process.stderr) : records;
  };
  const diff = await diffRules(orders, oldRules, newRules, compileOptions(flags));
  const differs = diff.changed > 0 || diff.problems.some(({ code }) => code === "diff/not-replayed");
  if (diff.newlyHeld > 0 || (flags.failOnChange && differs)) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson(diff);
  print(describeDiff(diff));
  for (const problem of diff.problems) tell(formatProblem(problem));
}

function describeDiff({ orders, changed, newlyHeld, changes, unfired }: RulesDiff): string {
  const blocks = [`${count(orders, "order")}: ${grouped(changed)} changed, ${grouped(newlyHeld)} newly held`];
  if (changes.length > 0) blocks.push(changes.map(describeChange).join("\n"));
  const rows = unfired.map((rule) => [rule.name, ruleLocation(rule)]);
  if (rows.length > 0) blocks.push(`Rules that never fired:\n${table(rows, "  ")}`);
  return blocks.join("\n\n");
}

function describeChange(change: Change): string {
  const { orders } = change;
  const more = orders.length > IDS_SHOWN ? ` and ${grouped(orders.length - IDS_SHOWN)} more` : "";
  const [head, ...details] = wordsFor(change);
  const ids = orders.slice(0, IDS_SHOWN).join(", ") + more;
  return [`${count(orders.length, "order")}: ${head}`, ids, ...details].join("\n  ");
}

function wordsFor(change: Change): string[] {
  if (change.kind === "option") return [describeOption(change)];
  const example = ({ message }: { message: string }) => `order ${change.orders[0]}: ${message}`;
  if (change.kind === "problem") {
    const { problem } = change;
    return [`${change.change === "added" ? "new" : "no more"} ${problem.severity} ${problem.code}`, example(problem)];
  }
  const { from, to, problems } = change;
  const codes = [...new Set(problems.map(({ code }) => code))].join(", ");
  return [`${from} → ${to}, ${to === "ready" ? `no longer ${from} by` : "by"} ${codes}`, ...problems.map(example)];
}

function describeOption({ option, from, to, varies, rule, formerRule }: OptionChange): string {
  const values = `${from ?? "none"} → ${to ?? "none"}`;
  const now = rule ? `, by rule ${ruleWithLocation(rule)}` : "";
  const before = formerRule && formerRule.name !== rule?.name;
  const was = before ? `, ${rule ? "in place of" : "no longer by rule"} "${formerRule.name}"` : "";
  return `${option} ${varies ? `changes, such as ${values}` : values}${now}${was}`;
}
