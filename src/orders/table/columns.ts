import { headerKey } from "../../files/headers.js";
import type { Table } from "../../files/table.js";
import { oncePer, remembered } from "../../values/lazy.js";
import type { DecimalMark } from "../../values/number.js";
import type { Location, Problem } from "../../values/problem.js";
import { headerUnit, type Measure } from "./header-unit.js";

/** A column of amounts, with the unit that its header names, or the column that names it row by row. */
export interface MeasuredColumn {
  readonly index: number;
  readonly unit: string | undefined;
  readonly unitColumn: number;
}

/** Finds the rows of another table that belong to a row. */
export type Link = (row: TableRow) => unknown;

/** A table, with the columns that paths find by their words, by each path's `headerKey`. */
export type AliasedTable = Table & { readonly aliases?: ReadonlyMap<string, number> };

/** A table's headers, as paths find them: regardless of case, spaces and punctuation. */
export class Columns {
  readonly file: string;
  readonly headers: readonly string[];
  readonly mark: DecimalMark;
  readonly #keys: readonly (string | undefined)[];

  constructor(
    readonly table: Pick<AliasedTable, "name" | "headers" | "decimalMark" | "aliases">,
    readonly links: ReadonlyMap<string, Link> = new Map(),
    hidden: readonly number[] = [],
  ) {
    this.file = table.name;
    this.headers = table.headers;
    this.mark = table.decimalMark;
    this.#keys = table.headers.map((header, index) => (hidden.includes(index) ? undefined : headerKey(header)));
  }

  /** The column that a path names, or -1. Of `Item` and `Item #`, the one spelled like the path wins. */
  readonly find = remembered((path): number => {
    const key = headerKey(path);
    const alike = this.#keys.flatMap((other, index) => (other === key ? index : []));
    return (
      alike.find((index) => this.headers[index]?.toLowerCase() === path.toLowerCase()) ?? alike[0] ?? this.#alias(key)
    );
  });

  #alias(key: string): number {
    const index = this.table.aliases?.get(key) ?? -1;
    return this.#keys[index] === undefined ? -1 : index;
  }

  /** The columns that a path to an amount names: `Weight` also finds `Weight (lb)`. */
  measured(path: string, kind: Measure): MeasuredColumn[] {
    const [exact, key] = [this.find(path), headerKey(path)];
    return this.headers.flatMap((header, index) => {
      const named = this.#keys[index] === undefined ? undefined : headerUnit(header, kind);
      if (exact === -1 ? named?.key !== key : index !== exact) return [];
      const unitColumn = [`${header} unit`, `${header} units`, `${header} UOM`, ...(kind === "weight" ? UNIT : [])]
        .map(this.find)
        .find((column) => column !== -1);
      return { index, unit: named?.unit, unitColumn: named || kind === "money" ? -1 : (unitColumn ?? -1) };
    });
  }
}

const UNIT = ["weight unit", "weight units"];

/** A row of a table, or the rows of one order seen as one. It is the record that `fields` and `path` read. */
export class TableRow {
  /** For an order: the rows that it was made from, and its lines, which may be those of another table. */
  rows: readonly TableRow[] | undefined;
  lines: readonly TableRow[] | undefined;
  /** Why the order's weight cannot be told from its table. */
  unclearWeight: Problem | undefined;

  constructor(
    readonly columns: Columns,
    readonly cells: readonly string[],
    readonly row: number,
  ) {}

  /** A cell by its header, or joined rows by the join's name. `items` is an order's lines. */
  get(name: string): unknown {
    const link = this.columns.links.get(name);
    if (link) return link(this);
    return this.cells[this.columns.find(name)] || (name === "items" ? this.lines : undefined);
  }

  /** Where a column's value stands: for an order, in the first of its rows that has one. */
  locate(column?: number): Location {
    const { file } = this.columns;
    if (column === undefined) return { file, line: this.row };
    return { file, line: (this.rows?.find(({ cells }) => cells[column]) ?? this).row, column: column + 1 };
  }

  toJSON(): Record<string, unknown> {
    const filled = this.columns.headers.flatMap((header, index) =>
      this.cells[index] ? [[header, this.cells[index]]] : [],
    );
    return { ...Object.fromEntries(filled), ...(this.lines && { items: this.lines }) };
  }
}

/** Makes something once for each table, and once for records that come from none. */
export function perTable<T>(make: (columns: Columns | undefined) => T): (record: unknown) => T {
  const plain = make(undefined);
  const forTable = oncePer<Columns, T>(make);
  return (record) => (record instanceof TableRow ? forTable(record.columns) : plain);
}
