import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { compile, loadRules, preview, readOrders } from "../../src/index.js";
import { ROOT } from "../support/project.js";
import { manyOrders } from "./many-orders.mjs";

const SHOP = join(ROOT, "samples/shop/rules.json");
const unpack = (packed) => JSON.parse(inflateSync(Buffer.from(packed, "base64")).toString());

async function shown(orders, layers = [], options = {}) {
  return dataOf((await preview(orders, await loadRules([SHOP, ...layers]), options)).html);
}

function dataOf(html) {
  const { summary, details, xml } = JSON.parse(/id="data">(.*?)<\/script>/.exec(html)[1]).payload;
  return { ...unpack(summary), details: details.flatMap(unpack), xml: xml.flatMap(unpack) };
}

describe("what a preview holds", () => {
  test.each([
    ["fast", 330],
    ["reference", 27],
  ])("each order's XML is its Package element in the batch, with the %s engine", async (engine, count) => {
    const orders = manyOrders(count);
    orders[0].to.name = '</Package> & <Package ID="9">';
    const { batches } = await compile(orders, await loadRules(SHOP), { engine });
    const page = await shown(orders, [], { engine });
    expect(page.orders[0].outcome).toBe("ready");
    for (const batch of batches) {
      const texts = batch.packages.map(({ order }) => page.xml[page.orders.find(({ id }) => id === order).piece.xml]);
      const [declaration, root] = batch.toXml().split("\n");
      expect(`${declaration}\n${root}\n${texts.join("")}</DAZzle>\n`).toBe(batch.toXml());
    }
    const names = page.details.map(({ options }) => options.find(({ name }) => name === "ToName")?.value);
    expect(names.at(-3)).toBe(orders.at(-3).to.name);
  });

  test("the same input gives the same bytes, and the result of compile", async () => {
    const rules = await loadRules(SHOP);
    const [first, second] = [await preview(manyOrders(9), rules), await preview(manyOrders(9), rules)];
    expect(first.html).toBe(second.html);
    expect(first.result.manifest).toEqual((await compile(manyOrders(9), rules)).manifest);
  });

  test("a repeated id and a late hold are held, and get no other order's label", async () => {
    const [first, second] = manyOrders(2);
    const conditions = { all: [{ fact: "id", operator: "equal", value: first.id }] };
    const nickname = {
      name: "nickname",
      conditions,
      event: { type: "set", params: { ReturnAddressNickname: "Shop" } },
    };
    const { orders } = await shown([first, second, first], [{ version: 1, rules: [nickname] }]);
    const seen = orders.map(({ outcome, piece, problems }) => [outcome, piece?.id, problems.at(-1)?.code]);
    expect(seen.slice(1)).toEqual([
      ["held", undefined, "dazzle/carry-over"],
      ["held", undefined, "order/duplicate"],
    ]);
    expect(seen[0].slice(0, 2)).toEqual(["ready", 1]);
  });

  test("batches name only what they differ in, and their parts", async () => {
    const [order] = manyOrders(1);
    const orders = ["Slow", "slow", "SLOW", "other"].map((service, id) => ({ ...order, id: `${id}`, service }));
    const { batches } = await shown(orders, [{ version: 1, batching: { by: ["service"], maxPackages: 2 } }]);
    expect(batches.map(({ apart, part }) => [apart, part])).toEqual([
      [[["service", "Slow"]], { number: 1, of: 2, limit: 2 }],
      [[["service", "Slow"]], { number: 2, of: 2, limit: 2 }],
      [[["service", "other"]], undefined],
    ]);
  });

  test("a rule is one row, counted over the orders of every system", async () => {
    const sample = (name) => join(ROOT, "samples/sources", name);
    const set = await loadRules(sample("rules.json"));
    const { html } = await preview(readOrders([sample("shopify.csv"), sample("ebay.csv")], set), set);
    const { rules, orders } = dataOf(html);
    const rows = rules.filter(({ name }) => name === "usual service");
    expect(rows).toHaveLength(1);
    expect(orders.filter(({ fired }) => fired.includes(rules.indexOf(rows[0])))).toHaveLength(6);
  });

  test("rules that are not loaded are refused in words", async () => {
    await expect(preview([], SHOP)).rejects.toThrow("not a rule set");
  });
});
