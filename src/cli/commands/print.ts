import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { Dispatcher } from "../../dispatch/dispatcher.js";
import type { PlannedBatch, PrintResult } from "../../dispatch/report.js";
import type { Route, StationSettings } from "../../dispatch/settings.js";
import { formatStatuses } from "../../status/format-statuses.js";
import { formatProblem, type Problem } from "../../values/problem.js";
import {
  type FormatFlags,
  type LedgerFlags,
  type OrderFlags,
  repeated,
  rulePaths,
  withFormat,
  withLaunchFlags,
  withLedger,
  withOrders,
  withRules,
} from "../flags.js";
import { compileOptions, ordersFrom, rulesFrom } from "../inputs.js";
import { showProgress, terminalQuestion, untilInterrupted } from "../interactive.js";
import { noRulesYet } from "../next-steps.js";
import { showRun } from "../show-run.js";
import { countOutcomes, describeProblems } from "../summary.js";
import { count, NEEDS_A_PERSON, tell } from "../terminal.js";

interface PrintFlags extends OrderFlags, FormatFlags, LedgerFlags, StationSettings {
  readonly timeout?: number;
  readonly route?: readonly Route[];
  readonly reprint?: readonly string[];
  readonly wait: boolean;
  readonly yes?: boolean;
}

export function addPrintCommand(program: Command): void {
  const command = withFormat(withLedger(withRules(program.command("print"))));
  withLaunchFlags(withOrders(command, "buy real postage; without it the labels are tests"))
    .description("send orders to DAZzle, each at most once, and report the results")
    .option("--endiciatool [path]", "print with the Mac's endiciatool")
    .option("--queue [folder]", "the folder that DAZzle monitors (default on Windows: the one in its preferences)")
    .option("--results <folder>", "where DAZzle's output is kept; --queue needs it")
    .option("--results-as-seen <path>", "that folder as DAZzle's machine spells it (default: dazzle.resultsFolder)")
    .option(
      "--route <rule>",
      "batch:NAME=FOLDER or layout:NAME=FOLDER sends batches to another queue; repeat it",
      parseRoute,
    )
    .option("--reprint <id>", "buy a shipped order again; repeat it for more", repeated)
    .option("--no-wait", "return once the batches are handed over; `collect` gets the results")
    .option("-y, --yes", "buy live postage without asking")
    .action(runPrint);
}

async function runPrint(paths: readonly string[], flags: PrintFlags): Promise<void> {
  const rules = await rulesFrom(flags);
  // A mistyped format must stop the run while nothing is bought yet.
  if (flags.format && flags.format !== "table")
    formatStatuses([], flags.format, { orders: [] }, flags.source ? rules.sources.rulesFor(flags.source) : rules);
  const orders = ordersFrom(paths, rules, flags);
  const dispatcher = new Dispatcher({ ...flags, routes: flags.route });
  const endProgress = showProgress(dispatcher);
  const ask = flags.yes ? undefined : terminalQuestion(paths.includes("-"));
  let told: readonly Problem[] = [];
  const confirm = (batches: readonly PlannedBatch[], problems: readonly Problem[]) => {
    if (ask || !flags.json) told = problems;
    for (const problem of told) tell(`${formatProblem(problem)}\n`);
    return ask?.(batches) ?? true;
  };
  const report = (result: PrintResult) => {
    endProgress();
    const counts = countOutcomes(result.orders);
    if (counts.held > 0) process.exitCode = NEEDS_A_PERSON;
    if (!flags.json) for (const block of describeProblems(result, rules)) tell(`${block}\n`);
    if (!flags.json && rules.files.length === 0 && counts.held > 0) tell(`${noRulesYet(paths)}\n`);
    const heading = `${count(result.orders.length, "order")}: ${counts.ready} sent, ${counts.held} held, ${counts.skipped} skipped${result.batches.length === 0 ? ". No postage was bought." : ""}`;
    return showRun(Object.assign({ counts }, result), flags, heading, told);
  };
  await untilInterrupted((signal) =>
    dispatcher.print(orders, rules, {
      ...compileOptions(flags),
      wait: flags.wait,
      reprint: flags.reprint,
      timeoutMs: flags.timeout,
      confirm,
      rulePaths: rulePaths(flags).map((path) => resolve(path)),
      signal,
      report,
    }),
  );
}

function parseRoute(text: string, earlier: Route[] = []): Route[] {
  const [, key, pattern, queue] = /^(batch|layout):([^=]+)=(.+)$/.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Write it as batch:NAME=FOLDER or layout:NAME=FOLDER.");
  return [...earlier, { [key]: pattern, queue }];
}
