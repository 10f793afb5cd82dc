import { type Command, InvalidArgumentError } from "commander";
import type { Route } from "../../dispatch/settings.js";
import { withJson, withOrders, withRules } from "../flags.js";
import { addLedgerCommands, withFormat, withLedger } from "./ledger.js";

const SIMULATOR_FLAGS = {
  "--results <folder>": "the folder here that stands for the one in OutputFile",
  "--reject <list>": "packages to reject, by reference, name or ID, with a code: 1001,1002=-4,id:3=-12",
  "--omit-rejected <yes|no>": "leave rejected packages out of the output",
  "--stall-after <count>": "hang after so many packages of a batch",
  "--die-after <count>": "die after so many packages of a batch",
  "--delay-ms <count>": "the time that each package takes",
  "--output <fault>": "spoil the output: malformed, truncated, slow, unescaped or none",
  "--journal <file>": "add a line of JSON to this file for each package",
  "--state <file>": "carry options over to the next run in this file",
  "--interval-ms <count>": "how often to look at the queue",
};

export function addDispatchCommands(program: Command): void {
  withProgram(
    withOrders(
      withFormat(withLedger(withRules(program.command("print")))),
      "buy real postage; without it the labels are tests",
    ),
  )
    .description("send orders to DAZzle, each at most once, and report the results")
    .option("--endiciatool [path]", "print with the Mac's endiciatool")
    .option("--queue [folder]", "the folder that DAZzle monitors (default on Windows: the one in its preferences)")
    .option("--results <folder>", "where DAZzle's output is kept; --queue needs it")
    .option("--results-as-seen <path>", "that folder as DAZzle's machine spells it (default: dazzle.resultsFolder)")
    .option(
      "--route <rule>",
      "batch:NAME=FOLDER or layout:NAME=FOLDER sends batches to another queue; repeat it",
      route,
    )

    .option("--reprint <id>", "buy a shipped order again; repeat it for more", (id, ids: string[] = []) => [...ids, id])
    .option("--no-wait", "return once the batches are handed over; `collect` gets the results")
    .option("-y, --yes", "buy live postage without asking")
    .action(async (orders, flags) => (await import("../run/print.js")).runPrint(orders, flags));

  withFormat(withLedger(withRules(program.command("collect"))))
    .description("pick up the results of earlier prints, and any update that has reached nobody")
    .option("--results <folder>", "where DAZzle's output is, if not where `print` expected it")

    .option("--timeout <seconds>", "how long to wait for results (default: look once)", seconds)
    .action(async (flags) => (await import("../run/print.js")).runCollect(flags));

  withProgram(withOrders(withRules(program.command("verify"))))
    .description("have DAZzle check the orders' addresses, and show its corrections")
    .action(async (orders, flags) => (await import("../run/verify.js")).runVerify(orders, flags));

  addLedgerCommands(program);

  const simulate = withJson(program.command("simulate"))
    .description("run the simulator of DAZzle, on one batch or on a monitored folder; it buys nothing")
    .argument("[batch]", "an XML file to print, as DAZzle does when it is launched")
    .option("--queue <folder>", "the folder to monitor, until Ctrl-C")
    .option("--once", "stop when the folder is empty")
    .action(async (batch, flags) => (await import("../run/simulate.js")).runSimulate(batch, flags));
  for (const [flag, about] of Object.entries(SIMULATOR_FLAGS)) simulate.option(flag, about);
}

function withProgram(command: Command): Command {
  return command
    .option("--exe <path>", "DAZzle's program (default on Windows: the installed one)")
    .option("--simulator", "launch the simulator instead, which buys nothing")
    .option("--timeout <seconds>", "how long to wait for each batch (default: 600)", seconds);
}

/** In milliseconds. */
function seconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  throw new InvalidArgumentError("Write it as a number of seconds, like 90.");
}

function route(text: string, earlier: Route[] = []): Route[] {
  const [, key, pattern, queue] = /^(batch|layout):([^=]+)=(.+)$/.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Write it as batch:NAME=FOLDER or layout:NAME=FOLDER.");
  return [...earlier, { [key]: pattern, queue }];
}
