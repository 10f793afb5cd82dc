import { type Command, InvalidArgumentError, Option } from "commander";
import { LEDGER_STATES, type LedgerQuery } from "../../../ledger/entry.js";
import { Ledger } from "../../../ledger/ledger.js";
import { readBytes } from "../../../values/files.js";
import { error, formatProblem, InputError, isError } from "../../../values/problem.js";
import { type FormatFlags, isDay, type LedgerFlags, withFormat, withJson, withLedger, withRules } from "../../flags.js";
import { rulesFrom } from "../../inputs.js";
import { showStatuses } from "../../show-run.js";
import { count, NEEDS_A_PERSON, print, printJson, tell } from "../../terminal.js";
import { describePrint, listPrints } from "./prints.js";

export function addLedgerCommand(program: Command): void {
  const ledger = program.command("ledger").description("see what was printed, and settle what is unknown");
  const add = (name: string, about: string, flags = withJson) =>
    withLedger(flags(ledger.command(name))).description(about);

  withFilters(add("list", "list the latest prints"))
    .option("--limit <count>", "how many to list; 0 lists all", parseCount, 100)
    .action(runList);

  add("show", "show every print of an order").argument("<order>", "the order's id").action(runShow);

  withFormat(
    withFilters(
      add("updates", "give the updates of some prints again, such as --since today; nothing changes", withRules),
    ),
  )
    .argument("[orders...]", "the orders' ids")
    .action(runUpdates);

  add("release", "let unknown or refunded orders go again")
    .argument("<orders...>", "the orders' ids")
    .option("--force", "even if DAZzle may yet print them")
    .action(runRelease);

  add("settle", "record that an unknown order was bought")
    .argument("<order>", "the order's id")
    .requiredOption("--tracking <number>", "the number on its label")
    .action(runSettle);

  add("reconcile", "settle unknown orders, and mark refunds, from DAZzle's postage log")
    .argument("<log>", "the log, exported as XML or tab-separated")
    .option("--trust-undated", "take lines with no time, from an export that has no older label of the same reference")
    .action(runReconcile);
}

async function runList(flags: LedgerFlags & LedgerQuery): Promise<void> {
  const ledger = new Ledger(flags.ledger);
  const entries = await ledger.list({ ...flags, limit: flags.limit || undefined });
  if (entries.length === flags.limit && flags.limit > 0)
    tell(`These are the latest ${flags.limit}; --limit 0 lists all.`);
  listPrints(entries, flags, `${count(entries.length, "print")} in ${ledger.path}`);
}

async function runShow(order: string, flags: LedgerFlags): Promise<void> {
  const entries = await new Ledger(flags.ledger).list({ orders: [order] });
  if (entries.length === 0)
    throw new InputError(
      error("ledger/no-such-order", `order ${order} is not in the ledger`, { help: "`ledger list` shows the ids" }),
    );
  if (flags.json) return printJson(entries);
  print(entries.map((entry) => describePrint(order, entry)).join("\n\n"));
}

async function runUpdates(orders: readonly string[], flags: LedgerFlags & LedgerQuery & FormatFlags): Promise<void> {
  if (orders.length === 0 && !flags.since && !flags.undelivered && !flags.state)
    throw new InputError(
      error("usage", "say which updates to give", {
        help: "give order ids, --since today, --since DAY or --undelivered",
      }),
    );
  const rules = flags.rules && (await rulesFrom(flags));
  const found = await new Ledger(flags.ledger).updates(
    { ...flags, orders: orders.length > 0 ? orders : undefined },
    rules,
  );
  const { statuses } = found;
  const missing = orders.filter((id) => !statuses.some(({ order }) => order === id));
  if (missing.length > 0 || statuses.length === 0)
    tell(`The ledger has no such update${missing.length > 0 ? ` for ${missing.join(", ")}` : ""}.`);
  if (missing.length > 0 || statuses.some(({ problems }) => problems.some(isError))) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) printJson(statuses);
  else await showStatuses(found, flags);
}

async function runRelease(orders: readonly string[], flags: LedgerFlags & { readonly force?: boolean }): Promise<void> {
  const released = await new Ledger(flags.ledger).release(orders, flags);
  listPrints(released, flags, `${count(released.length, "print")} released.`);
}

async function runSettle(order: string, flags: LedgerFlags & { readonly tracking: string }): Promise<void> {
  listPrints(await new Ledger(flags.ledger).settle(order, flags.tracking), flags, "`collect` gives its update.");
}

async function runReconcile(name: string, flags: LedgerFlags & { readonly trustUndated?: boolean }): Promise<void> {
  const result = await new Ledger(flags.ledger).reconcile(readBytes(name, "postage log"), {
    name,
    trustUndated: flags.trustUndated,
  });
  const { changed, problems } = result;
  if (problems.some(isError)) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson(result);
  for (const problem of problems) tell(`${formatProblem(problem)}\n`);
  const shipped = changed.filter(({ state }) => state === "shipped").length;
  listPrints(
    changed,
    flags,
    `${shipped} found shipped, ${changed.length - shipped} refunded.${shipped > 0 ? " `collect` gives the updates." : ""}`,
  );
}

function withFilters(command: Command): Command {
  return command
    .addOption(new Option("--state <state>", "only prints in this state").choices(LEDGER_STATES))
    .option("--since <time>", "only those changed since a local time: today, 2026-12-20 or 2026-12-20T14:30", parseTime)
    .option("--undelivered", "only those whose update has reached nobody");
}

function parseCount(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Write it like 20.");
}

function parseTime(text: string): Date {
  if (text === "today") return new Date(new Date().setHours(0, 0, 0, 0));
  const [, day, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d))?$/.exec(text) ?? [];
  const date = new Date(`${day}T${time}`);
  if (day && isDay(day) && !Number.isNaN(date.getTime())) return date;
  throw new InvalidArgumentError("Write it as today, 2026-12-20 or 2026-12-20T14:30.");
}
