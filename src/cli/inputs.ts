import type { CompileOptions, Records } from "../compile/entries.js";
import { readRecords } from "../orders/records.js";
import { loadRules } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { type OrderFlags, type RulesFlags, rulePaths } from "./flags.js";

export function rulesFrom(flags: RulesFlags): Promise<RuleSet> {
  return loadRules(rulePaths(flags));
}

/** The records of order files, to be read once. */
export async function ordersFrom(paths: readonly string[], _rules: RuleSet, _flags: OrderFlags): Promise<Records> {
  return readRecords(paths);
}

export function compileOptions({ live, date, engine }: OrderFlags): CompileOptions {
  return { live, date, engine, keepRecords: false };
}
