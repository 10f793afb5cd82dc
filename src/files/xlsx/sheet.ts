import { error, InputError } from "../../values/problem.js";
import { isBlank, type RawRow } from "../grid.js";
import { MAX_COLUMNS, MAX_UNPACKED_BYTES } from "../limits.js";
import type { Archive } from "./archive.js";
import { isoText, type NumberWriter, numberText } from "./numbers.js";
import { type Attributes, RichText, unescaped, walkPart } from "./parts.js";

/** What a workbook's sheets refer to by number. */
export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly NumberWriter[];
}

/** Stands for a value that the file does not give, such as that of a formula which no spreadsheet has worked out. */
const NO_VALUE = "#CALC!";

/** A sheet's rows, read as they are asked for. Only cells that hold something take up room. */
export function* sheetRows(archive: Archive, path: string, shared: Shared): Generator<RawRow> {
  const done: RawRow[] = [];
  const inline = new RichText();
  let cells: string[] = [];
  let row = 0;
  let column = 0;
  let cell: Attributes = {};
  let stored: string | undefined;
  let formula = false;

  function open(name: string, attributes: Attributes): void {
    if (name === "c") {
      cell = attributes;
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      stored = undefined;
      formula = false;
    } else if (name === "row") {
      row = Number(attributes.r) || row + 1;
      column = 0;
      cells = [];
    } else inline.open(name);
  }

  function close(name: string, text: string): void {
    if (name === "v") stored = text;
    else if (name === "f") formula = true;
    else if (name === "is") stored = inline.take();
    else if (name === "c") put(formula && !stored && cell.t !== "str" ? NO_VALUE : cellText(cell, stored, shared));
    else if (name !== "row") inline.close(name, text);
    else if (cells.length > 0) done.push({ cells, row });
  }

  function put(text: string): void {
    if (isBlank(text)) return;
    if (column > MAX_COLUMNS) {
      throw new InputError(
        error("too-large", `cell ${cell.r ?? column} lies beyond the limit of ${MAX_COLUMNS} columns`, {
          location: { file: archive.file, line: row, column },
          help: "delete the columns to the right of the table, and save the workbook again",
        }),
      );
    }
    while (cells.length < column) cells.push("");
    cells[column - 1] = text;
  }

  for (const _ of walkPart(archive, path, MAX_UNPACKED_BYTES, { open, close })) yield* done.splice(0);
}

/** From 1: `AB7` is in column 28. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return Math.max(column, 1);
}

function cellText({ t: type, s: style }: Attributes, stored: string | undefined, shared: Shared): string {
  if (!stored) return "";
  switch (type) {
    case "s":
      return shared.strings[Number(stored)] ?? NO_VALUE;
    case "b":
      return stored === "1" || stored === "true" ? "true" : "false";
    case "d":
      return isoText(stored);
    case "str":
      return unescaped(stored);
    case "e":
    case "inlineStr":
      return stored;
    default:
      return (shared.styles[Number(style ?? 0)] ?? numberText)(stored.trim());
  }
}
