import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, loadRules, testRules } from "../../src/index.js";
import { BASE, faultsOf, order, rule, when } from "../support/orders.js";
import { DATA, hasData, ROOT, scratch } from "../support/project.js";
import { BOX, compileFiles, file, SAMPLES } from "./shop.js";

const FOLDER = join(ROOT, "rules/sources");
const products = join(SAMPLES, "products.csv");
const sample = (name) => join(SAMPLES, name);
const textOf = (name) => readFileSync(sample(name), "utf8");

test.each(readdirSync(FOLDER))("%s loads as a user's file, and its tests fire all of its rules", async (name) => {
  const report = await testRules(await loadRules(join(FOLDER, name)), { minCoverage: 100 });
  expect(report.tests.filter(({ passed }) => !passed)).toEqual([]);
  expect(report.passed).toBeTruthy();
});

describe("recognition", () => {
  test("each of several files has its own source, which rules can test", async () => {
    const stamp = rule("stamp", "set", { RubberStamp1: { fact: "run.source" } });
    const files = ["shopify.csv", "amazon.txt", "woocommerce.json"].map(sample);
    const { labels } = await compileFiles(files, { products, rules: [stamp] });
    expect(["#1001", "111-0000000-0000001", "701"].map((id) => labels[id].RubberStamp1)).toEqual([
      "shopify-csv",
      "amazon",
      "woocommerce",
    ]);
  });

  test("a title that starts with a quote stays one row", async () => {
    const { labels } = await compileFiles([sample("amazon.txt")], { products });
    expect(labels["111-0000000-0000001"].Description).toBe('"Big mug, Serving bowl');
  });

  test("bare records are recognised too, unless a source is forced", async () => {
    const rules = await loadRules([BASE, BOX, { products }]);
    const records = [JSON.parse(textOf("shopify.json")).orders[0], JSON.parse(textOf("woocommerce.json"))[0], order()];
    const sourcesWith = async (options) =>
      (await compile(records, rules, options)).orders.map(({ source, outcome }) => `${source} ${outcome}`);
    expect(await sourcesWith({})).toEqual(["shopify ready", "woocommerce ready", "undefined ready"]);
    expect(await sourcesWith({ source: "none" })).toEqual(["undefined held", "undefined held", "undefined ready"]);
    await expect(sourcesWith({ source: "shopfy" })).rejects.toThrow("did you mean `shopify`?");
  });

  test("a source can be forced by the rule file, and that by the option", async () => {
    const files = [file(textOf("shopify.csv").replace("Lineitem name,Lineitem price,Lineitem sku", "A,B,C"))];
    expect((await compileFiles(files, { source: "shopify-csv" })).orders[2].outcome).toBe("skipped");
    expect((await compileFiles(files, { source: "etsy" }, { source: "shopify-csv" })).orders[2].source).toBe(
      "shopify-csv",
    );
    expect((await faultsOf({ source: "etzy" }))[0].help).toBe("did you mean `etsy`?");
  });

  test("a forced source that is not the file's is an error", async () => {
    await expect(compileFiles([sample("ebay.csv")], {}, { source: "etsy" })).rejects.toThrow("(read as etsy)");
  });

  test("shopify, said of a table, is its CSV", async () => {
    expect((await compileFiles([sample("shopify.csv")], {}, { source: "shopify" })).orders[0].source).toBe(
      "shopify-csv",
    );
    expect((await compileFiles([sample("shopify.csv")], { source: "shopify" })).orders[0].source).toBe("shopify-csv");
  });
});

describe("a shop's rules", () => {
  test("add fields to a source", async () => {
    const own = {
      products,
      fields: { note: "NOTES", id: "Id" },
      rules: [rule("note", "set", { RubberStamp1: { fact: "note" } })],
    };
    const { labels, outcomes } = await compileFiles([sample("shopify.csv")], own);
    expect(labels[5100000000001].RubberStamp1).toBe("Leave at the door, please");
    expect(outcomes).toHaveLength(3);
  });

  test("test a source's facts and disable its rules without naming it", async () => {
    const prime = rule("prime", "hold", { reason: "Prime" }, { conditions: when("amazon.prime", "equal", true) });
    const refunded = rule("why", "set", { RubberStamp1: { fact: "shopify.financialStatus" } });
    const own = { products, disable: ["shopify/cancelled", "shopify/*refunded"], rules: [prime, refunded] };
    const { labels } = await compileFiles(
      [sample("shopify.csv"), sample("ebay.csv"), file([order()], "own.json")],
      own,
    );
    expect(labels["#1003"].RubberStamp1).toBe("refunded");
    expect(Object.keys(labels)).toHaveLength(6);
    expect((await faultsOf({ disable: ["etsy/unpayed"] }))[0].help).toBe("did you mean `etsy/unpaid`?");
  });

  test("that map their own system are not taken over", async () => {
    const names = {
      id: "Name",
      "to.name": "Shipping Name",
      "to.address1": "Shipping Address1",
      "to.city": "Shipping City",
    };
    const fields = { ...names, "to.state": "Shipping Province", "to.postalCode": "Shipping Zip", weight: { value: 4 } };
    const { outcomes, notes, labels } = await compileFiles([sample("shopify.csv")], { fields });
    expect(outcomes).toEqual(["#1001 ready", "#1002 ready", "#1003 skipped order/closed"]);
    expect(labels["#1001"].ToEMail ?? "").toBe("");
    expect(notes).toEqual(["source/not-applied"]);
    expect((await compileFiles([sample("shopify.csv")], { fields, source: "none" })).notes).toEqual([]);
  });

  test("may have a source file of their own, beside the built-in ones", async () => {
    const erp = {
      system: { name: "erp", recognise: [["ticket", "dest"]] },
      records: "data.results",
      fields: {
        id: "ticket",
        weight: "oz",
        ...Object.fromEntries(Object.keys(order().to).map((key) => [`to.${key}`, `dest.${key}`])),
      },
    };
    const folder = scratch({ "erp.json": erp, "rules.json": { source: ["./erp.json", "etsy"], products } });
    const files = [
      file({ data: { results: [{ ticket: 7, oz: 4, dest: order().to }] } }, "a.json"),
      sample("etsy-items.csv"),
    ];
    const { orders } = await compileFiles(files, join(folder, "rules.json"));
    expect(orders.slice(0, 2).map(({ source, outcome }) => `${source} ${outcome}`)).toEqual([
      "erp ready",
      "etsy ready",
    ]);
    expect((await compileFiles([files[0]], {}, { source: join(folder, "erp.json") })).outcomes).toEqual(["7 ready"]);
  });
});

describe.skipIf(!hasData)("public exports, as they lie", () => {
  const everything = { products: { "*": { weight: "8 oz", hsCode: "691200", origin: "US" } } };

  test.each([
    ["shopify/order-get.json", ["450789469 held shopify/authorized"]],
    ["shopify/order-list.json", ["450789469 held shopify/authorized"]],
    ["woocommerce/orders-retrieve.json", ["727 ready"]],
    ["woocommerce/orders-list.json", ["727 ready", "723 skipped woocommerce/completed"]],
    ["quickbooks/invoice.json", ["266 held quickbooks/unpaid"]],
    [
      "quickbooks/sales-receipts.json",
      [...[17, 11, 47].map((id) => `${id} skipped quickbooks/no-address`), "38 held order/bad-field"],
    ],
  ])("%s", async (name, outcomes) => {
    expect((await compileFiles([join(DATA, name)], everything)).outcomes).toEqual(outcomes);
  });

  test("Northwind, by a rule file alone", async () => {
    const table = (name) => join(DATA, `northwind/${name}.csv`);
    const { orders, labels } = await compileFiles([table("orders")], {
      joins: {
        details: { file: table("order_details"), on: "OrderID" },
        customer: { file: table("customers"), on: "CustomerID" },
      },
      fields: {
        id: "OrderID",
        "to.name": "customer.ContactName",
        "to.company": "ShipName",
        "to.address1": "ShipAddress",
        "to.city": "ShipCity",
        "to.state": "ShipRegion",
        "to.postalCode": "ShipPostalCode",
        "to.country": "ShipCountry",
        items: { from: "details", fields: { sku: "ProductID", price: "UnitPrice", quantity: "Quantity" } },
      },
      products: [
        { file: table("products"), fields: { sku: "ProductID", description: "ProductName" } },
        { "*": { weight: "1 oz", hsCode: "210690", origin: "US" } },
      ],
      rules: [rule("sign", "set", { CustomsSigner: "Sam Sample", CustomsCertify: true })],
    });
    expect(orders).toHaveLength(830);
    expect(orders.filter(({ outcome }) => outcome === "ready").length).toBeGreaterThan(600);
    expect(labels[10248]).toMatchObject({
      ToName: "Paul Henriot",
      Value: "440.00",
      CustomsDescription1: "Queso Cabrales",
    });
  });

  test("Northwind's orders and lines, with no mapping at all", async () => {
    const { labels } = await compileFiles(
      ["orders", "order_details"].map((name) => join(DATA, `northwind/${name}.csv`)),
      everything,
    );
    expect(labels[10262]).toMatchObject({ ToCity: "Albuquerque", Value: "624.80" });
  });
});
