import { expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { Batch, byRules, compile, loadRules, Shipment } from "../../src/index.js";
import { ABROAD, BASE, order, rule, when } from "../support/orders.js";

const MILITARY = { city: "APO", state: "AE", postalCode: "09012" };
const ORDERS = [order({ id: "home" }), order({ id: "abroad", to: ABROAD }), order({ id: "base", to: MILITARY })];
const layout = (name, more) => rule(name, "default", { "DAZzle.Layout": `${name}.lyt` }, more);
const FOR_FORMS = layout("form", { priority: 2, conditions: when("needsCustoms", "equal", true) });

const run = async (orders, file = {}) => compile(orders, await loadRules([BASE, file]));
const aboutLayouts = (problems) => problems.map(({ code }) => code).filter((code) => code.startsWith("dazzle/layout"));

test("labels with a customs form get a file of their own, and one warning if it has no layout", async () => {
  const { batches, problems, orders } = await run(ORDERS);
  expect(batches.map(({ packages }) => packages.map(({ order }) => order))).toEqual([["home"], ["abroad", "base"]]);
  expect(problems).toMatchObject([
    { code: "dazzle/layout-for-customs", severity: "warning", message: expect.stringContaining("(abroad, base)") },
  ]);
  expect(aboutLayouts(orders.flatMap(({ problems }) => problems))).toEqual([]);
});

test.each([
  ["no rule gives one", [ORDERS[0]], {}, []],
  ["another label has one", ORDERS, { rules: [FOR_FORMS] }, ["dazzle/layout-carry-over"]],
  ["another day's label may have had one", [ORDERS[0]], { rules: [FOR_FORMS] }, ["dazzle/layout-carry-over"]],
  ["every label has one", ORDERS, { rules: [FOR_FORMS, layout("plain")] }, []],
  ["the warnings are switched off", ORDERS, { disable: ["dazzle/layout-*"] }, []],
])("the warnings where %s", async (_, orders, file, codes) => {
  expect(aboutLayouts((await run(orders, file)).problems)).toEqual(codes);
});

test("a Shipment sorts by form; a Batch takes both kinds, and its check says so", async () => {
  const rules = await loadRules(BASE);
  const [shipment, batch] = [new Shipment(), new Batch(o.DAZzle.Layout("one.lyt"))];
  for (const each of ORDERS) for (const target of [shipment, batch]) target.addPackage(byRules(each, rules));
  expect(shipment.batches.map(({ packages }) => packages.length)).toEqual([1, 2]);
  expect(aboutLayouts(await shipment.check())).toEqual(["dazzle/layout-for-customs"]);
  expect(aboutLayouts(await batch.check())).toEqual(["dazzle/layout-shared"]);
});
