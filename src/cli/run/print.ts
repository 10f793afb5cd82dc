import { resolve } from "node:path";
import { Dispatcher } from "../../dispatch/dispatcher.js";
import type { CollectResult, PrintResult } from "../../dispatch/report.js";
import type { Route, Station } from "../../dispatch/settings.js";
import { formatStatuses } from "../../status/format-statuses.js";
import { type OrderFlags, rulePaths } from "../flags.js";
import { compileOptions, ordersFrom, rulesFrom } from "../inputs.js";
import { noRulesYet } from "../next-steps.js";
import { showProgress, terminalQuestion, untilInterrupted } from "../progress.js";
import { type FormatFlags, showRun } from "../show-run.js";
import { countOutcomes, describeProblems } from "../summary.js";
import { count, NEEDS_A_PERSON, tell } from "../terminal.js";

interface CollectFlags extends FormatFlags, Station {
  readonly ledger?: string;
  readonly timeout?: number;
}

interface PrintFlags extends CollectFlags, OrderFlags {
  readonly route?: readonly Route[];
  readonly reprint?: readonly string[];
  readonly wait: boolean;
  readonly yes?: boolean;
}

export async function runPrint(paths: readonly string[], flags: PrintFlags): Promise<void> {
  const rules = await rulesFrom(flags);
  // A mistyped format must stop the run while nothing is bought yet.
  if (flags.format && flags.format !== "table")
    formatStatuses([], flags.format, { orders: [] }, flags.source ? rules.sources.rulesFor(flags.source) : rules);
  const orders = await ordersFrom(paths, rules, flags);
  const dispatcher = new Dispatcher({ ...flags, routes: flags.route });
  const endProgress = showProgress(dispatcher);
  const report = (result: PrintResult) => {
    endProgress();
    const counts = countOutcomes(result.orders);
    if (counts.held > 0) process.exitCode = NEEDS_A_PERSON;
    if (!flags.json) for (const block of describeProblems({ ...result, problems: [] }, rules)) tell(`${block}\n`);
    if (!flags.json && rules.files.length === 0 && counts.held > 0) tell(`${noRulesYet(paths)}\n`);
    const heading = `${count(result.orders.length, "order")}: ${counts.ready} sent, ${counts.held} held, ${counts.skipped} skipped${result.batches.length === 0 ? ". No postage was bought." : ""}`;
    return showRun(Object.assign({ counts }, result), flags, heading);
  };
  await untilInterrupted((signal) =>
    dispatcher.print(orders, rules, {
      ...compileOptions(flags),
      wait: flags.wait,
      reprint: flags.reprint,
      timeoutMs: flags.timeout,
      confirm: flags.yes ? undefined : terminalQuestion(paths.includes("-")),
      rulePaths: rulePaths(flags).map((path) => resolve(path)),
      signal,
      report,
    }),
  );
}

export async function runCollect(flags: CollectFlags): Promise<void> {
  const rules = flags.rules && (await rulesFrom(flags));
  const report = (result: CollectResult) => showRun(result, flags, count(result.statuses.length, "new result"));
  await untilInterrupted((signal) =>
    new Dispatcher(flags).collect({ rules, timeoutMs: flags.timeout, signal, report }),
  );
}
