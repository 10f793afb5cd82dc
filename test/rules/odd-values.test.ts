import { expect, test } from "vitest";
import { faultsOf } from "../support/orders.js";

test.each([
  ["bad-value", { fields: { weight: { from: "grams", unit: { toString: 1 } } } }],
  ["bad-tag", { dazzle: { tags: { constructor: { type: "text" } } } }],
])("a name that every object has is a %s, and no crash", async (code, file) => {
  expect(await faultsOf(file)).toMatchObject([{ code }]);
});
