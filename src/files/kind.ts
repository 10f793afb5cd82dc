import { Buffer } from "node:buffer";
import { error, InputError } from "../values/problem.js";
import { type Source, textHead } from "./source.js";

const SAVE_AS = "open it in a spreadsheet program, and save it as .xlsx or CSV";
const EXPORT = "export the data as CSV, .xlsx or JSON instead";
const UNPACK = "unpack it, and give the file that is inside";

type Refusal = readonly [pattern: RegExp, what: string, help: string];

/** By their first bytes, in hexadecimal. */
const BINARY: readonly Refusal[] = [
  [/^d0cf11e0/, "an old Excel workbook (.xls) or one with a password", `${SAVE_AS}, without a password`],
  [/^255044462d/, "a PDF", EXPORT],
  [/^(1f8b08|377abcaf|526172211a|fd377a58|28b52ffd)/, "a compressed archive", UNPACK],
  [/^(89504e47|ffd8ff|474946383[79]61)/, "a picture", EXPORT],
  [/^53514c69746520666f726d6174/, "an SQLite database", EXPORT],
];

const TEXT: readonly Refusal[] = [
  [
    /^<(!doctype html|html|head|body|table|meta)\b/i,
    "a web page",
    `if it shows a table, ${SAVE_AS}; if not, sign in and download it again`,
  ],
  [/^<(\?xml|!--|[\w:]+(\s+[\w:]+=|\/?>\s*(<|$)))/, "XML", EXPORT],
  [/^\{\\rtf/, "rich text (RTF)", "save it as plain text"],
];

const JSON_START = /^(\{|\[\s*([{["\]/]|$)|\/\*|\/\/.*\s+[{[/])/;
const JSON_NAME = /\.(json[lc]?|ndjson)$/i;

/** Content decides, because exports are often misnamed. The name only settles what content leaves open. */
export function kindOf(source: Source): "json" | "delimited" | "workbook" {
  const [first = new Uint8Array()] = source.pieces();
  const start = Buffer.from(first.subarray(0, 16)).toString("hex");
  if (/^504b(0304|0506)/.test(start)) return "workbook";
  refuse(BINARY, start, source.name);
  const head = textHead(source, 4096);
  if (head === "") throw emptyFile(source.name);
  refuse(TEXT, head, source.name);
  if (JSON_START.test(head)) return "json";
  return JSON_NAME.test(source.name) && (/^\s*[{[]/m.test(head) || !/[,;\t|]/.test(head)) ? "json" : "delimited";
}

function refuse(refusals: readonly Refusal[], start: string, file: string): void {
  const found = refusals.find(([pattern]) => pattern.test(start));
  if (found) throw unsupported(file, found[1], found[2]);
}

export function unsupported(file: string, what: string, help: string): InputError {
  return new InputError(
    error("unsupported-file", `the file is ${what}, which cannot be read`, { location: { file }, help }),
  );
}

/** Says what a zip file is, given that it holds no .xlsx workbook. */
export function notAWorkbook(file: string, parts: readonly string[]): InputError {
  if (parts.includes("content.xml")) return unsupported(file, "an OpenDocument file (.ods)", SAVE_AS);
  if (parts.includes("xl/workbook.bin")) return unsupported(file, "a binary Excel workbook (.xlsb)", SAVE_AS);
  if (parts.some((part) => part.endsWith(".iwa"))) return unsupported(file, "an Apple Numbers or Pages file", EXPORT);
  if (parts.includes("word/document.xml")) return unsupported(file, "a Word document", EXPORT);
  return unsupported(file, "a zip archive with no workbook in it", UNPACK);
}

export function emptyFile(file: string): InputError {
  return new InputError(
    error("empty-file", "the file is empty", {
      location: { file },
      help: "export or download it again, and check that the export covers some rows",
    }),
  );
}
