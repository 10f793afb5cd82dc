import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packagePath } from "../values/package-root.js";
import { formatProblem } from "../values/problem.js";
import { addAuthoringCommands } from "./commands/authoring.js";
import { addCheckCommand } from "./commands/check.js";
import { addCompileCommands } from "./commands/compile.js";
import { addDispatchCommands } from "./commands/dispatch.js";
import { addPreviewCommand } from "./commands/preview.js";
import { problemsOf } from "./failure.js";
import { COULD_NOT_RUN, commandLine, printJson, table, tell } from "./terminal.js";

/** Each command loads its own code when it runs, so that none pays for the others at start-up. */
export async function main(argv: readonly string[]): Promise<void> {
  try {
    await makeProgram().parseAsync(argv);
  } catch (thrown) {
    if (thrown instanceof CommanderError && thrown.exitCode === 0) return;
    process.exitCode = COULD_NOT_RUN;
    const problems = problemsOf(thrown);
    // Commander has had its say already.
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
  for (const add of [addAuthoringCommands, addCheckCommand, addPreviewCommand]) add(program);
  program.commandsGroup("Printing, with a ledger of what was bought:");
  addDispatchCommands(program);
  program.commandsGroup("Files only, to hand to DAZzle yourself:");
  addCompileCommands(program);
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
