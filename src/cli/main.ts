import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packagePath } from "../values/package-root.js";
import { error, formatProblem, InputError, messageOf, type Problem } from "../values/problem.js";
import { addAuthoringCommands } from "./commands/authoring.js";
import { addCheckCommand } from "./commands/check.js";
import { addCompileCommands } from "./commands/compile.js";
import { addDispatchCommands } from "./commands/dispatch.js";
import { addPreviewCommand } from "./commands/preview.js";
import { COULD_NOT_RUN, printJson, tell } from "./terminal.js";

const EXIT_CODES = `
Exit codes:
  0  all is well
  1  finished, but something needs a person: held, rejected, unknown, a failed test
  2  could not run, and nothing was written`;

/** Each command loads its own code when it runs, so that none pays for the others at start-up. */
export async function main(argv: readonly string[]): Promise<void> {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };
  const program = new Command("dazzle-rules")
    .description("Turn orders and rule files into batches for Endicia's DAZzle, and its results into order updates.")
    .version(version)
    .showHelpAfterError("(--help lists the options)")
    .addHelpText("after", EXIT_CODES)
    .exitOverride();
  for (const add of [addCompileCommands, addDispatchCommands, addAuthoringCommands, addCheckCommand, addPreviewCommand])
    add(program);
  try {
    await program.parseAsync(argv);
  } catch (thrown) {
    if (thrown instanceof CommanderError && thrown.exitCode === 0) return;
    process.exitCode = COULD_NOT_RUN;
    const problems = problemsOf(thrown);
    // Commander has had its say already.
    if (!(thrown instanceof CommanderError)) tell(problems.map(formatProblem).join("\n\n"));
    if (argv.includes("--json")) printJson({ problems });
  }
}

function problemsOf(thrown: unknown): readonly Problem[] {
  if (thrown instanceof InputError) return thrown.problems;
  if (thrown instanceof CommanderError)
    return [error("usage", thrown.message.replace(/^error: /, ""), { help: "see --help" })];
  const trace = thrown instanceof Error && thrown.stack ? thrown.stack : messageOf(thrown);
  return [error("internal", trace, { help: "this is a fault in dazzle-rules; please report it" })];
}
