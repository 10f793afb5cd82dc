import { readPostageLog } from "../dazzle/output/postage-log.js";
import type { RuleSet } from "../rules/rule-set.js";
import { exists, fileOf } from "../stations/ticket.js";
import { error, InputError } from "../values/problem.js";
import { readTracking } from "../values/tracking.js";
import type { Value } from "./database.js";
import type { LedgerEntry, LedgerQuery, Reconciliation, Statuses } from "./entry.js";
import { followUp } from "./follow-up.js";
import { isActive } from "./lease.js";
import { ledgerPath } from "./path.js";
import { reconcile } from "./reconcile.js";
import { boughtAnswer, recordChange } from "./record.js";
import type { BatchRow, PrintRow } from "./rows.js";
import { type Store, withStore } from "./store.js";
import { Updates } from "./updates.js";

/** The record of what went to DAZzle, for a person to look at and decide on. It holds nothing open between calls. */
export class Ledger {
  readonly path: string;

  /** Without a path: `DAZZLE_RULES_LEDGER`, or else the one in the user's data folder. */
  constructor(path?: string) {
    this.path = ledgerPath(path);
  }

  /** Oldest first. */
  list(query: LedgerQuery = {}): Promise<LedgerEntry[]> {
    return this.#use((store) => entriesOf(store, find(store, query)));
  }

  /** The statuses and updates of prints that have a result, whether or not they were delivered. It changes nothing. */
  updates(query: LedgerQuery = {}, rules?: RuleSet): Promise<Statuses> {
    return this.#use(async (store) => {
      const updates = new Updates(rules);
      for (const print of find(store, query))
        if (print.answer && print.state !== "refunded" && print.state !== "released")
          await updates.add(print, store.batch(print.batch));
      return updates.made;
    });
  }

  /** Lets unknown or refunded orders go again: all of them, or none. It refuses while DAZzle may yet print one, unless forced. */
  release(orders: string | readonly string[], { force = false } = {}): Promise<LedgerEntry[]> {
    return this.#use(async (store) => {
      const ids = [...new Set([orders].flat())];
      await followUp(store);
      for (const { batch, piece, live, state } of force ? [] : ids.flatMap((order) => holdingPrints(store, order))) {
        const risk = live && state === "unknown" ? await riskOf(store.batch(batch)) : undefined;
        if (risk)
          throw refusal(
            "ledger/may-yet-print",
            `order ${piece.order} may yet be printed: ${risk.reason}`,
            `${risk.remedy}, or add --force`,
          );
      }
      const release = (print: PrintRow) => store.change(print, { state: "released", note: "released by a person" });
      return entriesOf(
        store,
        store.transaction(() => ids.flatMap((order) => holdingPrints(store, order)).map(release)),
      );
    });
  }

  /** Records that an unknown order was bought after all. */
  settle(order: string, tracking: string): Promise<LedgerEntry[]> {
    return this.#use((store) => {
      const { number, valid } = readTracking(tracking);
      if (valid === false || !/^[A-Z0-9]{10,}$/i.test(number))
        throw refusal("ledger/bad-tracking", `${tracking} is not a valid tracking number`, "compare it with the label");
      const settled = store.transaction(() => {
        const print = holdingPrints(store, order).findLast(({ live, state }) => live && state === "unknown");
        if (!print)
          throw refusal(
            "ledger/not-unknown",
            `order ${order} has no live print with an unknown result`,
            "see `ledger show`",
          );
        return recordChange(store, print, {
          state: "shipped",
          answer: boughtAnswer(number, null),
          note: "settled by a person",
        });
      });
      return entriesOf(store, [settled]);
    });
  }

  /** Settles unknown orders, and marks refunds, from the contents of DAZzle's postage log export. */
  reconcile(log: string | Uint8Array, { name = "<log>", trustUndated = false } = {}): Promise<Reconciliation> {
    return this.#use(async (store) => {
      const read = readPostageLog(log, name);
      await followUp(store);
      const { changed, problems } = store.transaction(() => reconcile(store, read, trustUndated));
      for (const { answer, piece, state } of changed)
        for (const problem of state === "shipped" ? (answer?.problems ?? []) : [])
          problems.push({ ...problem, severity: "error", message: `order ${piece.order}: ${problem.message}` });
      return { changed: entriesOf(store, changed), problems };
    });
  }

  /** A mistyped path must not look like an empty ledger. */
  async #use<T>(work: (store: Store) => T | Promise<T>): Promise<T> {
    await assertLedger(this.path);
    return withStore(this.path, work);
  }
}

/** @internal */
export async function assertLedger(file: string): Promise<void> {
  const help = "the first `print` creates it; give the --ledger that `print` was given";
  if (!(await exists(file)))
    throw new InputError(error("file-not-found", "there is no ledger here", { location: { file }, help }));
}

const refusal = (code: string, message: string, help: string) => new InputError(error(code, message, { help }));

function find(store: Store, { orders, state, since, undelivered, limit = -1 }: LedgerQuery): PrintRow[] {
  const terms: [string, Value | undefined][] = [
    ["order_id IN (SELECT value FROM json_each(?))", orders && JSON.stringify(orders.map(String))],
    ["state = ?", state],
    ["changed >= ?", since?.toISOString()],
    ["undelivered = ?", undelivered === undefined ? undefined : Number(undelivered)],
  ];
  const given = terms.filter((term): term is [string, Value] => term[1] !== undefined);
  const where = given.map(([sql]) => sql).join(" AND ") || "1";
  return store
    .prints(`${where} ORDER BY id DESC LIMIT ?`, ...given.map(([, value]) => value), Math.trunc(limit))
    .reverse();
}

/** The prints that hold an order until a person decides. Throws if there is none. */
function holdingPrints(store: Store, order: string): PrintRow[] {
  const prints = store.printsOf(String(order));
  const open = prints.filter(({ state }) => state === "unknown" || state === "refunded");
  if (open.length > 0) return open;
  const shipped = prints.findLast(({ state }) => state === "shipped");
  if (shipped)
    throw refusal(
      "ledger/shipped",
      `order ${order} has shipped, as ${shipped.answer?.tracking}`,
      `\`print --reprint ${order}\` buys another label`,
    );
  const why = prints.length === 0 ? "is not in the ledger" : "is not held by the ledger";
  throw refusal(
    "ledger/not-held",
    `order ${order} ${why}`,
    "nothing here keeps it from being printed; `ledger list` shows the ids",
  );
}

/** Why DAZzle may still print a batch, if it may. */
async function riskOf(batch: BatchRow): Promise<{ reason: string; remedy: string } | undefined> {
  const { phase, place, owner, program } = batch;
  if (phase === "ended") return undefined;
  if (isActive(owner))
    return { reason: `a print (process ${owner?.pid}) is still at work on it`, remedy: "let that end" };
  if (isActive(program)) return { reason: `DAZzle (process ${program?.pid}) is still running`, remedy: "close DAZzle" };
  if (place.kind !== "queue") return undefined;
  if (!(await exists(place.folder)))
    return { reason: `the queue ${place.folder} cannot be reached`, remedy: "connect it" };
  const queued = fileOf(place, "xml");
  if (!(await exists(queued))) return undefined;
  return { reason: `${queued} is still in the queue`, remedy: "close DAZzle and remove that file" };
}

function entriesOf(store: Store, prints: readonly PrintRow[]): LedgerEntry[] {
  const names = new Map([...new Set(prints.map(({ batch }) => batch))].map((id) => [id, store.batch(id).place.name]));
  return prints.map(({ piece, state, live, answer, note, batch, sent, changed, undelivered }) => ({
    order: piece.order,
    state,
    live,
    tracking: answer?.tracking ?? null,
    postage: answer?.postage ?? null,
    message: note || (answer?.message ?? "no result has come"),
    reference: piece.reference ?? "",
    name: piece.name ?? "",
    batch: names.get(batch) ?? "",
    sent,
    changed,
    undelivered,
  }));
}
