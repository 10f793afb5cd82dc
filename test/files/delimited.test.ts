import fc from "fast-check";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { headerKey, isFooterRow } from "../../src/files/index.js";
import { MAX_CELL_LENGTH, MAX_ROW_LENGTH } from "../../src/files/limits.js";
import { cellsOf, tableOf } from "./read.js";

const CLEAN = "Order,Name,Zip\n1,Zoë Müller,02108\n2,Pat Example,97301\n";

test.each(
  Object.entries({
    "UTF-8": CLEAN,
    "UTF-16": iconv.encode(CLEAN, "utf-16"),
    "Windows-1252": iconv.encode(CLEAN, "windows-1252"),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    semicolons: CLEAN.replaceAll(",", ";"),
    tabs: CLEAN.replaceAll(",", "\t"),
    pipes: CLEAN.replaceAll(",", "|"),
    "a sep= line": `sep=~\n${CLEAN.replaceAll(",", "~")}`,
    "title rows": `Orders; March, "final\n,,\nName,Example Shop\n\n${CLEAN}`,
    "empty rows": CLEAN.replaceAll("\n", '\n\n, ,""\n'),
    "a repeated header": CLEAN.replace("\n2", '\n\uFEFF"ORDER","name",Zip\n2'),
    "spaces and quotes": CLEAN.replace(",Pat Example,", ', "Pat Example" , '),
    "a ZIP as a formula": CLEAN.replace("02108", '="02108"').replace("97301", '"=""97301"""'),
    "a comma after each row": CLEAN.replace(/\d\n/g, (end) => `${end[0]},\n`),
    "Ctrl-Z": `${CLEAN}\x1a`,
  }),
)("a file with %s reads like the clean one", (_, content) => {
  expect(tableOf(content).headers).toEqual(["Order", "Name", "Zip"]);
  expect(cellsOf(content)).toEqual([
    ["1", "Zoë Müller", "02108"],
    ["2", "Pat Example", "97301"],
  ]);
});

test("rows are numbered as a spreadsheet shows them", () => {
  const table = tableOf('Title row\r\n\r\nOrder,Name\r\n1,"a\r\n\r\nb"\r\n\r\n2,c');
  expect(table.headerRow).toBe(3);
  expect([...table.rows]).toEqual([
    { cells: ["1", "a\n\nb"], row: 4 },
    { cells: ["2", "c"], row: 6 },
  ]);
});

describe("quotes", () => {
  const titles = (delimiter, ...cells) =>
    cellsOf(
      ["Order,Title,Zip".replaceAll(",", delimiter), ...cells.map((cell, n) => [n, cell, "z"].join(delimiter))].join(
        "\n",
      ),
    ).map((row) => (typeof row === "string" ? row : row[1]));

  test("a stray quote in a tab-separated title is text, even if a later row seems to close it", () => {
    const cells = ['"Big mug', "Bowl", 'Plate 12"', '"Big" cup', '"Last'];
    expect(titles("\t", ...cells)).toEqual(cells);
    expect(titles("\t", '"Big mug', 'Plate 12"')).toEqual(['"Big mug', 'Plate 12"']);
  });

  test("Excel's quoting of tab-separated cells is undone", () => {
    expect(titles("\t", '"12"" plate"', '"two\nlines"', '"a\tb"')).toEqual(['12" plate', "two\nlines", "a\tb"]);
  });

  test.each(['12" plate', 'Plate 12"', 'The "Big" mug, blue', 'Plate 12", blue'])("unescaped %s is kept", (title) => {
    expect(cellsOf(`Order,Title,Zip\n"1","${title}","z"\n"2","b","z"`)).toEqual([
      ["1", title, "z"],
      ["2", "b", "z"],
    ]);
  });

  test("an unclosed quote spoils its own row only", () => {
    expect(titles(",", '"Big mug', "Bowl", '"a, b"')).toEqual(["2 unclosed-quote", "Bowl", "a, b"]);
    expect(titles(",", '"Big mug', "Bowl", 'Plate 12"')).toEqual(["2 unclosed-quote", "Bowl", 'Plate 12"']);
    expect(titles(",", "Bowl", '"Big mug')).toEqual(["Bowl", "3 unclosed-quote"]);
  });

  test("whatever a careful writer saves is read back", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab",;\t \n'), maxLength: 6 }).map((text) => `x${text}y`);
    const rows = fc.array(fc.array(cell, { minLength: 7, maxLength: 7 }), { minLength: 1, maxLength: 5 });
    const header = ["Order", "Name", "Title", "City", "Zip", "Weight", "Price"];
    const property = fc.property(rows, fc.constantFrom(",", ";", "\t"), fc.boolean(), (data, delimiter, quotes) => {
      expect(cellsOf(Papa.unparse([header, ...data], { delimiter, quotes }))).toEqual(data);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test("a file of many pieces loses no row at their seams", () => {
  const rows = Array.from({ length: 20_000 }, (_, n) => [`${n}`, `é\n${n}`, "z"]);
  const table = tableOf(Papa.unparse([["Order", "Name", "Zip"], ...rows]));
  expect([...table.rows]).toEqual(rows.map((cells, n) => ({ cells, row: n + 2 })));
});

test("a wrong number of cells spoils that row, unless leaving off empty ones is the file's habit", () => {
  expect(cellsOf("Order,Name,Zip\n1,a,b,\n2,a\n3,a,\n4,a,b")).toEqual([
    "2 cell-count",
    "3 cell-count",
    ["3", "a", ""],
    ["4", "a", "b"],
  ]);
  expect(cellsOf("Order,Name,Zip\n1,a\n2,a\n3,a,b").map(String)).toEqual(["1,a,", "2,a,", "3,a,b"]);
});

test("columns of one name must agree, if they are used", () => {
  const text = "Order,City,city,,Memo,Memo\n1,,Salem,,a,b\n2,Salem,Boston,,,";
  expect(tableOf(text).headers).toEqual(["Order", "City", "city (column 3)", "(column 4)", "Memo", "Memo (column 6)"]);
  expect(cellsOf(text)).toEqual([["1", "Salem", "Salem", "", "a", "b"], "3 duplicate-column"]);
});

test("a second header with other columns is refused", () => {
  expect(() => cellsOf(`${CLEAN}Order,Zip,Name\n3,02108,Sam`)).toThrow("orders.csv:4 error second-header");
});

test("a row of units joins the header", () => {
  const text = "Order,Weight,Price\n-,(lb),USD\n1,2,3";
  expect(tableOf(text).headers).toEqual(["Order", "Weight (lb)", "Price"]);
  expect(cellsOf(text)).toEqual([["1", "2", "3"]]);
});

test("words for nothing are empty, but Null is a surname", () => {
  const text = "First Name,Last Name,City\nPat,Null,NULL\nPAT,NULL,\\N\nPat,NULL,#N/A\nNULL,NULL,NULL";
  expect(cellsOf(text).map(String)).toEqual(["Pat,Null,", "PAT,NULL,", "Pat,,"]);
});

test("a failed formula spoils a row only in a column that is used", () => {
  expect(cellsOf("Order,Name,Margin\n1,#REF!,2\n2,a,#DIV/0!")).toEqual(["2 failed-formula", ["2", "a", "#DIV/0!"]]);
});

test.each([
  ["Order;Price\n1;12,50 €", ","],
  ["Order;Price\n1;1.200,000", ","],
  ["Order;Price\n1;12.50", "."],
  ["Order;Price\n1;1,200", undefined],
  ["Order;Price\n1;1,5\n2;1.5", undefined],
  ['Order,Price\n1,"$1,200.00"', "."],
])("the decimal mark of %j is %s", (text, mark) => {
  expect(tableOf(text).decimalMark).toBe(mark);
});

test("cells and lines are bounded", () => {
  expect(cellsOf(`Order,Name\n1,${"a".repeat(MAX_CELL_LENGTH + 1)}\n2,b`)).toEqual(["2 too-large", ["2", "b"]]);
  expect(() => cellsOf(`Order,Name\n1,${"a".repeat(MAX_ROW_LENGTH)}`)).toThrow("orders.csv:2 error too-large");
});

test("footers are told from orders that lack an id", () => {
  const footers = [
    "Total,,12.50",
    "Grand total:,$3,4 lb",
    "2,record(s) downloaded,",
    "Seller ID : example",
    "3 rows",
    "---,---",
  ];
  const data = [",Pat Example,Salem", ",Total Wine,", "Total,12 Example St,Salem", ",1234,2", ",MUG,2"];
  expect([...footers, ...data].filter((row) => isFooterRow(row.split(",")))).toEqual(footers);
});

test("headerKey folds case, accents, spaces and punctuation", () => {
  expect([" Ship-To  ZIP", "ship_to_zip", "Shíp to zip:"].map(headerKey)).toEqual(Array(3).fill("shiptozip"));
});
