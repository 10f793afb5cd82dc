import { delimitedGrids } from "./delimited.js";
import { type JsonDocument, readDocuments } from "./documents.js";
import type { KnownHeaders } from "./headers.js";
import { kindOf, unsupported } from "./kind.js";
import { type DataInput, openSource } from "./source.js";
import { type Table, type TableFile, tableFile } from "./table.js";
import { workbookGrids } from "./xlsx/workbook.js";

export interface JsonFile {
  readonly kind: "json";
  readonly name: string;
  /** The file's one value, or one for each line of JSON Lines, in chunks. Read afresh on each pass. */
  readonly documents: Iterable<JsonDocument[]>;
}

export type DataFile = JsonFile | TableFile;

/**
 * Opens JSON, JSON Lines, CSV, TSV or xlsx, told apart by content. `what` names the file's role in messages. A long
 * JSON list is read piece by piece if it is bare, or under `listKey`.
 */
export function openDataFile(input: DataInput, what: string, listKey?: string): DataFile {
  const source = openSource(input, what);
  const kind = kindOf(source);
  if (kind !== "json")
    return tableFile(source.name, kind === "workbook" ? workbookGrids(source) : delimitedGrids(source));
  return { kind, name: source.name, documents: { [Symbol.iterator]: () => readDocuments(source, listKey) } };
}

/** The best table of a CSV, TSV or xlsx file, such as a list of products. */
export function readTableSync(input: DataInput, known: KnownHeaders, what = "table"): Table {
  const file = openDataFile(input, what);
  if (file.kind === "json") throw unsupported(file.name, "JSON", `give the ${what} as CSV or .xlsx`);
  return file.findTable(known);
}
