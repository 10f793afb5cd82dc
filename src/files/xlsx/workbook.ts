import { Buffer } from "node:buffer";
import { posix } from "node:path";
import { tooLarge } from "../../values/files.js";
import type { Grid } from "../grid.js";
import { notAWorkbook } from "../kind.js";
import { MAX_SHEETS, MAX_WORKBOOK_BYTES } from "../limits.js";
import type { Source } from "../source.js";
import { Archive, damaged } from "./archive.js";
import { type NumberWriter, numberWriter } from "./numbers.js";
import { type Attributes, RichText, readPart } from "./parts.js";
import { sheetRows } from "./sheet.js";

/** A workbook's visible sheets, in their order. */
export function workbookGrids(source: Source): Grid[] {
  const file = source.name;
  if (source.size > MAX_WORKBOOK_BYTES) throw tooLarge(file, "workbook", MAX_WORKBOOK_BYTES, "save the sheet as CSV");
  const archive = new Archive(file, Buffer.concat([...source.pieces()]));
  const main = archive.names.find((name) => /^xl\/workbook\d*\.xml$/.test(name));
  if (!main) throw notAWorkbook(file, archive.names);

  const links = elements(archive, `xl/_rels/${posix.basename(main)}.rels`, ["Relationship"]);
  const pathOf = (link: Attributes) => posix.resolve("/xl", link.Target ?? "").slice(1);
  const linked = (type: string) => links.filter((link) => link.Type?.endsWith(`/${type}`)).map(pathOf)[0];
  const entries = elements(archive, main, ["workbookPr", "sheet"]);
  const from1904 = entries.some(({ date1904 }) => date1904 === "1" || date1904 === "true");
  const shared = {
    strings: readStrings(archive, linked("sharedStrings")),
    styles: readStyles(archive, linked("styles"), from1904),
  };

  const linksById = new Map(links.map((link) => [link.Id, link]));
  return entries.flatMap((sheet) => {
    if (sheet.name === undefined || /hidden/i.test(sheet.state ?? "")) return [];
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    const link = linksById.get(id);
    if (!link) throw damaged(file, "a sheet is listed but not there");
    // Each part is one sheet, which keeps the work in proportion to the unpacked size.
    linksById.delete(id);
    if (!link.Type?.endsWith("/worksheet")) return [];
    return [{ sheet: sheet.name, rows: () => sheetRows(archive, pathOf(link), shared) }];
  });
}

function elements(archive: Archive, path: string, names: readonly string[]): Attributes[] {
  const found: Attributes[] = [];
  readPart(archive, path, {
    open(name, attributes) {
      if (names.includes(name) && found.push(attributes) > MAX_SHEETS) {
        throw new Error(`there are more than the limit of ${MAX_SHEETS} sheets and other parts`);
      }
    },
  });
  return found;
}

function readStrings(archive: Archive, path: string | undefined): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  if (path === undefined) return strings;
  readPart(archive, path, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === "si" ? strings.push(rich.take()) : rich.close(name, text)),
  });
  return strings;
}

function readStyles(archive: Archive, path: string | undefined, from1904: boolean): NumberWriter[] {
  const writers = new Map<number, NumberWriter>();
  const styles: NumberWriter[] = [];
  let section = "";
  if (path === undefined) return styles;
  readPart(archive, path, {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId ?? 0);
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (name === "numFmt" && section === "numFmts") writers.set(id, numberWriter(id, formatCode, from1904));
      else if (name === "xf" && section === "cellXfs")
        styles.push(writers.get(id) ?? numberWriter(id, undefined, from1904));
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return styles;
}
