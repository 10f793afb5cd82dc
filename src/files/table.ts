import type { DecimalMark } from "../values/number.js";
import { error, InputError, type Problem, quote, warning } from "../values/problem.js";
import { filledWidth, firstRows, type Grid, type RawRow, type RowWidths } from "./grid.js";
import { chooseHeader, type HeaderChoice, headerTest, type KnownHeaders, nameColumns, withUnits } from "./headers.js";
import { emptyFile } from "./kind.js";
import { decimalMarkOf, widthsOf } from "./layout.js";
import { MAX_COLUMNS, MAX_HEADER_ROW } from "./limits.js";
import { type Row, rowCleaner } from "./rows.js";

export interface Table {
  /** The file's name, with the sheet's after it where a workbook has several: `orders.xlsx[March]`. */
  readonly name: string;
  /** As the file spells them, but unique and never empty. */
  readonly headers: readonly string[];
  /** The last row of the header, which is the second where units have a row of their own. */
  readonly headerRow: number;
  /** How many of the headers are known. With none, the header row is only a guess from the table's widths. */
  readonly matched: number;
  readonly decimalMark: DecimalMark;
  /** What the user should hear if only this table of the file is read. */
  readonly warnings: readonly Problem[];
  /** The rows below the header, read from the file as they are asked for, and afresh on each pass. */
  readonly rows: Iterable<Row>;
}

export interface TableFile {
  readonly kind: "table";
  readonly name: string;
  /** The table whose header has the most known names. */
  findTable(known: KnownHeaders): Table;
}

/** Rows from which a text file's habits are learnt. */
const SAMPLE = 1000;

interface Candidate extends HeaderChoice {
  readonly grid: Grid;
}

export function tableFile(name: string, grids: readonly Grid[]): TableFile {
  const tops = grids.map((grid) => ({ grid, top: firstRows(grid.rows(), MAX_HEADER_ROW) }));

  function findTable(known: KnownHeaders): Table {
    const isKnown = headerTest(known);
    const candidates = tops.flatMap(({ grid, top }) => {
      const choice = chooseHeader(top, isKnown);
      return choice ? [{ grid, ...choice }] : [];
    });
    candidates.sort((a, b) => b.matched - a.matched || (a.grid.delimiter ? b.regularity - a.regularity : 0));
    const [best, ...others] = candidates;
    if (!best) throw emptyFile(name);
    const sheets = best.grid.delimiter ? [] : others;
    const rivals = sheets.filter(({ matched }) => matched > 1 && matched * 2 > best.matched);
    const warnings = rivals.map(({ grid }) => {
      const message = `sheet ${quote(grid.sheet)} has similar columns, but only ${quote(best.grid.sheet)} was read`;
      const help = "to use that sheet too, save it as a file of its own";
      return warning("sheet-not-read", message, { location: { file: name }, help });
    });
    return tableOf(sheets.length > 0 ? `${name}[${best.grid.sheet}]` : name, best, isKnown, warnings);
  }

  return { kind: "table", name, findTable };
}

function tableOf(name: string, candidate: Candidate, isKnown: (header: string) => boolean, warnings: Problem[]): Table {
  const { grid, header, next, matched } = candidate;
  if (filledWidth(header.cells) > MAX_COLUMNS) {
    throw new InputError(
      error("too-large", `the table has more than the limit of ${MAX_COLUMNS} columns`, {
        location: { file: name, line: header.row },
        help: "remove the columns that are not needed, and check that each row has a line of its own",
      }),
    );
  }
  const united = next && withUnits(header.cells, next.cells);
  const columns = nameColumns(united ?? header.cells);
  const headerRow = united ? next.row : header.row;
  const sample = grid.delimiter ? firstRows(below(grid, { headerRow, width: header.cells.length }), SAMPLE) : [];
  const widths = grid.delimiter ? widthsOf(header.cells, sample) : undefined;
  const clean = rowCleaner({
    ...columns,
    file: name,
    header: header.cells,
    widths,
    used: columns.headers.map((text) => isKnown(text)),
  });
  function* rows(): Generator<Row> {
    for (const raw of below(grid, { headerRow, width: widths?.usual ?? header.cells.length })) {
      const row = clean(raw);
      if (row) yield row;
    }
  }
  return {
    name,
    headers: columns.headers,
    headerRow,
    matched,
    // A workbook's numbers say nothing of how its owner types one as text.
    decimalMark: grid.delimiter ? decimalMarkOf(sample, grid.delimiter) : undefined,
    warnings,
    rows: { [Symbol.iterator]: rows },
  };
}

function* below(grid: Grid, widths: RowWidths): Generator<RawRow> {
  for (const raw of grid.rows(widths)) if (raw.row > widths.headerRow) yield raw;
}
