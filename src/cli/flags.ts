import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { EngineName } from "../rules/scope.js";

/** The rule file that commands use when `--rules` names none, if it is in the current folder. */
export const DEFAULT_RULES = "dazzle-rules.json";

export interface JsonFlag {
  readonly json?: boolean;
}

export interface RulesFlags extends JsonFlag {
  readonly rules?: readonly string[];
}

export interface OrderFlags extends RulesFlags {
  readonly source?: string;
  readonly live?: boolean;
  readonly date?: string;
  readonly engine?: EngineName;
}

export interface FormatFlags extends RulesFlags {
  readonly format?: string;
}

export interface LedgerFlags extends JsonFlag {
  readonly ledger?: string;
}

/** Collects the values of a flag that may be given more than once. */
export const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

export function withJson(command: Command): Command {
  return command.option("--json", "print the result as JSON");
}

export function withRules(command: Command): Command {
  const about = `a rule file or a folder of them; repeat it for more layers (default: ${DEFAULT_RULES}, if there is one)`;
  return withJson(command.option("-r, --rules <path>", about, repeated));
}

/** The arguments of every command that takes orders through the rules. */
export function withOrders(command: Command, liveMeans = "decide as for real postage"): Command {
  return command
    .argument("<orders...>", "order files: JSON, JSON Lines, CSV, TSV or xlsx; - is standard input")
    .option("--source <name>", "the order system that the files are from, if it is not to be recognised")
    .option("--live", liveMeans)
    .option("--date <day>", "the fact run.date, as 2026-12-20 (default: today)", parseDay)
    .addOption(
      new Option("--engine <name>", "reference has json-rules-engine evaluate every rule").choices([
        "fast",
        "reference",
      ]),
    );
}

export function withLedger(command: Command): Command {
  return command.option(
    "--ledger <file>",
    "the ledger's file (default: DAZZLE_RULES_LEDGER, or else one in your data folder)",
  );
}

export const FORMATS_HELP =
  "table, csv, json, or a source's: amazon, ebay, etsy, matrixify (for Shopify), paypal, shipstation, shopify, squarespace, tiktok, woocommerce";

export function withFormat(command: Command): Command {
  return command.addOption(new Option("--format <name>", FORMATS_HELP).conflicts("json"));
}

/** The flags of the commands that launch DAZzle or the simulator. */
export function withLaunchFlags(command: Command): Command {
  return command
    .option("--exe <path>", "DAZzle's program (default on Windows: the installed one)")
    .option("--simulator", "launch the simulator instead, which buys nothing")
    .option("--timeout <seconds>", "how long to wait for each batch (default: 600)", parseTimeout);
}

/** Reads seconds, and gives milliseconds. */
export function parseTimeout(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  throw new InvalidArgumentError("Write it as a number of seconds, like 90.");
}

function parseDay(text: string): string {
  if (isDay(text)) return text;
  throw new InvalidArgumentError("Give a day of the calendar, as 2026-12-20.");
}

/** `Date` would take the 31st of February for a day in March. */
export function isDay(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/** For the commands that are about rule files, and so also take them as arguments. */
export function namedRulePaths(named: readonly string[], flags: RulesFlags): readonly string[] {
  return named.length > 0 ? [...(flags.rules ?? []), ...named] : rulePaths(flags);
}

export const FIND_RULES = `name a rule file, or run this in the folder that has ${DEFAULT_RULES}; \`init\` writes one`;

export function rulePaths({ rules }: RulesFlags): readonly string[] {
  return rules ?? (existsSync(DEFAULT_RULES) ? [DEFAULT_RULES] : []);
}
