import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { productsCsv } from "../../src/compile/missing-weights.js";
import { faultsOf, order } from "../support/orders.js";
import { scratch } from "../support/project.js";
import { compileFiles, file } from "./shop.js";

const ORDERS =
  "Order,Name,Address,City,State,Zip\n1,Pat Example,12 Example St,Salem,OR,97301\n2,Lee Example,3 Sample Rd,Salem,OR,97301";
const LINES = "Order,SKU,Qty,Weight (oz)\n1,A,2,3\n2,A,1,3\n1,B,1,10";
const saved = (name, content) => join(scratch({ [name]: content }), name);

describe("lines in a second file", () => {
  test("are joined by the order's id, whichever file comes first", async () => {
    const files = [file(ORDERS), file(LINES, "lines.csv")];
    expect((await compileFiles(files)).weights).toEqual({ 1: 16, 2: 3 });
    expect((await compileFiles(files.toReversed())).weights).toEqual({ 1: 16, 2: 3 });
  });

  test("a line of no order is a warning, and an order of no lines is held", async () => {
    const { notes, outcomes } = await compileFiles([file(ORDERS), file(LINES.replace("2,A", "3,A"), "lines.csv")]);
    expect([notes, outcomes]).toEqual([["table/stray-lines"], ["1 ready", "2 held order/no-weight"]]);
  });

  test.each([
    ["1,B,1,10,x", "1 held cell-count"],
    ["1,B,1,10\n,C,1,4", "1 held order/join-ambiguous"],
  ])("a spoilt line holds its order", async (row, outcome) => {
    const { outcomes } = await compileFiles([file(ORDERS), file(LINES.replace("1,B,1,10", row), "lines.csv")]);
    expect(outcomes).toEqual([outcome, "2 ready"]);
  });

  test("the same lines twice are not doubled", async () => {
    const { weights } = await compileFiles([file(ORDERS), file(LINES, "a.csv"), file(LINES, "b.csv")]);
    expect(weights).toEqual({ 1: 16, 2: 3 });
    const pasted = await compileFiles([file(ORDERS), file(`${LINES}\n${LINES}`, "a.csv")]);
    expect(pasted.outcomes).toEqual(["1 held order/repeated-row", "2 held order/repeated-row"]);
  });

  test("go with orders in JSON too", async () => {
    const orders = [order({ id: "1", items: undefined }), order({ id: "2", items: undefined })];
    const files = [file(orders, "orders.json"), file(LINES, "lines.csv")];
    const joins = { items: { on: "id", key: "Order" } };
    expect((await compileFiles(files, { joins, fields: { "items.quantity": "Qty" } })).weights).toEqual({
      1: 16,
      2: 3,
    });
    expect((await compileFiles(files, { joins })).weights).toEqual({ 1: 16, 2: 3 });
  });
});

describe("joins", () => {
  const TABLES = {
    "sales.csv": "Sale,Client\n1,c1\n2,C2",
    "clients.csv":
      "Code,Who,Road,Town,Area,Post\nC1,Pat Example,12 Example St,Salem,OR,97301\nC2,Lee Example,3 Sample Rd,Salem,OR,97301",
    "lines.csv": "Sale,Part,Count,Sent\n1,7,3,1\n2,8,1,",
    "parts.csv": "Part;Mass (kg)\n7;0,5\n8;1,25",
  };
  const fields = {
    id: "Sale",
    "to.name": "client.Who",
    "to.address1": "client.Road",
    "to.city": "client.Town",
    "to.state": "client.Area",
    "to.postalCode": "client.Post",
    items: { from: "lines", fields: { sku: "Part", quantity: { from: "Count", minus: "Sent" }, weight: "part.Mass" } },
  };
  const joins = (named) => ({
    client: { on: "Client", key: "Code", ...(named && { file: "clients.csv" }) },
    lines: { on: "Sale", ...(named && { file: "lines.csv" }) },
    part: { on: "Part", ...(named && { file: "parts.csv" }) },
  });
  const compileWith = (named, given, changes = {}) => {
    const folder = scratch({ ...TABLES, ...changes, "rules.json": { fields, joins: joins(named) } });
    return compileFiles(
      given.map((name) => join(folder, name)),
      join(folder, "rules.json"),
    );
  };

  test.each([
    ["named in the rule file", true, ["sales.csv"]],
    ["given with the orders", false, Object.keys(TABLES).toReversed()],
    ["both", true, Object.keys(TABLES)],
  ])("find tables that are %s", async (_, named, given) => {
    const { weights, labels } = await compileWith(named, given);
    expect(weights).toEqual({ 1: 35.3, 2: 44.1 });
    expect(labels[2].ToName).toBe("Lee Example");
  });

  test("two different rows for a key hold the orders that need it", async () => {
    const { outcomes } = await compileWith(true, ["sales.csv"], { "parts.csv": `${TABLES["parts.csv"]}\n8;2,5` });
    expect(outcomes).toEqual(["1 ready", "2 held order/join-ambiguous"]);
  });

  test("a table that is missing, or lacks its key, is an error", async () => {
    await expect(compileWith(false, ["sales.csv"])).rejects.toThrow(/needs a table with the column "Sale"/);
    await expect(compileWith(true, ["sales.csv"], { "parts.csv": "No,Mass\n1,2" })).rejects.toThrow(/no column "Part"/);
  });
});

describe("product tables", () => {
  const orderOf = (...items) => [file([order({ items })], "orders.json")];

  test.each([
    ["Variant SKU,Variant Grams\nA,1000", undefined],
    ["Products\n\nSKU;Weight (kg)\na;1,00\nTotal;1,00", undefined],
    ["Part,Mass\nA,1000", { sku: "part", weight: { from: "Mass", unit: "g" } }],
  ])("have their own headers and units: %j", async (text, fields) => {
    const path = saved("products.csv", text);
    const { weights } = await compileFiles(orderOf({ sku: "A" }), { products: fields ? { file: path, fields } : path });
    expect(weights).toEqual({ 1001: 35.3 });
  });

  test.each([
    ["sku,weight\nA,1 oz\nB,heavy", "is not a weight", { line: 3, column: 2 }],
    ["sku,weight\nA,1 oz\na,2 oz", "than in row 2", { line: 3, column: 2 }],
    ["part,weight\nA,1 oz", "no `sku` column", { line: 1 }],
  ])("a fault is named by its cell: %j", async (text, message, location) => {
    const [problem] = await faultsOf({ products: saved("products.csv", text) });
    expect(problem).toMatchObject({ message: expect.stringContaining(message), location });
  });

  test("a first product called M, with nothing filled in, is no row of units", async () => {
    const products = saved("products.csv", "sku,description,weight,hsCode,origin\nM,,,,\nL,,9 oz,,\n");
    expect((await compileFiles(orderOf({ sku: "L" }), { products })).weights).toEqual({ 1001: 9 });
  });

  test("the table of missing weights has each product once, runs no formula, and reads back", async () => {
    const skus = ["=SUM(A1)", "+A", "-B", "@C", "'=D", 'E,"1"', "007", "Crème", "Total", "N/A", "1.50"];
    const items = [
      ...skus.map((sku) => ({ sku })),
      { sku: "crème" },
      { description: "No SKU" },
      { sku: "OK", weight: 1 },
    ];
    const { missingWeights } = await compileFiles(orderOf(...items));
    expect(missingWeights.map(({ sku }) => sku).sort()).toEqual([...skus, "No SKU"].sort());
    const text = productsCsv(missingWeights);
    expect(text).not.toMatch(/(^|,)"?[=+\-@]/m);
    const products = saved("products.csv", text.replaceAll(",,,\n", ",1 oz,,\n"));
    expect((await compileFiles(orderOf(...items), { products })).weights).toEqual({ 1001: 14 });
  });
});
