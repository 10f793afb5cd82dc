import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { compileFiles, file, xlsx } from "./shop.js";

const WHO = "Order,Name,Address,City,State,Zip";
const PAT = "Pat Example,12 Example St,Salem,OR,97301";
const NOBODY = ",,,,";
const sheet = (columns, ...rows) => [`${WHO},${columns}`, ...rows].join("\n");

describe("a plain spreadsheet, as people save it", () => {
  const CLEAN = `${WHO},Company,Weight (lb),Value\n1001,Zoë Müller,12 Example St,Boston,MA,02108,,2.5,1200.00\n`;
  const semicolons = CLEAN.replaceAll(",", ";").replace("2.5;1200.00", "2,5;1.200,00");

  test("needs no mapping", async () => {
    const { labels, orders } = await compileFiles(CLEAN);
    expect(labels[1001]).toMatchObject({ ToName: "Zoe Muller", ToPostalCode: "02108", Value: "1200.00" });
    expect(Number(labels[1001].WeightOz)).toBe(40);
    expect(orders[0].source).toBe("spreadsheet");
  });

  test.each(
    Object.entries({
      "a byte-order mark": `\uFEFF${CLEAN}`,
      "UTF-16": iconv.encode(`\uFEFF${CLEAN}`, "utf16le"),
      "Windows-1252": iconv.encode(CLEAN, "win1252"),
      "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
      tabs: CLEAN.replaceAll(",", "\t"),
      "semicolons and decimal commas": semicolons,
      "a sep= line": `sep=;\n${semicolons}`,
      "a title, empty rows and a footer": `Orders for March\n\n${CLEAN}\n,,,\nTotal,,,,,,,2.5,1200.00\n`,
      "other headers": CLEAN.replace(
        /.*/,
        " ORDER_NO ,full name,address 1,CITY,state,zip code,company,weight_lbs,value",
      ),
      "dollars with a comma": CLEAN.replace("1200.00", '"$1,200.00"'),
      NULL: CLEAN.replace(",,", ",NULL,"),
      "N/A": CLEAN.replace(",,", ",N/A,"),
      "an id as 1001.0": CLEAN.replace("1001", "1001.0"),
      "an id as 1,001": CLEAN.replace("1001", '"1,001"'),
      "a ZIP code behind an apostrophe": CLEAN.replace("02108", "'02108"),
      "a ZIP code without its zero": CLEAN.replace("02108", "2108"),
      "first and last names": CLEAN.replace("Name", "First Name,Last Name").replace("Zoë ", "Zoë,"),
      "pounds and ounces": CLEAN.replace("Weight (lb)", "Pounds,Ounces").replace("2.5", "2,8"),
      "one weight in two units": CLEAN.replace("Weight (lb)", "Weight (lb),Weight (oz)").replace("2.5", "2.5,40"),
      "a column of units": CLEAN.replace("Weight (lb)", "Weight,Weight Unit").replace("2.5", "2.5,lbs"),
      "a weight as 2.5E+00": CLEAN.replace("2.5", "2.5E+00"),
      "full-width digits and brackets": CLEAN.replace("2.5", "２.５").replace("(lb)", "（lb）"),
      "the fences of a pasted block": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      "a unit in the cell": CLEAN.replace("2.5", "40 oz"),
      xlsx: xlsx([
        CLEAN.split("\n")[0].split(","),
        [1001, "Zoë Müller", "12 Example St", "Boston", "MA", 2108, "", 2.5, 1200],
      ]),
    }),
  )("with %s gives the same labels", async (_, content) => {
    expect((await compileFiles(content)).xml).toBe((await compileFiles(CLEAN)).xml);
  });

  test.each([
    ["Weight (g)", "1000", 35.3],
    ["Weight [kg]", "1", 35.3],
    ["weight_in_grams", "1000", 35.3],
    ["WeightOz", "3", 3],
    ["weightlbs", "2", 32],
    ["Total Weight, lb", "2", 32],
  ])("%s gives its unit", async (header, cell, ounces) => {
    const { weights, notes } = await compileFiles(sheet(`"${header}"`, `1,${PAT},${cell}`));
    expect([weights, notes]).toEqual([{ 1: ounces }, []]);
  });

  test("a weight with no unit is ounces, with a warning; one in an unknown unit is none", async () => {
    expect(await compileFiles(sheet("Weight", `1,${PAT},2`))).toMatchObject({
      weights: { 1: 2 },
      notes: ["table/no-unit"],
    });
    expect((await compileFiles(sheet("Weight (st)", `1,${PAT},2`))).outcomes).toEqual(["1 held order/no-weight"]);
  });

  test("a price in another currency's column is not dollars", async () => {
    const { labels } = await compileFiles(sheet("Weight (oz),Value (EUR)", `1,${PAT},2,10`), { rates: { EUR: 2 } });
    expect(labels[1].Value).toBe("20.00");
  });
});

describe("a bad row holds its order only", () => {
  test.each([
    ["heavy", "is not a weight"],
    ['"1,200"', "could mean"],
  ])("a weight of %s is named by file, row and column", async (cell, cause) => {
    const { orders, outcomes } = await compileFiles(sheet("Weight (g)", `1,${PAT},9`, `2,${PAT},${cell}`));
    expect(outcomes).toEqual(["1 ready", "2 held order/bad-field"]);
    expect(orders[1].problems[0].location).toEqual({ file: "orders.csv", line: 3, column: 7 });
    expect(orders[1].problems[0].message).toContain(cause);
  });

  test("a line's cell is named in its own row", async () => {
    const text = sheet("SKU,Qty,Item Weight (oz)", `1,${PAT},A,1,2`, `1,${NOBODY},B,two,2`);
    expect((await compileFiles(text)).orders[0].problems[0].location).toEqual({
      file: "orders.csv",
      line: 3,
      column: 8,
    });
  });

  test("an id that has lost digits is held", async () => {
    expect((await compileFiles(sheet("Weight (oz)", `9.4001E+21,${PAT},9`))).orders[0].outcome).toBe("held");
  });

  test("a row whose id has slid still holds the order that it belongs to", async () => {
    const text = `Item,Qty,Item Weight (oz),${WHO}\nMug,1,9,71,${PAT}\nBowl, blue,1,20,71,${PAT}\nMug,1,9,72,${PAT}`;
    expect((await compileFiles(text)).outcomes).toEqual(["71 held cell-count", "72 ready"]);
  });

  test("a blank quantity is not one", async () => {
    const { outcomes } = await compileFiles(sheet("SKU,Qty,Item Weight (oz)", `1,${PAT},A,,2`));
    expect(outcomes).toEqual(["1 held order/bad-field"]);
  });

  test("a bad line of JSON Lines", async () => {
    const good = `{"id":9400100000000000000006,"weight":4,"to":{"name":"Pat Example","address1":"12 Example St","city":"Salem","state":"OR","postalCode":"97301"}}`;
    const { outcomes } = await compileFiles([file(`${good}\n{"id":`, "a.jsonl")]);
    expect(outcomes).toEqual(["9400100000000000000006 ready", "(record 2) held invalid-json"]);
  });
});

describe("a row for each line", () => {
  const LINES = "SKU,Qty,Item Weight (oz)";

  test("rows are grouped by id, wherever they stand", async () => {
    const line = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 }));
    await fc.assert(
      fc.asyncProperty(fc.array(line, { minLength: 1, maxLength: 12 }), async (lines) => {
        const wanted = new Map();
        const rows = lines.map(([id, quantity], index) => {
          const row = `${id},${wanted.has(id) ? NOBODY : PAT},S${index},${quantity},2`;
          wanted.set(id, (wanted.get(id) ?? 0) + quantity * 2);
          return row;
        });
        const { weights, orders } = await compileFiles(sheet(LINES, ...rows));
        expect(weights).toEqual(Object.fromEntries(wanted));
        expect(orders.map(({ id }) => Number(id))).toEqual([...wanted.keys()]);
      }),
      { seed: 5, numRuns: 30 },
    );
  });

  test("a line with no id and no address goes on from the row above", async () => {
    const { weights } = await compileFiles(sheet(LINES, `1,${PAT},A,1,2`, `,${NOBODY},B,2,3`, `2,${PAT},A,1,2`));
    expect(weights).toEqual({ 1: 8, 2: 2 });
  });

  test("a line is not taken for a footer because of its name", async () => {
    const { weights } = await compileFiles(
      sheet(LINES, `1,${PAT},A,1,2`, `1,${NOBODY},Record,2,3`, `Total,${NOBODY},,3,5`),
    );
    expect(weights).toEqual({ 1: 8 });
  });

  test("rows that disagree on the address hold the order, unless only in case", async () => {
    const rows = [
      `1,${PAT},A,1,2`,
      `1,${PAT.replace("12", "14")},B,1,2`,
      `2,${PAT},A,1,2`,
      `2,${PAT.toUpperCase()},B,1,2`,
    ];
    const { outcomes, orders } = await compileFiles(sheet(LINES, ...rows));
    expect(outcomes).toEqual(["1 held order/rows-disagree", "2 ready"]);
    expect(orders[0].problems[0].location).toEqual({ file: "orders.csv", line: 3, column: 3 });
  });

  test("an order of too many lines is held", async () => {
    const rows = Array.from({ length: 10_050 }, (_, index) => `1,${PAT},S${index},1,0.001`);
    expect((await compileFiles(sheet(LINES, ...rows, `2,${PAT},A,1,2`))).outcomes).toEqual([
      "1 held order/bad-field",
      "2 ready",
    ]);
  });

  test.each([
    ["one unit", [`1,${PAT},A,1,6`], { 1: 6 }],
    ["rows that differ: a unit's", [`1,${PAT},A,2,6`, `1,${PAT},B,1,3`, `2,${PAT},A,3,6`], { 1: 15, 2: 18 }],
    ["the first row only: the order's", [`1,${PAT},A,2,20`, `1,${NOBODY},B,1,`], { 1: 20 }],
    ["several units: not known", [`1,${PAT},A,3,6`], {}],
    ["the same on each row: not known", [`1,${PAT},A,1,6`, `1,${PAT},B,1,6`], {}],
    ["a blank beside a repeated address: not known", [`1,${PAT},A,1,6`, `1,${PAT},B,1,`], {}],
  ])("a column called just Weight, with %s", async (_, rows, wanted) => {
    const { weights, outcomes } = await compileFiles(sheet("SKU,Qty,Weight (oz)", ...rows));
    expect(weights).toEqual(wanted);
    if (!wanted[1]) expect(outcomes).toEqual(["1 held order/unclear-weight"]);
  });

  test.each([
    ["Order Weight (oz)", {}, 6],
    ["Item Weight (oz)", {}, 18],
    ["Line Weight (oz)", {}, 6],
    ["Weight (oz)", { weight: "Weight" }, 6],
    ["Weight (oz)", { "items.weight": "weight" }, 18],
  ])("%s with the fields %j says whose it is", async (header, fields, ounces) => {
    expect((await compileFiles(sheet(`SKU,Qty,${header}`, `1,${PAT},A,3,6`), { fields })).weights).toEqual({
      1: ounces,
    });
  });
});

describe("exports that overlap give one label", () => {
  const rows = [`1,${PAT},A,1,2`, `1,${NOBODY},B,1,3`];
  const text = sheet("SKU,Qty,Item Weight (oz)", ...rows);

  test.each([
    ["as two files", [file(text), file(text, "again.csv")]],
    ["pasted into one", [file(`${text}\n${text}`)]],
  ])("%s", async (_, files) => {
    expect(await compileFiles(files)).toMatchObject({
      weights: { 1: 5 },
      outcomes: ["1 ready", "1 held order/duplicate"],
    });
  });

  test("a row twice running could be two things or one, and is held", async () => {
    const { outcomes } = await compileFiles(sheet("SKU,Qty,Item Weight (oz)", rows[0], rows[0]));
    expect(outcomes).toEqual(["1 held order/repeated-row"]);
  });

  test("or none, if one of them knows that the order is cancelled", async () => {
    const [open, cancelled] = ["", "Cancelled"].map((status) =>
      file(sheet("Weight (oz),Status", `1,${PAT},4,${status}`)),
    );
    expect((await compileFiles([open, cancelled])).batches).toEqual([]);
    expect((await compileFiles([cancelled, open])).batches).toEqual([]);
  });
});

test.each([
  [
    "no id",
    "Name,Address,City\na,b,c",
    /no column holds the order's id; looked for "Order ID".*its columns are "Name"/s,
  ],
  ["no address", "Order,SKU,Qty\n1,A,2", /no column holds the street address/],
  ["no rows", `${WHO}\n\n`, /a header, and no row below it/],
  ["an empty list", "[]", /no orders: looked for objects with an `id`/],
  ["other JSON", '{"errors":"Not Found"}', /it has the keys "errors"/],
])("a file with %s is an error that says what was looked for", async (_, content, message) => {
  await expect(compileFiles(content)).rejects.toThrow(message);
});
