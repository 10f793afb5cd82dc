import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, loadRules, readOrders } from "../../src/index.js";
import { BASE, order } from "../support/orders.js";
import { compileFiles, file, SAMPLES } from "./shop.js";

const sample = (name) => JSON.parse(readFileSync(join(SAMPLES, name), "utf8"));
const [ORDER] = sample("shopify-graphql.json").data.orders.nodes;
const edges = (nodes) => ({ edges: nodes.map((node) => ({ cursor: "c", node })) });
const WITH_EDGES = {
  ...ORDER,
  lineItems: edges(ORDER.lineItems.nodes),
  fulfillmentOrders: edges(ORDER.fulfillmentOrders.nodes),
};
const WAYS = [
  [{}, {}],
  [{}, { source: "shopify" }],
  [{ source: "shopify" }, {}],
  [{ source: ["shopify", "etsy"] }, {}],
  [{}, { source: "shopify-graphql" }],
];

test.each([
  ["nodes", { data: { orders: { nodes: [ORDER] } } }],
  ["edges", { data: { orders: edges([WITH_EDGES]) } }],
  ["one order", { data: { order: ORDER }, extensions: {} }],
  ["the data alone", { orders: edges([WITH_EDGES]) }],
  ["a list of pages", [{ data: { orders: { nodes: [ORDER] } } }, { data: { orders: { nodes: [] } } }]],
  ["a bare order", ORDER],
])("%s is read, however Shopify is named", async (_, answer) => {
  for (const [own, options] of WAYS) {
    const { orders, weights } = await compileFiles([file(answer, "a.json")], own, options);
    expect([orders.map(({ id, source }) => `${id} ${source}`), weights]).toEqual([
      ["5200000001011 shopify-graphql"],
      { "#1011": 40 },
    ]);
  }
});

test("a page of an order's lines is held", async () => {
  const lineItems = { ...WITH_EDGES.lineItems, pageInfo: { hasNextPage: true } };
  const { orders } = await compileFiles([file({ ...ORDER, lineItems }, "a.json")]);
  expect(orders[0].problems.map(({ code }) => code)).toEqual(["shopify/more-lines"]);
});

test("a bulk operation's file is refused", async () => {
  const { lineItems, fulfillmentOrders: _, ...head } = ORDER;
  const records = [head, ...lineItems.nodes.map((line) => ({ ...line, __parentId: ORDER.id }))];
  const files = [file(records.map((record) => JSON.stringify(record)).join("\n"), "bulk.jsonl")];
  for (const [own, options] of WAYS) await expect(compileFiles(files, own, options)).rejects.toThrow("bulk operation");
});

test.each(["shopify.json", "shopify.csv"])("an order that is in %s too gets one label", async (name) => {
  const [{ id, name: number, shipping_address: to }] = sample("shopify.json").orders;
  const shippingAddress = { ...ORDER.shippingAddress, name: to.name, zip: to.zip };
  const again = file({ ...ORDER, id: `gid://shopify/Order/${id}`, name: number, shippingAddress }, "a.json");
  const { orders } = await compileFiles([join(SAMPLES, name), again], { products: join(SAMPLES, "products.csv") });
  expect([orders[0].outcome, orders.at(-1).outcome]).toEqual(["ready", "held"]);
  expect(orders.at(-1).problems.map(({ code }) => code)).toEqual(["order/duplicate"]);
});

test("other orders with nothing to ship are still skipped when a rule names a fact of Shopify's", async () => {
  const files = [file([order({ id: "7", items: [{ sku: "PDF", ships: false }] })], "a.json")];
  const { outcomes } = await compileFiles(files, { disable: ["shopify/in-parts"] });
  expect(outcomes).toEqual(["7 skipped order/nothing-to-ship"]);
});

test("`source: shopify` in a program also covers its CSV and its GraphQL orders", async () => {
  const rules = await loadRules([BASE, { products: join(SAMPLES, "products.csv") }]);
  const options = { source: "shopify" };
  const sourceOf = async (orders) => (await compile(orders, rules, options)).orders[0].source;
  const read = (name) => readOrders(join(SAMPLES, name), rules, options);
  expect(await sourceOf(read("shopify.csv"))).toBe("shopify-csv");
  expect(await sourceOf(read("shopify-graphql.json"))).toBe("shopify-graphql");
  expect(await sourceOf(Array.from(read("shopify-graphql.json"), ({ record }) => record))).toBe("shopify-graphql");
  expect(await sourceOf(read("shopify.json"))).toBe("shopify");
});
