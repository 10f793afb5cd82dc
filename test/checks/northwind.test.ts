import { expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { NORTHWIND_RULES, northwindRecords } from "../public-data/northwind.js";
import { hasData } from "../support/project.js";

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** The holds that an order deserves, from its raw rows. `cents` are its totals under each tariff number. */
function deserved({ Details, ShipCountry }, cents) {
  const ounces = 8 * sum(Details.map(({ Quantity }) => Number(Quantity)));
  return [
    ...(!["USA", "Canada"].includes(ShipCountry) && Math.max(...cents) > 250_000 ? ["usps/export-number"] : []),
    ...(ounces > 70 * 16 ? ["usps/weight"] : []),
  ];
}

test.skipIf(!hasData).each([
  ["one tariff number for all", false],
  ["a tariff number for each product", true],
])("Northwind's orders are held exactly where they should be, with %s", async (_, apart) => {
  const records = northwindRecords();
  const lines = records.flatMap(({ Details }) => Details);
  const own = lines.map(({ ProductID }) => [ProductID, { weight: 8, hsCode: `210690${ProductID.padStart(4, "0")}` }]);
  const rules = await loadRules(apart ? { ...NORTHWIND_RULES, products: Object.fromEntries(own) } : NORTHWIND_RULES);
  const { orders } = await compile(records, rules);
  const holds = orders.map(({ problems }) =>
    problems.flatMap(({ severity, code }) => (severity === "error" ? code : [])),
  );
  const expected = records.map((record) => {
    const cents = record.Details.map(({ UnitPrice, Quantity }) => Math.round(100 * UnitPrice) * Quantity);
    return deserved(record, apart ? cents : [sum(cents)]);
  });
  expect(holds.map((codes) => codes.sort())).toEqual(expected);
  expect(new Set(holds.flat()).size).toBe(2);
});
