import type { Command } from "commander";
import { Dispatcher } from "../../dispatch/dispatcher.js";
import type { CollectResult } from "../../dispatch/report.js";
import type { StationSettings } from "../../dispatch/settings.js";
import { type FormatFlags, type LedgerFlags, parseTimeout, withFormat, withLedger, withRules } from "../flags.js";
import { rulesFrom } from "../inputs.js";
import { untilInterrupted } from "../interactive.js";
import { showRun } from "../show-run.js";
import { count } from "../terminal.js";

interface CollectFlags extends FormatFlags, LedgerFlags, StationSettings {
  readonly timeout?: number;
}

export function addCollectCommand(program: Command): void {
  withFormat(withLedger(withRules(program.command("collect"))))
    .description("pick up the results of earlier prints, and any update that has reached nobody")
    .option("--results <folder>", "where DAZzle's output is, if not where `print` expected it")
    .option("--timeout <seconds>", "how long to wait for results (default: look once)", parseTimeout)
    .action(runCollect);
}

async function runCollect(flags: CollectFlags): Promise<void> {
  const rules = flags.rules && (await rulesFrom(flags));
  const report = (result: CollectResult) => showRun(result, flags, count(result.statuses.length, "new result"));
  await untilInterrupted((signal) =>
    new Dispatcher(flags).collect({ rules, timeoutMs: flags.timeout, signal, report }),
  );
}
