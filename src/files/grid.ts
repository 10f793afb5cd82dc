/** A row as it stands in the file, before headers give it a meaning. */
export interface RawRow {
  readonly cells: string[];
  /** From 1, as a spreadsheet shows it: empty rows count, and a line break inside a cell does not. */
  readonly row: number;
  /** Set where a quote opens a cell and nothing closes it. */
  readonly unclosed?: boolean;
}

/** How many cells the rows below the header should have. It settles what an ambiguous quote means. */
export interface RowWidths {
  readonly headerRow: number;
  readonly width: number;
}

/** One way to see a file as rows: a workbook's sheet, or text cut at one delimiter. */
export interface Grid {
  readonly sheet?: string;
  readonly delimiter?: string;
  /** Reads from the top each time. Rows with nothing in them are left out. */
  rows(widths?: RowWidths): Iterable<RawRow>;
}

export function isBlank(cell: string): boolean {
  return cell.trim() === "";
}

/** The number of cells up to the last that holds something. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

export function firstRows(rows: Iterable<RawRow>, count: number): RawRow[] {
  const first: RawRow[] = [];
  let length = 0;
  for (const row of rows) {
    for (const cell of row.cells) length += cell.length + 8;
    // A sample of enormous rows is cut short, to keep memory bounded.
    if (first.push(row) >= count || length > 8_000_000) break;
  }
  return first;
}
