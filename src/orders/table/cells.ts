import { isFooterRow, type Row, type Table } from "../../files/index.js";
import { error, type Problem } from "../../values/problem.js";

const NOTHING = /^(n\/a|N\/A|NaN|-{1,3}|[–—])$/;
/** The apostrophe that keeps a spreadsheet from taking a cell for a number or a formula. */
const GUARD = /^'(?='*[=+\-@]|\d+$)/;
const ID = /^\S*\d\S*$/;
const WHOLE_NUMBER = /^(\d+|[1-9]\d{0,2}(?:[,\u00A0\u202F]\d{3})+)(?:[.,]0{1,2})?$/;

/** An id as it was before a spreadsheet made `1001.0` or `1,001` of it. */
export function plainId(cell: string): string {
  return WHOLE_NUMBER.exec(cell)?.[1]?.replace(/\D/g, "") ?? cell;
}

export function unguarded(cell: string): string {
  return cell[0] === "'" ? cell.replace(GUARD, "") : cell;
}

export function tidy(cells: string[], columns: readonly number[]): void {
  for (const column of columns) {
    const cell = cells[column] as string;
    if (cell === "") continue;
    // V8 keeps a cell of 13 characters or more as a view of the file's text, which a label would then keep in memory.
    if (cell.length >= 13) cells[column] = unguarded(` ${cell}`.slice(1));
    else cells[column] = cell.length <= 3 && NOTHING.test(cell) ? "" : unguarded(cell);
  }
}

type Cells = Pick<Row, "row"> & { readonly cells: readonly string[] };

export function sameCells(a: Cells, b: Cells | undefined): boolean {
  return a.cells.every((cell, column) => cell === b?.cells[column]);
}

/** Two rows alike may be two of a thing, or one row pasted twice. */
export function repeatedRow(file: string, first: Cells, again: Cells): Problem {
  return error("order/repeated-row", `rows ${first.row} and ${again.row} are the same in every cell`, {
    location: { file, line: again.row },
    help: "remove the repeat; for two of a thing, give one row the quantity 2",
  });
}

/**
 * A table's rows without its footers, with the `used` cells tidied. `ids` are columns of ids or keys, the order's
 * first. A row with an id and something under `names` is a line, even if the thing is called Record or Total.
 */
export function* dataRows(
  table: Table,
  used: readonly number[],
  ids: readonly number[],
  names: readonly number[],
): Generator<Row> {
  const [id = -1] = ids;
  for (const row of table.rows) {
    const { cells } = row;
    const isLine = names.some((column) => cells[column]) && ID.test(cells[id] ?? "");
    if (!isLine && isFooterRow(cells)) continue;
    tidy(cells, used);
    for (const column of ids) cells[column] = plainId(cells[column] as string);
    yield row;
  }
}

/**
 * The key of a row whose cells may have slid: a known key that stands near the key's column. Otherwise its order
 * would ship without it.
 */
export function slidKey(cells: readonly string[], column: number, isKnown: (key: string) => boolean): string {
  const near = column === 0 ? [] : [0, 1, -1, 2, -2, 3, -3].map((shift) => plainId(cells[column + shift] ?? ""));
  return near.find((cell) => cell !== "" && isKnown(cell)) ?? cells[column] ?? "";
}
