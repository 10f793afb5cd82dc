import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { cellsOf, tableOf } from "./read.js";

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const row = (...cells) => `<row>${cells.join("")}</row>`;
const HEADER = row(text("Order"), text("Name"));
const FORMATS = [
  "00000",
  "[&lt;=99999]00000;00000\\-0000",
  "0.0&quot; lb&quot;",
  "[$€-407]#,##0.00",
  "[Red]0.00",
  "d/m/yy h:mm",
];

const zip = (parts) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));

/** Style 1 is a built-in date, and FORMATS follow from 2. */
function workbook(sheets, strings = "") {
  const names = Object.keys(sheets);
  const each = (list, write) => list.map(write).join("");
  const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const sheet = (name, n) => `<sheet name="${name}" r:id="s${n}" state="${name === "Secret" ? "hidden" : "visible"}"/>`;
  const formats = each(FORMATS, (code, n) => `<numFmt numFmtId="${164 + n}" formatCode="${code}"/>`);
  const styles = each([0, 14, ...FORMATS.map((_, n) => 164 + n)], (id) => `<xf numFmtId="${id}"/>`);
  const links = each(names, (_, n) => link(`s${n}`, "worksheet", `/xl/${n}.xml`));
  return zip({
    ...Object.fromEntries(
      names.map((name, n) => [`xl/${n}.xml`, `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`]),
    ),
    "xl/workbook.xml": `<workbook><sheets>${each(names, sheet)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<a>${links}${link("t", "sharedStrings", "t.xml")}${link("y", "styles", "y.xml")}</a>`,
    "xl/t.xml": `<sst>${strings}</sst>`,
    "xl/y.xml": `<styleSheet><numFmts>${formats}</numFmts><cellXfs>${styles}</cellXfs></styleSheet>`,
  });
}

test.each([
  ["12.500000000000002", 0, "12.5"],
  ["12.500000000001", 0, "12.5"],
  ["9.9899999999999984", 0, "9.99"],
  ["0.123456789012345", 0, "0.123456789012345"],
  ["1.0000000000000001E-7", 0, "0.0000001"],
  ["123456789012345", 0, "123456789012345"],
  ["9400100000000000000006", 0, "9400100000000000000006"],
  ["9.4001E+21", 0, "9.4001E+21"],
  ["1234567890123450", 0, "1.23456789012345E+15"],
  ["46085", 1, "2026-03-04"],
  ["2108", 2, "02108"],
  ["2108", 3, "02108"],
  ["21081234", 3, "02108-1234"],
  ["2.25", 4, "2.25 lb"],
  ["30", 5, "€30"],
  ["30", 6, "30"],
  ["46085.75", 7, "2026-03-04T18:00:00"],
])("the number %s in style %i reads as %s", (stored, style, shown) => {
  expect(cellsOf(workbook({ A: HEADER + row(`<c s="${style}"><v>${stored}</v></c>`) }))).toEqual([[shown, ""]]);
});

test("shared and rich text, gaps and row numbers", () => {
  const strings = "<si><r><t>Zoë </t></r><r><t>&amp; Co_x000D_</t></r><rPh><t>guide</t></rPh></si>";
  const table = tableOf(workbook({ A: `${HEADER}<row r="9"><c r="B9" t="s"><v>0</v></c></row>` }, strings));
  expect([...table.rows]).toEqual([{ cells: ["", "Zoë & Co"], row: 9 }]);
});

test("a formula gives its saved value, and without one spoils its row", () => {
  const rows = row("<c><f>1+1</f><v>2</v></c>", '<c t="str"><f>""</f><v/></c>') + row("<c><f>1+1</f></c>");
  expect(cellsOf(workbook({ A: HEADER + rows }))).toEqual([["2", ""], "3 failed-formula"]);
});

test("the sheet with the known headers is read, and a similar one is mentioned", () => {
  const table = tableOf(workbook({ Notes: row(text("Hello")), Secret: HEADER, March: HEADER, April: HEADER }));
  expect(table.name).toBe("orders.csv[March]");
  expect(table.warnings.map(({ message }) => message)).toEqual([expect.stringContaining('"April"')]);
});

test("the last cell of a sheet is harmless when empty, and refused when filled", () => {
  const far = (value) => workbook({ A: `${HEADER}<row r="1048576"><c r="XFD1048576">${value}</c></row>` });
  expect(cellsOf(far(""))).toEqual([]);
  expect(() => cellsOf(far("<v>1</v>"))).toThrow("cell XFD1048576 lies beyond the limit");
});

test.each([
  [2 ** 31, "unpacked workbook is larger than the limit"],
  [100, "does not unpack to what it declares"],
])("a sheet that declares %i bytes is refused", (size, cause) => {
  const bytes = workbook({ A: HEADER + " ".repeat(1_000_000) });
  bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
  expect(() => cellsOf(bytes)).toThrow(cause);
});

test("other zip files, and damaged ones, say what they are", () => {
  expect(() => cellsOf(zip({ "orders.csv": "a" }))).toThrow("zip archive with no workbook");
  expect(() => cellsOf(zip({ "content.xml": "<a/>" }))).toThrow("OpenDocument");
  expect(() => cellsOf(workbook({ A: HEADER }).subarray(0, 300))).toThrow("cut short");
  expect(() => cellsOf(workbook({ A: "<row>" }))).toThrow("damaged-workbook");
});
