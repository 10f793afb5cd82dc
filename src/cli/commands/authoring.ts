import { type Command, InvalidArgumentError } from "commander";
import { withJson, withOrders, withRules } from "../flags.js";

export function addAuthoringCommands(program: Command): void {
  withJson(program.command("init"))
    .description("write a first rule file and a products table; nothing is overwritten")
    .argument("[orders...]", "an export to fit them to")
    .option("--source <name>", "the order system that it is from, if it is not to be recognised")
    .action(async (orders, flags) => (await import("../run/init.js")).runInit(orders, flags));

  withOrders(withRules(program.command("explain")))
    .description("show why an order gets what it gets")
    .requiredOption("--order <id>", "the order's id or reference")
    .option("--rule <name>", "show why this rule did or did not fire")
    .option("--all", "give every option a row, and cut no value")
    .action(async (orders, flags) => (await import("../run/explain.js")).runExplain(orders, flags));

  withRules(program.command("test"))
    .description("run the tests of the rule files")
    .argument("[rules...]", "rule files or folders, as with --rules")
    .option("--coverage", "list the rules that no test fires")
    .option("--min-coverage <percent>", "fail unless the tests fire this share of the rules", percent)
    .option(
      "--cover <name>",
      "count these rules for coverage instead of your own; wildcards work, and it may be repeated",
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option("--built-in", "also run the tests of the built-in files, and count their rules")
    .action(async (paths, flags) => (await import("../run/test.js")).runTest(paths, flags));

  const diff = program
    .command("diff")
    .argument("<old>", "the rule file or folder as it was")
    .argument("<new>", "the rule file or folder as it is to be");
  withOrders(withJson(diff))
    .description("replay orders through two rule sets, and show what changes")
    .option("--fail-on-change", "exit with 1 for any change, not only for a newly held order")
    .action(async (old, now, orders, flags) => (await import("../run/diff.js")).runDiff(old, now, orders, flags));
}

function percent(text: string): number {
  const number = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (number <= 100) return number;
  throw new InvalidArgumentError("Give a number from 0 to 100.");
}
