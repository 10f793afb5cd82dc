import { type Command, InvalidArgumentError } from "commander";
import { withRules } from "../flags.js";

export function addAuthoringCommands(program: Command): void {
  withRules(program.command("test"))
    .description("run the tests of the rule files")
    .option("--coverage", "list the rules that no test fires")
    .option("--min-coverage <percent>", "fail unless the tests fire this share of the rules", percent)
    .option(
      "--cover <name>",
      "count these rules for coverage instead of your own; wildcards work, and it may be repeated",
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option("--built-in", "also run the tests of the built-in files, and count their rules")
    .action(async (flags) => (await import("../run/test.js")).runTest(flags));
}

function percent(text: string): number {
  const number = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (number <= 100) return number;
  throw new InvalidArgumentError("Give a number from 0 to 100.");
}
