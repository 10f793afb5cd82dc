import { type Command, InvalidArgumentError, Option } from "commander";
import { LEDGER_STATES } from "../../ledger/entry.js";
import { isDay, withJson, withRules } from "../flags.js";

export function withLedger(command: Command): Command {
  return command.option(
    "--ledger <file>",
    "the ledger's file (default: DAZZLE_RULES_LEDGER, or else one in your data folder)",
  );
}

export function withFormat(command: Command): Command {
  const about = "table, csv, json, or a source's: amazon, ebay, etsy, shopify, woocommerce";
  return command.addOption(new Option("--format <name>", about).conflicts("json"));
}

export function addLedgerCommands(program: Command): void {
  const ledger = program.command("ledger").description("see what was printed, and settle what is unknown");
  const add = (name: string, about: string, flags = withJson) =>
    withLedger(flags(ledger.command(name))).description(about);
  const run = () => import("../run/ledger.js");

  withFilters(add("list", "list the latest prints"))
    .option("--limit <count>", "how many to list; 0 lists all", whole, 100)
    .action(async (flags) => (await run()).runList(flags));

  add("show", "show every print of an order")
    .argument("<order>", "the order's id")
    .action(async (order, flags) => (await run()).runShow(order, flags));

  withFormat(
    withFilters(
      add("updates", "give the updates of some prints again, such as --since today; nothing changes", withRules),
    ),
  )
    .argument("[orders...]", "the orders' ids")
    .action(async (orders, flags) => (await run()).runUpdates(orders, flags));

  add("release", "let unknown or refunded orders go again")
    .argument("<orders...>", "the orders' ids")
    .option("--force", "even if DAZzle may yet print them")
    .action(async (orders, flags) => (await run()).runRelease(orders, flags));

  add("settle", "record that an unknown order was bought")
    .argument("<order>", "the order's id")
    .requiredOption("--tracking <number>", "the number on its label")
    .action(async (order, flags) => (await run()).runSettle(order, flags));

  add("reconcile", "settle unknown orders, and mark refunds, from DAZzle's postage log")
    .argument("<log>", "the log, exported as XML or tab-separated")
    .option("--trust-undated", "take lines with no time, from an export that has no older label of the same reference")
    .action(async (log, flags) => (await run()).runReconcile(log, flags));
}

function withFilters(command: Command): Command {
  return command
    .addOption(new Option("--state <state>", "only prints in this state").choices(LEDGER_STATES))
    .option("--since <time>", "only those changed since a local time: today, 2026-12-20 or 2026-12-20T14:30", moment)
    .option("--undelivered", "only those whose update has reached nobody");
}

function whole(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Write it like 20.");
}

function moment(text: string): Date {
  if (text === "today") return new Date(new Date().setHours(0, 0, 0, 0));
  const [, day, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d))?$/.exec(text) ?? [];
  const date = new Date(`${day}T${time}`);
  if (day && isDay(day) && !Number.isNaN(date.getTime())) return date;
  throw new InvalidArgumentError("Write it as today, 2026-12-20 or 2026-12-20T14:30.");
}
