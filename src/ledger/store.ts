import { aliasOf, type Identity, isSameOrder } from "../compile/same-order.js";
import { Database, type Value } from "./database.js";
import type { LedgerState } from "./entry.js";
import { isActive } from "./lease.js";
import { ledgerPath } from "./path.js";
import type { Answer, BatchDetails, BatchRow, Phase, PrintRow, StoredPackage } from "./rows.js";

type RawBatch = Pick<BatchRow, "id" | "phase"> & { details: string };
type RawPrint = Omit<PrintRow, "live" | "undelivered" | "piece" | "answer"> & {
  live: number;
  undelivered: number;
  piece: string;
  answer: string | null;
};

export interface Change {
  readonly state: LedgerState;
  /** A new answer is a new update, which has to be delivered. */
  readonly answer?: Answer;
  readonly note?: string;
  readonly live?: boolean;
}

/** The ledger's rows. A caller that writes what depends on a read does both inside `transaction`. */
export class Store extends Database {
  batch(id: number): BatchRow {
    const [batch] = this.#batches("id = ?", id);
    if (!batch) throw new RangeError(`the ledger has no batch ${id}`);
    return batch;
  }

  /** The batches that may still bring a result, or have files to clear. */
  openBatches(): BatchRow[] {
    return this.#batches("open = 1 ORDER BY id");
  }

  addBatch(details: BatchDetails, packages: readonly StoredPackage[]): BatchRow {
    const { id } = this.run(
      "INSERT INTO batches (phase, open, details) VALUES ('claimed', 1, ?)",
      JSON.stringify(details),
    );
    const { live, created } = details;
    const sql = `INSERT INTO prints (batch, order_id, alias, live, state, sent, changed, piece) VALUES (?, ?, ?, ?, 'unknown', ?, ?, ?)`;
    for (const piece of packages)
      this.run(sql, id, piece.order, aliasOf(piece), Number(live), created, created, JSON.stringify(piece));
    return { ...details, id, phase: "claimed" };
  }

  updateBatch(id: number, changes: Partial<BatchDetails> & { phase?: Phase }): BatchRow {
    const batch = { ...this.batch(id), ...changes };
    const details = JSON.stringify({ ...batch, id: undefined, phase: undefined });
    this.run("UPDATE batches SET phase = ?, details = ? WHERE id = ?", batch.phase, details, id);
    return batch;
  }

  /** Moves a batch on, unless another process has moved it first. */
  advance(id: number, from: Phase, changes: Partial<BatchDetails> & { phase: Phase }): boolean {
    return this.transaction(() => {
      if (this.batch(id).phase !== from) return false;
      this.updateBatch(id, changes);
      return true;
    });
  }

  closeBatch(id: number): void {
    this.run("UPDATE batches SET open = 0 WHERE id = ?", id);
  }

  /** `where` is our own SQL; whatever a user gave goes in `values`. */
  prints(where: string, ...values: Value[]): PrintRow[] {
    const columns = "id, batch, live, state, undelivered, sent, changed, note, piece, answer";
    return this.all<RawPrint>(`SELECT ${columns} FROM prints WHERE ${where}`, ...values).map((raw) => ({
      ...raw,
      live: raw.live === 1,
      undelivered: raw.undelivered === 1,
      piece: JSON.parse(raw.piece),
      answer: raw.answer === null ? undefined : JSON.parse(raw.answer),
    }));
  }

  printsOf(order: string): PrintRow[] {
    return this.prints("order_id = ? ORDER BY id", order);
  }

  /** The prints of what looks like the same order under another id. */
  printsUnderOtherIds(identity: Identity): PrintRow[] {
    return this.prints("alias = ? ORDER BY id", aliasOf(identity)).filter(({ piece }) => isSameOrder(identity, piece));
  }

  printsIn(batch: number): PrintRow[] {
    return this.prints("batch = ? ORDER BY id", batch);
  }

  hasUnknownPrints(batch: number): boolean {
    // The + makes SQLite use the index of batches, and not that of states.
    return this.all("SELECT 1 FROM prints WHERE batch = ? AND +state = 'unknown' LIMIT 1", batch).length > 0;
  }

  /** The batches that have an update to deliver, and no running print to deliver it. */
  undeliveredBatches(): BatchRow[] {
    const ids = this.all<{ batch: number }>("SELECT batch FROM prints WHERE undelivered = 1 ORDER BY id");
    return [...new Set(ids.map(({ batch }) => batch))]
      .map((id) => this.batch(id))
      .filter(({ owner }) => !isActive(owner));
  }

  change(print: PrintRow, { state, answer, note = "", live = print.live }: Change): PrintRow {
    const changed = new Date().toISOString();
    // An update from before a release or a refund is no longer true, so it is not delivered.
    const undelivered = state !== "released" && state !== "refunded" && (answer !== undefined || print.undelivered);
    const now = { ...print, state, live, note, changed, undelivered, answer: answer ?? print.answer };
    const sql =
      "UPDATE prints SET (state, live, note, changed, undelivered, tracking, answer) = (?, ?, ?, ?, ?, ?, ?) WHERE id = ?";
    const answerColumns = now.answer ? [now.answer.tracking, JSON.stringify(now.answer)] : [null, null];
    this.run(sql, state, Number(live), note, changed, Number(undelivered), ...answerColumns, print.id);
    return now;
  }

  /** A print whose answer has changed since it was read stays undelivered. */
  markDelivered(prints: readonly PrintRow[]): void {
    if (prints.length === 0) return;
    const sql = "UPDATE prints SET undelivered = 0 WHERE id = ? AND answer = ?";
    this.transaction(() => {
      for (const { id, answer } of prints) this.run(sql, id, JSON.stringify(answer ?? null));
    });
  }

  #batches(where: string, ...values: Value[]): BatchRow[] {
    return this.all<RawBatch>(`SELECT id, phase, details FROM batches WHERE ${where}`, ...values).map(
      ({ id, phase, details }) => ({ ...(JSON.parse(details) as BatchDetails), id, phase }),
    );
  }
}

export async function withStore<T>(path: string | undefined, work: (store: Store) => T | Promise<T>): Promise<T> {
  const store = new Store(ledgerPath(path));
  try {
    return await work(store);
  } finally {
    store.close();
  }
}
