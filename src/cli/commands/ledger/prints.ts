import type { LedgerEntry } from "../../../ledger/entry.js";
import type { JsonFlag } from "../../flags.js";
import { print, printJson, table } from "../../terminal.js";

const HEADINGS = ["order", "state", "sent", "tracking", "postage", "message"];

/** Shows a row for each print, and then the `closing` line. */
export function listPrints(entries: readonly LedgerEntry[], { json }: JsonFlag, closing: string): void {
  const rows = entries.map((entry) => [
    entry.order,
    stateOf(entry),
    localTime(entry.sent),
    entry.tracking ?? "",
    entry.postage ?? "",
    entry.message,
  ]);
  if (json) printJson(entries);
  else print(rows.length === 0 ? closing : `${table([HEADINGS, ...rows])}\n${closing}`);
}

/** All that the ledger knows of one print. */
export function describePrint(order: string, entry: LedgerEntry): string {
  const { reference, name, batch, tracking, postage, message, undelivered } = entry;
  const [sent, changed] = [localTime(entry.sent), localTime(entry.changed)];
  const update = undelivered && "not delivered; `collect` gives it";
  const fields = { reference, to: name, batch, sent, changed, tracking, postage, message, update };
  const rows = Object.entries(fields).flatMap(([key, text]) => (text ? [[key, text]] : []));
  return `Order ${order}: ${stateOf(entry)}\n${table(rows, "  ")}`;
}

const stateOf = ({ state, live }: LedgerEntry) => (live || state === "tested" ? state : `${state} (test)`);

function localTime(iso: string): string {
  // Sweden writes dates as ISO does.
  return new Date(iso).toLocaleString("sv-SE").slice(0, 16);
}
