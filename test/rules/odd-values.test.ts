import { expect, test } from "vitest";
import { decideOne, faultsOf, order, rule } from "../support/orders.js";

test.each([
  ["bad-value", { fields: { weight: { from: "grams", unit: { toString: 1 } } } }],
  ["bad-tag", { dazzle: { tags: { constructor: { type: "text" } } } }],
])("a name that every object has is a %s, and no crash", async (code, file) => {
  expect(await faultsOf(file)).toMatchObject([{ code }]);
});

test("a template written as plain text is refused, and other braces stay", async () => {
  const stamp = (RubberStamp1) => ({ rules: [rule("stamp", "set", { RubberStamp1 })] });
  expect(await faultsOf(stamp("Order {reference}"))).toMatchObject([
    { code: "bad-template", help: expect.stringContaining('{ "template": "Order {reference}" }') },
  ]);
  expect((await decideOne(order(), stamp("{fragile}"))).label.RubberStamp1).toBe("{fragile}");
  expect((await decideOne(order(), stamp({ template: "{{id}}" }))).label.RubberStamp1).toBe("{id}");
});
