import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { BASE } from "../support/orders.js";
import { DATA, hasData } from "../support/project.js";
import { NORTHWIND_RULES, northwindRecords } from "./northwind.js";

/** Whole cents, by text alone, so that this sum shares nothing with the one that it checks. */
function cents(text) {
  const [whole, part = ""] = text.split(".");
  return Number(whole) * 100 + Number(part.padEnd(2, "0"));
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const lines = (label, tag) =>
  Object.keys(label)
    .filter((key) => key.replace(/\d+$/, "") === tag && label[key] !== "")
    .map((key) => label[key]);

describe.skipIf(!hasData)("public data", () => {
  test("every Northwind order is accounted for, and its customs totals match an independent sum", async () => {
    const records = northwindRecords();
    const result = await compile(records, await loadRules(NORTHWIND_RULES));
    expect(result.orders.map(({ id }) => id)).toEqual(records.map(({ OrderID }) => OrderID));
    expect(result.orders).toHaveLength(830);
    for (const { outcome, problems } of result.orders) {
      expect(outcome).toBe(problems.some(({ severity }) => severity === "error") ? "held" : "ready");
    }

    const memory = {};
    const labels = result.batches.flatMap((batch) => printAsDazzle(batch.toXml(), memory));
    expect(labels.map(({ ReferenceID }) => ReferenceID).sort()).toEqual(
      result.orders.filter(({ outcome }) => outcome === "ready").map(({ id }) => id),
    );
    expect(labels.length).toBeGreaterThan(600);
    for (const label of labels) {
      const { Details, ShipCountry } = records.find(({ OrderID }) => OrderID === label.ReferenceID);
      const values = Details.map(({ UnitPrice, Quantity }) => cents(UnitPrice) * Quantity);
      const weights = Details.map(({ Quantity }) => 8 * Quantity);
      expect(cents(label.Value)).toBe(sum(values));
      expect(Number(label.WeightOz)).toBe(sum(weights));
      expect(lines(label, "CustomsValue").map(cents)).toEqual(ShipCountry === "USA" ? [] : values);
      expect(lines(label, "CustomsWeight").map(Number)).toEqual(ShipCountry === "USA" ? [] : weights);
    }
    for (const batch of result.batches) expect(batch.toXml()).toMatch(/^[\n -~]+$/);
  });

  test.each(["order-get.json", "order-list.json"])("Shopify's %s compiles by a shop's own fields", async (name) => {
    const { order, orders = [order] } = JSON.parse(readFileSync(join(DATA, "shopify", name), "utf8"));
    const fields = {
      reference: "name",
      "to.name": { join: ["shipping_address.first_name", "shipping_address.last_name"] },
      "to.address1": "shipping_address.address1",
      "to.city": "shipping_address.city",
      "to.state": "shipping_address.province_code",
      "to.postalCode": "shipping_address.zip",
      "to.country": "shipping_address.country_code",
      items: { from: "line_items", fields: { description: "name", weight: { from: "grams", unit: "g" } } },
    };
    const result = await compile(orders, await loadRules([BASE, { fields }]));
    expect(result.orders).toMatchObject([{ id: "450789469", outcome: "ready" }]);
    const [label] = printAsDazzle(result.batches[0].toXml());
    // Three of $199 and 200 g: 600 g is 21.16 oz.
    expect(label).toMatchObject({ ToCountry: "Canada", Value: "597.00", WeightOz: "21.2", CustomsWeight3: "7" });
  });
});
