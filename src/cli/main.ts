import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packagePath } from "../values/package-root.js";
import { formatProblem } from "../values/problem.js";
import { addCheckCommand } from "./commands/check.js";
import { addCollectCommand } from "./commands/collect.js";
import { addCompileCommand } from "./commands/compile.js";
import { addDiffCommand } from "./commands/diff.js";
import { addExplainCommand } from "./commands/explain/explain.js";
import { addInitCommand } from "./commands/init.js";
import { addLedgerCommand } from "./commands/ledger/ledger.js";
import { addPreviewCommand } from "./commands/preview/preview.js";
import { addPrintCommand } from "./commands/print.js";
import { addSimulateCommand } from "./commands/simulate.js";
import { addStatusCommand } from "./commands/status.js";
import { addTestCommand } from "./commands/test.js";
import { addVerifyCommand } from "./commands/verify.js";
import { problemsOf } from "./failure.js";
import { COULD_NOT_RUN, commandLine, printJson, table, tell } from "./terminal.js";

export async function main(argv: readonly string[]): Promise<void> {
  try {
    await makeProgram().parseAsync(argv);
  } catch (thrown) {
    if (thrown instanceof CommanderError && thrown.exitCode === 0) return;
    process.exitCode = COULD_NOT_RUN;
    const problems = problemsOf(thrown);
    // Commander has already printed its own errors.
    if (!(thrown instanceof CommanderError)) tell(problems.map(formatProblem).join("\n\n"));
    if (argv.includes("--json")) printJson({ problems });
  }
}

function makeProgram(): Command {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };
  const program = new Command("dazzle-rules")
    .description("Turn orders and rule files into batches for Endicia's DAZzle, and its results into order updates.")
    .version(version)
    .showHelpAfterError("(--help lists the options)")
    .addHelpText("after", closingHelp)
    .exitOverride();
  program.commandsGroup("Writing rules:");
  addInitCommand(program);
  addExplainCommand(program);
  addTestCommand(program);
  addDiffCommand(program);
  addCheckCommand(program);
  addPreviewCommand(program);
  program.commandsGroup("Printing, with a ledger of what was bought:");
  addPrintCommand(program);
  addCollectCommand(program);
  addVerifyCommand(program);
  addLedgerCommand(program);
  addSimulateCommand(program);
  program.commandsGroup("Files only, to hand to DAZzle yourself:");
  addCompileCommand(program);
  addStatusCommand(program);
  return program.commandsGroup("Help:").helpCommand(true);
}

function closingHelp(): string {
  const start = [
    [commandLine("init", "orders.csv"), "write rules for your shop's export"],
    [commandLine("preview", "orders.csv"), "see the labels"],
    [commandLine("print", "orders.csv", "--simulator"), "rehearse; nothing buys postage by default"],
  ];
  return `
To start:
${table(start, "  ")}

Exit codes:
  0  all is well
  1  finished, but something needs a person: held, rejected, unknown, a failed test
  2  could not run, and nothing was written

The pages that messages call docs/ are in ${packagePath("docs")}`;
}
