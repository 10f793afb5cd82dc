import type { Table } from "../../files/index.js";
import { MAX_HELD_CELLS } from "../../files/limits.js";
import { error, type Problem, quote } from "../../values/problem.js";
import { dataRows, plainId, repeatedRow, sameCells, slidKey } from "./cells.js";
import { Columns, type Link, TableRow } from "./columns.js";
import { tooMuchHeld } from "./groups.js";

/** For a table of lines: its columns of SKUs, those that say what a line is, and a test for an order's id. */
export interface LineColumns {
  readonly ids?: readonly number[];
  readonly names?: readonly number[];
  readonly isKey?: (key: string) => boolean;
}

/** A second table, held in memory by the values of one column. */
export class JoinedTable {
  readonly columns: Columns;
  readonly #rows = new Map<string, TableRow[]>();
  readonly #problems = new Map<string, Problem>();

  constructor(
    table: Table,
    key: number,
    links: ReadonlyMap<string, Link>,
    { ids = [], names = [], isKey = () => false }: LineColumns = {},
  ) {
    this.columns = new Columns(table, links);
    let held = 0;
    let previous = "";
    for (const { cells, row, problem } of dataRows(table, [...table.headers.keys()], [key, ...ids], names)) {
      held += cells.length;
      if (held > MAX_HELD_CELLS) throw tooMuchHeld(table.name, "remove the columns that are not needed");
      const value = folded(problem ? slidKey(cells, key, isKey) : (cells[key] ?? ""));
      const rows = this.#rows.get(value) ?? [];
      if (rows.push(new TableRow(this.columns, cells, row)) === 1) this.#rows.set(value, rows);
      if (problem && !this.#problems.has(value)) this.#problems.set(value, problem);
      if (value !== "") previous = value;
      else if (names.some((column) => cells[column])) this.#problems.set(previous, noKey(table, key, row));
    }
  }

  rowsFor(key: unknown): readonly TableRow[] {
    return (key !== undefined && this.#rows.get(folded(key))) || [];
  }

  /** Why the rows of a key cannot be trusted. With `single` they should be all alike; as lines, none should repeat the first. */
  problemFor(key: unknown, single: boolean): Problem | undefined {
    const [first, ...others] = this.rowsFor(key);
    if (!first) return undefined;
    const rival = others.find((row) => sameCells(row, first) !== single);
    if (!rival) return this.#problems.get(folded(key));
    if (!single) return repeatedRow(this.columns.file, first, rival);
    return error("order/join-ambiguous", `rows ${first.row} and ${rival.row} both have the key ${quote(key)}`, {
      location: rival.locate(),
      help: "keep one row for each key",
    });
  }

  /** The rows whose key is none of these. */
  strays(keys: Iterable<string>): TableRow[] {
    const wanted = new Set(Array.from(keys, folded));
    return [...this.#rows].flatMap(([key, rows]) => (key !== "" && wanted.has(key) ? [] : rows));
  }
}

function folded(key: unknown): string {
  return plainId(String(key).trim()).toLowerCase();
}

function noKey({ name, headers }: Table, key: number, row: number): Problem {
  return error("order/join-ambiguous", `the row has no ${quote(headers[key])}, and may belong to this order`, {
    location: { file: name, line: row, column: key + 1 },
    help: "fill the column in on every row",
  });
}
