import type { CompileOptions, Records } from "../compile/decide-all.js";
import { readOrders } from "../input/read-orders.js";
import { loadRules } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { type OrderFlags, type RulesFlags, rulePaths } from "./flags.js";
import { withProgress } from "./order-progress.js";

export function rulesFrom(flags: RulesFlags): Promise<RuleSet> {
  return loadRules(rulePaths(flags));
}

export function ordersFrom(paths: readonly string[], rules: RuleSet, { source }: OrderFlags): Records {
  const records = readOrders(paths, rules, { source });
  return process.stderr.isTTY ? { [Symbol.iterator]: () => withProgress(records, process.stderr) } : records;
}

export function compileOptions({ live, date, engine }: OrderFlags): CompileOptions {
  return { live, date, engine, keepRecords: false };
}
