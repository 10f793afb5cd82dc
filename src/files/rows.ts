import { error, InputError, type Problem, quote } from "../values/problem.js";
import { isBlank, type RawRow } from "./grid.js";
import { type Columns, headerKey } from "./headers.js";
import type { Widths } from "./layout.js";
import { MAX_CELL_LENGTH } from "./limits.js";

export interface Row {
  /** One for each header, trimmed; nothing is `""`. In a row with a problem they may be in the wrong columns. */
  readonly cells: string[];
  /** From 1, as a spreadsheet shows it. */
  readonly row: number;
  readonly problem?: Problem;
}

export interface RowContext extends Columns {
  readonly file: string;
  /** The header row as it stands in the file. */
  readonly header: readonly string[];
  /** For each column, whether the caller uses it. Faults in the others spoil nothing. */
  readonly used: readonly boolean[];
  /** Absent for a workbook, whose cells cannot slide. */
  readonly widths: Widths | undefined;
}

const NOTHING = new Set(["NULL", "null", "\\N", "#N/A", "(null)"]);
const AS_TEXT = /^="([^"]*)"$/;
const FAILED_FORMULA = /^#(REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!|#{3,})$/;
/** A spreadsheet takes `+1 503 555 0100` for a formula. A label can do without a phone, so the cell is passed on. */
const CONTACT = /(?:phone|mobile|^tel|email)(?:number|no|address)?$/;

/** Turns raw rows into clean ones, leaving out those that say nothing or repeat the header. */
export function rowCleaner(context: RowContext): (raw: RawRow) => Row | undefined {
  const { file, headers, used } = context;
  const repeats = context.repeats.filter(([, first]) => used[first]);
  const isHeader = headerFinder(context);
  const isSurname = surnameFinder(headers);
  const isContact = headers.map((header) => CONTACT.test(headerKey(header)));
  const at = (row: number, column: number) => ({ file, line: row, column: column + 1 });

  return (raw) => {
    const { cells, row } = raw;
    if (isHeader(raw)) return undefined;
    let problem = shapeProblem(raw, context);
    while (cells.length < headers.length) cells.push("");
    if (cells.length > headers.length) cells.length = headers.length;
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column]?.trim() ?? "";
      cells[column] = cell;
      if (cell === "") continue;
      if (cell.length <= 6 && NOTHING.has(cell) && !isSurname(cells, column)) cells[column] = "";
      else if (cell.length > MAX_CELL_LENGTH) {
        cells[column] = "";
        problem ??= error(
          "too-large",
          `${quote(headers[column])} is longer than the limit of ${MAX_CELL_LENGTH} characters`,
          {
            location: at(row, column),
            help: "shorten the cell, or remove the column",
          },
        );
      } else if (cell[0] === "=") cells[column] = cell.replace(AS_TEXT, "$1").trim();
      else if (cell[0] === "#" && used[column] && FAILED_FORMULA.test(cell) && !isContact[column]) {
        problem ??= error("failed-formula", `${quote(headers[column])} holds ${cell} in place of a value`, {
          location: at(row, column),
          help: "open the file in a spreadsheet program, mend the cell, and save it again",
        });
      }
    }
    for (const [column, first] of repeats) {
      cells[first] ||= cells[column] ?? "";
      if (cells[column] === "" || cells[column] === cells[first]) continue;
      const values = `${quote(cells[first])} and ${quote(cells[column])}`;
      problem ??= error(
        "duplicate-column",
        `two columns are called ${quote(headers[first])}, and they differ: ${values}`,
        {
          location: at(row, column),
          help: `rename or remove column ${first + 1} or ${column + 1}`,
        },
      );
    }
    if (problem) return { cells, row, problem };
    return cells.every(isBlank) ? undefined : raw;
  };
}

function shapeProblem({ cells, row, unclosed }: RawRow, { file, widths }: RowContext): Problem | undefined {
  if (unclosed) {
    return error("unclosed-quote", "a quote opens a cell, and is not closed where the cell ends", {
      location: { file, line: row, column: Math.max(cells.findIndex((cell) => /^ *"/.test(cell)) + 1, 1) },
      help: 'close or remove the quote; inside a quoted cell, write a quote twice: "12"" plate"',
    });
  }
  if (!widths || (cells.length >= widths.least && cells.length <= widths.usual)) return undefined;
  const message = `the row has ${cells.length} ${cells.length === 1 ? "cell" : "cells"} where ${widths.usual} are expected`;
  return error("cell-count", `${message}, so its values may be in the wrong columns`, {
    location: { file, line: row },
    help:
      cells.length > widths.usual
        ? "put double quotes around a cell that holds the separator, or remove the extra cell"
        : "give every column a cell, even an empty one; if the file was cut short, export it again",
  });
}

/** Exports joined end to end repeat their header. If it has changed, every row below would be misread. */
function headerFinder({ file, header }: RowContext): (raw: RawRow) => boolean {
  const plain = header.map((name) => name.trim());
  const keys = plain.map(headerKey);
  const names = new Set(plain.filter((name) => name !== "").map((name) => name.toLowerCase()));
  const probe = plain.findIndex((name) => name !== "");
  const mayBe = (cell = "") => names.has(cell.trim().toLowerCase());
  return ({ cells, row }) => {
    if (!mayBe(cells[probe]) && !mayBe(cells[probe + 1])) return false;
    const found = cells.map(headerKey);
    if (keys.every((key, column) => key === (found[column] ?? ""))) return true;
    const shared = new Set(found.filter((key) => key !== "" && keys.includes(key))).size;
    if (shared < 3 || shared * 2 <= names.size) return false;
    throw new InputError(
      error("second-header", "a second header, with other columns than the first, starts here", {
        location: { file, line: row },
        help: "save each table as a file of its own, and give both files",
      }),
    );
  };
}

/** Null is a surname. `NULL` is taken for it only beside a first name that is also in capitals (`null` likewise). */
function surnameFinder(headers: readonly string[]): (cells: readonly string[], column: number) => boolean {
  const keys = headers.map(headerKey);
  const firstNames = keys.map((key) => {
    const partner = key.replace(/(last|sur|family)name/, "firstname");
    return partner === key ? -1 : keys.indexOf(partner);
  });
  return (cells, column) => {
    const first = cells[firstNames[column] ?? -1]?.trim() ?? "";
    if (!/\p{L}{2}/u.test(first) || NOTHING.has(first)) return false;
    return cells[column] === "NULL"
      ? first === first.toUpperCase()
      : cells[column] === "null" && first === first.toLowerCase();
  };
}
