import type { Command } from "commander";
import { explainOrder } from "../../../authoring/explain/order.js";
import { explainRule } from "../../../authoring/explain/rule.js";
import { type OrderFlags, withOrders, withRules } from "../../flags.js";
import { compileOptions, ordersFrom, rulesFrom } from "../../inputs.js";
import { NEEDS_A_PERSON, print, printJson } from "../../terminal.js";
import { describeOrder } from "./describe-order.js";
import { describeRule } from "./describe-rule.js";

interface ExplainFlags extends OrderFlags {
  readonly order: string;
  readonly rule?: string;
  readonly all?: boolean;
}

export function addExplainCommand(program: Command): void {
  withOrders(withRules(program.command("explain")))
    .description("show why an order gets what it gets")
    .requiredOption("--order <id>", "the order's id or reference")
    .option("--rule <name>", "show why this rule did or did not fire")
    .option("--all", "give every option a row, and cut no value")
    .action(runExplain);
}

async function runExplain(paths: readonly string[], flags: ExplainFlags): Promise<void> {
  const rules = await rulesFrom(flags);
  const orders = ordersFrom(paths, rules, flags);
  if (flags.rule !== undefined) {
    const explained = await explainRule(orders, rules, flags.order, flags.rule, compileOptions(flags));
    return flags.json ? printJson(explained) : print(explained.map(describeRule).join("\n\n"));
  }
  const explained = await explainOrder(orders, rules, flags.order, compileOptions(flags));
  if (explained.outcome === "held") process.exitCode = NEEDS_A_PERSON;
  return flags.json ? printJson(explained) : print(describeOrder(explained, flags.all === true));
}
