import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { productsCsv } from "../../src/compile/missing-weights.js";
import { scratch } from "../support/project.js";
import { amazon, ebay, etsy, shopify, shopifyCsv, woocommerce } from "./exports.js";
import { compileFiles } from "./shop.js";

const two = (key, a, b, both = {}) => [a, b].map((value) => ({ ...both, [key]: value }));
const ONE_WEIGHT = { products: { JUG: { weight: 8 } } };

function table(text) {
  const products = join(scratch(), "products.csv");
  writeFileSync(products, text);
  return { products };
}

async function warnings(input, own) {
  const { orders } = await compileFiles(input, own);
  return orders.flatMap(({ problems }) => problems).filter(({ code }) => code === "order/shared-weight");
}

describe.each([
  ["WooCommerce's ids", woocommerce(two("variation_id", 31, 32))],
  ["WooCommerce's names", woocommerce(two("name", "Jug &ndash; Pint", "Jug &ndash; Quart"))],
  ["Etsy, with no SKU", etsy(two("Variations", "Size:Pint", "Size:Quart", { SKU: "" }))],
  ["eBay", ebay(two("Variation Details", "[Size:Pint]", "[Size:Quart]"))],
  ["Shopify", shopify(two("variant_title", "Pint", "Quart"))],
  ["Shopify's CSV", shopifyCsv(two("Lineitem name", "Jug - Pint", "Jug - Quart"))],
])("two variations from %s", (_, input) => {
  test("get a row each, and their own weights", async () => {
    const weights = ["8 oz", "20 oz"];
    const blank = productsCsv((await compileFiles(input)).missingWeights);
    const filled = table(blank.replaceAll(",,,,", () => `,${weights.shift()},,,`));
    expect(weights).toEqual([]);
    expect(Object.values((await compileFiles(input, filled)).weights)).toEqual([28]);
    expect(await warnings(input, filled)).toEqual([]);
  });

  test("draw a warning with one weight, unless it is said to be for all", async () => {
    expect(await warnings(input, ONE_WEIGHT)).toMatchObject([
      { message: expect.stringContaining("one weight for several"), help: expect.stringContaining("forVariant") },
    ]);
    expect(await warnings(input, table("sku,weight,forVariant\nJUG,8 oz,*\n"))).toEqual([]);
  });
});

test("a row that describes another variation draws the warning", async () => {
  const own = table("sku,description,weight\nJUG,Jug - Pint,8 oz\n");
  expect(await warnings(shopifyCsv([{ "Lineitem name": "Jug - Quart" }]), own)).toMatchObject([
    { message: '"JUG" has one weight for several variations: "Jug - Pint", "Jug - Quart"' },
  ]);
  expect(await warnings(shopifyCsv([{ "Lineitem name": "Jug - Pint" }]), own)).toEqual([]);
});

test.each([
  [
    "what buyers had engraved",
    etsy(two("Variations", "Size:Pint,Personalization:Al, 1", "Size:Pint,Personalization:Bo")),
  ],
  ["a new title", amazon(two("product-name", "Jug", "Stoneware jug"))],
  ["lines with their own weights", shopify(two("variant_title", "Pint", "Quart", { grams: 300 }))],
])("%s draw no warning", async (_, input) => {
  expect(await warnings(input, ONE_WEIGHT)).toEqual([]);
});

test("a rule file gives a variation what differs, and the SKU the rest", async () => {
  const products = { JUG: { weight: 8, hsCode: "691200", variants: { "*quart": { weight: 20 } } } };
  const { labels } = await compileFiles(etsy(two("Variations", "Size:Pint", "Size:Quart")), { products });
  expect([labels[7].WeightOz, labels[7].CustomsHTS2]).toEqual(["28", "691200"]);
});

test("a new variation gets no other's weight", async () => {
  const own = table("sku,weight,forVariant\nJUG,8 oz,31\n");
  expect((await compileFiles(woocommerce([{ variation_id: 32 }]), own)).missingWeights).toEqual([
    { sku: "JUG", description: "Jug (32)", forVariant: "32" },
  ]);
});
