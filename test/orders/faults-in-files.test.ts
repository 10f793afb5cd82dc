import { readFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { printAsDazzle } from "../support/carry-over.js";
import { BASE, order } from "../support/orders.js";
import { run, scratch } from "../support/project.js";

const HEAD = ["id", "to.name", "to.address1", "to.city", "to.state", "to.postalCode", "weight", "description"];
const row = (id, name, description = "Mug") => [id, name, "12 Example St", "Salem", "OR", "97301", "9", description];
const table = (separator, ...rows) => [HEAD, ...rows].map((cells) => `${cells.join(separator)}\r\n`).join("");

function compiled(name, content) {
  const cwd = scratch({ [name]: content, "dazzle-rules.json": BASE });
  const { stderr } = run(["compile", name, "--out", "out"], { cwd });
  expect(stderr).not.toContain(" error ");
  const read = (file) => readFileSync(join(cwd, "out", file), "utf8");
  const { orders, batches } = JSON.parse(read("manifest.json"));
  return { orders, labels: batches.flatMap(({ file }) => printAsDazzle(read(file))) };
}

test.each([
  ["utf8", false],
  ["utf8", true],
  ["utf16le", true],
  ["windows-1252", false],
])("a name in %s (with a byte order mark: %s) gives the same label", (encoding, addBOM) => {
  const { labels } = compiled("orders.csv", iconv.encode(table(",", row("1", "Zoë Müller")), encoding, { addBOM }));
  expect(labels.map(({ ToName }) => ToName)).toEqual(["Zoe Muller"]);
});

test("a stray quote in a tab-separated title stays in its row", () => {
  const { labels } = compiled("orders.tsv", table("\t", row("1", "Pat Example", '"Big mug'), row("2", "Jo Example")));
  expect(labels.map(({ Description }) => Description)).toEqual(['"Big mug', "Mug"]);
});

test("an id that lost its digits is held, and a long bare number is read exactly", () => {
  expect(compiled("orders.csv", table(",", row("9.4001E+21", "Pat Example"))).orders).toMatchObject([
    { outcome: "held" },
  ]);
  const id = "9400100000000000000006";
  const { labels } = compiled("orders.json", JSON.stringify([order({ id })]).replace(`"${id}"`, id));
  expect(labels.map(({ ReferenceID }) => ReferenceID)).toEqual([id]);
});
