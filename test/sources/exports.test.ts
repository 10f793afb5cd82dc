import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, initRules, loadRules, readOrders } from "../../src/index.js";
import { rule } from "../support/orders.js";
import { scratch } from "../support/project.js";
import { compileFiles, file, SAMPLES, xlsx } from "./shop.js";

const products = join(SAMPLES, "products.csv");
const textOf = (name) => readFileSync(join(SAMPLES, name), "utf8");
const run = (text, own = {}, options = {}) => compileFiles([file(text)], { products, ...own }, options);
const lines = (...rows) => rows.join("\n");
const VALUE = { rules: [{ name: "value", event: { type: "set", params: { RubberStamp1: { template: "{value}" } } } }] };

describe.each([
  ["squarespace.csv", "squarespace", { "00041": 40, "00042": 9 }],
  ["shipstation.csv", "shipstation", { 2001: 46, 2002: 9 }],
  ["tiktok.csv", "tiktok", { "577000000000000001": 40, "577000000000000002": 12 }],
  ["paypal.csv", "paypal", { "0EX00000000000001": 40, "INV-302": 9 }],
  ["woocommerce.csv", "woocommerce-csv", { 801: 40, 802: 9 }],
  ["shipstation.json", "shipstation", { 2011: 24 }],
  ["shopify-graphql.json", "shopify-graphql", { "#1011": 40 }],
])("the sample %s", (name, source, expected) => {
  test("is recognised, and ships its open orders without a warning", async () => {
    const { orders, weights, notes, labels } = await run(textOf(name));
    expect(new Set(orders.map((order) => order.source))).toEqual(new Set([source]));
    expect(weights).toEqual(expected);
    expect([...notes, ...orders.flatMap(({ problems }) => problems.filter((one) => one.severity !== "info"))]).toEqual(
      [],
    );
    expect(orders.at(-1).outcome).toBe("skipped");
    expect(Object.values(labels).find(({ ToCity }) => ToCity === "Boston")).toSatisfy(
      (label) => `${label.ToAddress1} ${label.ToAddress2}`.includes("Apt 4") && label.ToPostalCode === "02108",
    );
  });

  test("needs no guess from init", async () => {
    const result = await initRules(join(SAMPLES, name), { folder: scratch({}) });
    expect([result.source, result.fields, result.problems]).toEqual([source, {}, []]);
  });
});

test.each(["squarespace.csv", "shipstation.csv", "tiktok.csv", "woocommerce.csv", "shopify-graphql.json"])(
  "a tenth off 59 dollars counts once in %s",
  async (name) => {
    const { labels } = await run(textOf(name), VALUE);
    expect(Number(Object.values(labels).find(({ ToCity }) => ToCity === "Boston").RubberStamp1)).toBe(53.1);
  },
);

describe("a plain table stays one", () => {
  test.each([
    "Order Number,Order Status,Ship To Name,Ship To Address 1,Ship To City,Ship To State,Ship To Postal Code,Item SKU",
    "Order ID,Order Status,Recipient,Address Line 1,City,State,Zipcode,SKU",
    "order_id,status,shipping_name,shipping_address_1,shipping_city,shipping_state,shipping_postcode,item_sku",
  ])("with %s", async (header) => {
    const { orders } = await run(lines(header, "7,paid,Pat Example,12 Example St,Salem,OR,97301,MUG"));
    expect(orders.map(({ source }) => source)).toEqual(["spreadsheet"]);
  });
});

test.each(["squarespace.csv", "shipstation.csv", "tiktok.csv", "paypal.csv"])(
  "each id that the spreadsheet source finds in %s stays, so that a ledger knows the order",
  async (name) => {
    const ids = async (options) => {
      const rules = await loadRules({ products });
      const { orders } = await compile(readOrders(file(textOf(name)), rules, options), rules);
      return orders.map(({ id }) => id).filter((id) => !/^\(record|^Platform/.test(id));
    };
    const before = await ids({ source: "spreadsheet" });
    expect(before).not.toEqual([]);
    expect(await ids({})).toEqual(expect.arrayContaining(before));
  },
);

test("a rule file that names the spreadsheet source keeps it, and hears of the better one", async () => {
  const own = { source: "spreadsheet", fields: { "items.sku": "Lineitem sku" } };
  const { orders, notes } = await run(textOf("squarespace.csv"), own);
  expect([orders[0].source, orders[0].outcome, notes]).toEqual(["spreadsheet", "ready", ["source/not-applied"]]);
  expect((await run(textOf("squarespace.csv"), own, { source: "spreadsheet" })).notes).toEqual([]);
});

test("TikTok's weight is the order's where the shop says so", async () => {
  const { weights } = await run(textOf("tiktok.csv"), { fields: { weight: "Weight(kg)" } });
  expect(weights["577000000000000001"]).toBe(42.4);
});

describe("ShipStation", () => {
  const header =
    "Order - Number,Ship To - Name,Ship To - Address 1,Ship To - City,Ship To - State,Ship To - Postal Code";
  const row = "7,Pat Example,12 Example St,Salem,OR,97301";

  test("adds up pounds and ounces, and reads the size", async () => {
    const more = "Weight - WeightLbs,Weight - WeightOz,Dimensions - Length,Dimensions - Width,Dimensions - Height";
    const rules = [rule("size", "set", { RubberStamp1: { template: "{length} {width} {depth}" } })];
    const { labels, weights } = await run(lines(`${header},${more}`, `${row},2,3,12,9,7`), { rules });
    expect([weights[7], labels[7].RubberStamp1]).toEqual([35, "12 9 7"]);
  });

  test("holds a split order of which one part has shipped", async () => {
    const text = lines(`${header},Order - Status,Item - SKU`, `${row},Shipped,MUG`, `${row},Awaiting Shipment,BOWL`);
    expect((await run(text)).outcomes).toEqual(["7 held order/rows-disagree"]);
  });
});

describe("TikTok", () => {
  test("reads the same from a workbook", async () => {
    const rows = textOf("tiktok.csv").trim().split("\n");
    const { outcomes } = await run(xlsx(rows.map((row) => row.split(","))));
    expect(outcomes).toEqual([
      "577000000000000001 ready",
      "577000000000000002 ready",
      "577000000000000003 skipped tiktok/tiktok-shipping",
    ]);
  });

  test("holds a hidden address, and prints no hidden phone number", async () => {
    const text = textOf("tiktok.csv").replace("TikTok Shipping", "Seller Shipping");
    const { orders, labels } = await run(text.replaceAll("(+1)5035550100", "(+1)503*****00"));
    expect(orders[2].problems.map(({ code }) => code)).toContain("tiktok/masked");
    expect(labels["577000000000000002"].ToPhone ?? "").toBe("");
  });
});

describe("PayPal", () => {
  const HEADER =
    "Type,Status,Gross,Transaction ID,Reference Txn ID,Invoice Number,Item ID,Quantity,From Email Address,Name,Address Line 1,Town/City,State/Province,Zip/Postal Code";
  const TO = "pat@example.com,Pat Example,12 Example St,Salem,OR,97301";
  const payment = (invoice = "") => `Website Payment,Completed,25.00,T1,,${invoice},MUG,2,${TO}`;
  const outcomes = async (...rows) => (await run(lines(HEADER, ...rows))).outcomes;

  test.each([
    ["-25.00", "skipped paypal/refunded"],
    ["-12.50", "held paypal/partly-refunded"],
  ])("a refund of %s finds its payment, above or below it, with or without the invoice number", async (gross, end) => {
    const refund = `Payment Refund,Completed,${gross},T2,T1,,,,shop@example.com,Pat Example,,,,`;
    expect(await outcomes(payment(), refund)).toEqual([`T1 ${end}`]);
    expect(await outcomes(refund, payment("INV-1"))).toEqual([`INV-1 ${end}`]);
  });

  test("a cart's rows go with their payment, even without its invoice number", async () => {
    const cart = (sku, gross) => `Shopping Cart Item,Completed,${gross},T1,,,${sku},1,${TO}`;
    const { weights } = await run(lines(HEADER, payment("INV-1"), cart("MUG", "10.00"), cart("BOWL", "15.00")));
    expect(weights).toEqual({ "INV-1": 31 });
  });

  test("other rows that repeat a payment's address and invoice number neither ship nor stop it", async () => {
    const others = [
      "General Authorization,Completed,25.00",
      "Payment Hold,Completed,-25.00",
      "Payment Release,Completed,25.00",
    ];
    const rows = others.map((start, index) => `${start},X${index},T1,INV-1,MUG,2,${TO}`);
    expect(await outcomes(...rows, payment("INV-1"))).toEqual([
      ...[0, 1, 2].map((index) => `X${index} skipped paypal/not-a-sale`),
      "INV-1 ready",
    ]);
  });

  test("the help for a type that is new to us keeps refunds with their payments", async () => {
    const text = lines(
      HEADER,
      payment().replace("Website Payment", "Barter"),
      `Payment Refund,Completed,-25.00,T2,T1,,,,,,,,,`,
    );
    const system = { cells: { Type: { from: "Type", map: { Barter: "Website Payment" } } } };
    expect((await run(text, { system })).outcomes).toEqual(["T1 skipped paypal/refunded"]);
  });
});

describe("WooCommerce", () => {
  test("a row for each item, from the other extensions", async () => {
    const text = lines(
      "order_id,order_number,status,billing_address_1,shipping_first_name,shipping_last_name,shipping_address_1,shipping_address_2,shipping_city,shipping_state,shipping_postcode,item_sku,item_quantity,item_total,item_refunded_qty",
      "91,W-1,wc-processing,1 Billing Rd,Pat,Example,12 Example St,Apt 4,Salem,OR,97301,MUG,3,30.00,0",
      "92,W-2,processing,1 Billing Rd,Pat,Example,12 Example St,,Salem,OR,97301,MUG,3,30.00,-1",
      "93,W-3,in-the-kiln,1 Billing Rd,Lee,Example,3 Sample Rd,,Salem,OR,97301,MUG,1,10.00,0",
    );
    const { outcomes, labels } = await run(text, { statusWords: { "In the kiln": "ship" } }, { source: "woocommerce" });
    expect(outcomes).toEqual(["91 ready", "92 held woocommerce/partly-refunded", "93 ready"]);
    expect([labels["W-1"].ToAddress2, Number(labels["W-1"].WeightOz)]).toEqual(["Apt 4", 27]);
  });
});
