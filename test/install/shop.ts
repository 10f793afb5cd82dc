import { cpSync } from "node:fs";
import { join } from "node:path";
import { xlsx } from "../sources/shop.js";
import { ROOT, scratch } from "../support/project.js";

const ROWS = [
  ["Order", "Name", "Address", "City", "State", "Zip", "Weight (lb)"],
  ["1", "Zoë O’Example", "12 Example St", "Salem", "OR", "97301", "2"],
];
const CSV = ROWS.map((row) => row.join(",")).join("\r\n");

/** A folder of everything that `fixtures/app.mjs` reads, with no node_modules in or above it. */
export function shopFolder() {
  const folder = scratch({
    "windows-1252.csv": Buffer.from(CSV.replace("’", "\x92"), "latin1"),
    "utf-16.csv": Buffer.from(`\uFEFF${CSV}`, "utf16le"),
    "workbook.xlsx": xlsx(ROWS),
    "comments.json": `[ // one order
      { "id": "1", "weight": "2 lb", "to": { "name": "Zoë O’Example", "address1": "12 Example St", "postalCode": "97301", "city": "Salem", "state": "OR" } }, ]`,
    "misspelt.json": '{\n  "rulez": []\n}',
    "cut-short.json": '{\n  "rules": [',
  });
  cpSync(join(ROOT, "samples"), folder, { recursive: true });
  return folder;
}
