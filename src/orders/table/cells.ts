import { isFooterRow, type Row, type Table } from "../files/index.js";

const NOTHING = /^(n\/a|N\/A|NaN|-{1,3}|[–—])$/;
/** The apostrophe that keeps a spreadsheet from taking a cell for a number or a formula. */
const GUARD = /^'(?='*[=+\-@]|\d+$)/;
const WHOLE_NUMBER = /^(\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.0{1,2})?$/;

/** An id as it was before a spreadsheet made `1001.0` or `1,001` of it. */
export function plainId(cell: string): string {
  if (!cell.includes(".") && !cell.includes(",")) return cell;
  return WHOLE_NUMBER.exec(cell)?.[1]?.replaceAll(",", "") ?? cell;
}

/** A table's rows without its footers, with the cells of these columns tidied. `ids` are columns of ids or keys. */
export function* dataRows(table: Table, used: readonly number[], ids: readonly number[]): Generator<Row> {
  for (const row of table.rows) {
    const { cells } = row;
    if (isFooterRow(cells)) continue;
    for (const column of used) {
      const cell = cells[column] as string;
      if (cell === "") continue;
      if (cell.length <= 3 && NOTHING.test(cell)) cells[column] = "";
      else if (cell[0] === "'") cells[column] = cell.replace(GUARD, "");
    }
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
