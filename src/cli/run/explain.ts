import { explainOrder } from "../../authoring/explain/order.js";
import { explainRule } from "../../authoring/explain/rule.js";
import { describeOrder } from "../explain-order.js";
import { describeRule } from "../explain-rule.js";
import type { OrderFlags } from "../flags.js";
import { compileOptions, ordersFrom, rulesFrom } from "../inputs.js";
import { NEEDS_A_PERSON, print, printJson } from "../terminal.js";

interface ExplainFlags extends OrderFlags {
  readonly order: string;
  readonly rule?: string;
  readonly all?: boolean;
}

export async function runExplain(paths: readonly string[], flags: ExplainFlags): Promise<void> {
  const rules = await rulesFrom(flags);
  const orders = await ordersFrom(paths, rules, flags);
  if (flags.rule !== undefined) {
    const explained = await explainRule(orders, rules, flags.order, flags.rule, compileOptions(flags));
    return flags.json ? printJson(explained) : print(explained.map(describeRule).join("\n\n"));
  }
  const explained = await explainOrder(orders, rules, flags.order, compileOptions(flags));
  if (explained.outcome === "held") process.exitCode = NEEDS_A_PERSON;
  return flags.json ? printJson(explained) : print(describeOrder(explained, flags.all === true));
}
