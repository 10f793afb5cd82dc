import type { LedgerEntry, LedgerQuery } from "../../ledger/entry.js";
import { Ledger } from "../../ledger/ledger.js";
import { readBytes } from "../../values/files.js";
import { error, formatProblem, InputError, isError } from "../../values/problem.js";
import type { JsonFlag } from "../flags.js";
import { rulesFrom } from "../inputs.js";
import { type FormatFlags, showStatuses } from "../show-run.js";
import { count, NEEDS_A_PERSON, print, printJson, table, tell } from "../terminal.js";

interface LedgerFlags extends JsonFlag {
  readonly ledger?: string;
}

export async function runList(flags: LedgerFlags & LedgerQuery): Promise<void> {
  const ledger = new Ledger(flags.ledger);
  const entries = await ledger.list({ ...flags, limit: flags.limit || undefined });
  if (entries.length === flags.limit && flags.limit > 0)
    tell(`These are the latest ${flags.limit}; --limit 0 lists all.`);
  show(entries, flags, `${count(entries.length, "print")} in ${ledger.path}`);
}

export async function runShow(order: string, flags: LedgerFlags): Promise<void> {
  const entries = await new Ledger(flags.ledger).list({ orders: [order] });
  if (entries.length === 0)
    throw new InputError(
      error("ledger/no-such-order", `order ${order} is not in the ledger`, { help: "`ledger list` shows the ids" }),
    );
  if (flags.json) return printJson(entries);
  const blocks = entries.map((entry) => {
    const { reference, name, batch, tracking, postage, message, undelivered } = entry;
    const times = { sent: localTime(entry.sent), changed: localTime(entry.changed) };
    const rows = {
      reference,
      to: name,
      batch,
      ...times,
      tracking,
      postage,
      message,
      update: undelivered && "not delivered; `collect` gives it",
    };
    return `Order ${order}: ${stateOf(entry)}\n${table(
      Object.entries(rows).flatMap(([key, text]) => (text ? [[key, text]] : [])),
      "  ",
    )}`;
  });
  print(blocks.join("\n\n"));
}

export async function runUpdates(
  orders: readonly string[],
  flags: LedgerFlags & LedgerQuery & FormatFlags,
): Promise<void> {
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

export async function runRelease(
  orders: readonly string[],
  flags: LedgerFlags & { readonly force?: boolean },
): Promise<void> {
  const released = await new Ledger(flags.ledger).release(orders, flags);
  show(released, flags, `${count(released.length, "print")} released.`);
}

export async function runSettle(order: string, flags: LedgerFlags & { readonly tracking: string }): Promise<void> {
  show(await new Ledger(flags.ledger).settle(order, flags.tracking), flags, "`collect` gives its update.");
}

export async function runReconcile(
  name: string,
  flags: LedgerFlags & { readonly trustUndated?: boolean },
): Promise<void> {
  const result = await new Ledger(flags.ledger).reconcile(readBytes(name, "postage log"), {
    name,
    trustUndated: flags.trustUndated,
  });
  const { changed, problems } = result;
  if (problems.some(isError)) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson(result);
  for (const problem of problems) tell(`${formatProblem(problem)}\n`);
  const shipped = changed.filter(({ state }) => state === "shipped").length;
  show(
    changed,
    flags,
    `${shipped} found shipped, ${changed.length - shipped} refunded.${shipped > 0 ? " `collect` gives the updates." : ""}`,
  );
}

const stateOf = ({ state, live }: LedgerEntry) => (live || state === "tested" ? state : `${state} (test)`);

function localTime(iso: string): string {
  // Sweden writes dates as ISO does.
  return new Date(iso).toLocaleString("sv-SE").slice(0, 16);
}

function show(entries: readonly LedgerEntry[], { json }: JsonFlag, closing: string): void {
  const rows = entries.map((entry) => [
    entry.order,
    stateOf(entry),
    localTime(entry.sent),
    entry.tracking ?? "",
    entry.postage ?? "",
    entry.message,
  ]);
  if (json) printJson(entries);
  else
    print(
      rows.length === 0
        ? closing
        : `${table([["order", "state", "sent", "tracking", "postage", "message"], ...rows])}\n${closing}`,
    );
}
