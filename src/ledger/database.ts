import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type Libsql from "libsql";
import { fileProblem } from "../values/files.js";
import { error, InputError, messageOf } from "../values/problem.js";
import { loadLibsql } from "./libsql.js";
import { APPLICATION_ID, LEDGER_VERSION, SCHEMA } from "./schema.js";

/** libsql aborts the whole process when it is given a boolean. */
export type Value = string | number | null;

const LOCK_WAIT_MS = 60_000;
const RESTORE = "name the right file, or restore a backup; a new ledger would not know what has shipped";
const CAUSES: readonly (readonly [RegExp, string, string])[] = [
  [/not a database|malformed/i, "ledger/unreadable", RESTORE],
  [/locked|busy/i, "ledger/locked", "close the program that holds it, and try again"],
  [/full/i, "disk-full", "free some space, then run `collect`"],
];

/**
 * The ledger's file. It keeps SQLite's rollback journal, so that at rest it is one file which can be copied.
 * libsql's `close` leaves a connection open until its statements are garbage collected. So the file is attached to
 * an empty database in memory, and detaching it closes it at once.
 */
export class Database {
  readonly #connection: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement>();
  #attached = false;

  constructor(readonly path: string) {
    // Loaded outside the guard, since a package that is missing is no fault of the file.
    const Connection = loadLibsql();
    createFile(path);
    this.#connection = this.#guard(() => new Connection(":memory:"));
    try {
      this.#exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
      this.run("ATTACH ? AS ledger", path);
      this.#attached = true;
      this.#exec("PRAGMA ledger.synchronous = EXTRA");
      if (this.#isBlank()) this.transaction(() => this.#isBlank() && this.#exec(SCHEMA));
      this.#checkFormat();
    } catch (thrown) {
      this.close();
      throw thrown;
    }
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#guard(() => this.#prepared(sql).all(values) as Row[]);
  }

  run(sql: string, ...values: Value[]): { changes: number; id: number } {
    const { changes, lastInsertRowid } = this.#guard(() => this.#prepared(sql).run(values));
    return { changes, id: Number(lastInsertRowid) };
  }

  /** Takes the write lock first, so that what `work` reads still holds when it writes. */
  transaction<T>(work: () => T): T {
    this.#exec("BEGIN IMMEDIATE");
    try {
      const result = work();
      this.#exec("COMMIT");
      return result;
    } finally {
      if (this.#connection.inTransaction) this.#exec("ROLLBACK");
    }
  }

  close(): void {
    this.#statements.clear();
    if (!this.#connection.open) return;
    try {
      if (this.#attached) this.#connection.exec("DETACH ledger");
    } catch {
      // All is committed by now, so this must not fail a print. The file then closes when it is collected.
    }
    this.#connection.close();
  }

  #exec(sql: string): void {
    this.#guard(() => this.#connection.exec(sql));
  }

  #prepared(sql: string): Libsql.Statement {
    const statement = this.#statements.get(sql) ?? this.#connection.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #isBlank(): boolean {
    return this.all("SELECT 1 FROM ledger.sqlite_master LIMIT 1").length === 0;
  }

  #checkFormat(): void {
    const pragma = (name: string) => this.all<Record<string, number>>(`PRAGMA ledger.${name}`)[0]?.[name];
    const [id, version] = [pragma("application_id"), pragma("user_version")];
    const location = { file: this.path };
    if (id !== APPLICATION_ID)
      throw new InputError(error("ledger/unreadable", "this database is not a ledger", { location, help: RESTORE }));
    if (version === LEDGER_VERSION) return;
    const help = "use it with a newer dazzle-rules";
    throw new InputError(error("unknown-version", `the ledger is of version ${version}`, { location, help }));
  }

  #guard<T>(work: () => T): T {
    try {
      return work();
    } catch (thrown) {
      const cause = messageOf(thrown);
      const [, code = "ledger/failed", help = "check the file's permissions and its disk, then run `collect`"] =
        CAUSES.find(([words]) => words.test(cause)) ?? [];
      throw new InputError(error(code, `cannot use the ledger: ${cause}`, { location: { file: this.path }, help }));
    }
  }
}

/** Made by us, since it holds customers' names and SQLite would let everyone read it. */
function createFile(path: string): void {
  try {
    // Closing any descriptor of a file drops this process's locks on it, so one that exists is left alone.
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, "", { flag: "a", mode: 0o600 });
  } catch (thrown) {
    throw new InputError(fileProblem(thrown, path, "create the ledger"));
  }
}
