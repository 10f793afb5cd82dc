import { describe, expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { BASE, order } from "../support/orders.js";
import { compileFiles } from "./shop.js";

const ROW = {
  Order: "1",
  Name: "Pat Example",
  Address: "12 Example St",
  City: "Salem",
  State: "OR",
  Zip: "97301",
  SKU: "MUG",
  Quantity: "2",
  Price: "10.00",
};
const products = { MUG: { weight: "9 oz" } };

function summary({ orders: [first], batches }) {
  const [label = {}] = batches.flatMap((batch) => printAsDazzle(batch.toXml()));
  return { is: [first.outcome, ...first.problems.map(({ code }) => code)].join(" "), label };
}
async function row(more) {
  const cells = { ...ROW, ...more };
  return summary(await compileFiles(`${Object.keys(cells)}\n${Object.values(cells)}`, { products }));
}
const rules = await loadRules([BASE, { products, disable: ["usps/dimensions"] }]);
const compileOne = async (record) => summary(await compile([record], rules));
const UNMEASURED = {
  weight: undefined,
  length: undefined,
  width: undefined,
  depth: undefined,
  items: [{ sku: "MUG", price: "10.00" }],
};
const json = (more) => compileOne({ ...order(), ...UNMEASURED, ...more });
const to = (more) => json({ to: { ...order().to, ...more } });
const woo = (more) =>
  compileOne({
    id: 7,
    order_key: "k",
    status: "processing",
    shipping: {
      first_name: "Pat",
      last_name: "Example",
      address_1: "12 Example St",
      city: "Salem",
      state: "OR",
      postcode: "97301",
      country: "US",
    },
    line_items: [{ sku: "MUG", quantity: 1, total: "10.00" }],
    ...more,
  });

describe("what is no line of the address stays off the label", () => {
  test.each([
    [to, { apartment: false }, "ready"],
    [to, { isApartment: true }, "ready"],
    [to, { billing: { address2: "Suite 9" } }, "ready"],
    [to, { suggestion: { address2: "Suite 9" } }, "held unread/address"],
    [row, { Building: "No", Block: "Yes" }, "ready"],
    [row, { Floor: "Oak" }, "ready unread/address"],
    [
      woo,
      {
        meta_data: [
          { key: "_theme_block_style", value: "2" },
          { key: "extra_address_hash", value: "a1" },
        ],
      },
      "ready",
    ],
    [woo, { meta_data: [{ key: "_wc_other/shop/floor", value: "2" }] }, "held unread/address"],
  ])("case %#", async (read, more, expected) => {
    const { is, label } = await read(more);
    expect([is, label.ToAddress2 || ""]).toEqual([expected, ""]);
  });

  test.each(["Ground floor", "Floor B"])("a floor such as %s is on it", async (Floor) => {
    expect((await row({ Floor })).label.ToAddress2).toBe(Floor);
  });
});

describe("a value decides whether the order stops", () => {
  test.each([
    [{ "Order Type": "Refund" }, "held unread/cancellation"],
    [{ Type: "Credit Memo" }, "held unread/cancellation"],
    [{ "Fulfillment Type": "In-store pickup" }, "held unread/cancellation"],
    [{ "Test Order": "Yes" }, "held unread/cancellation"],
    [{ "Refund Status": "Approved" }, "held unread/cancellation"],
    [{ "Dispute Status": "Open" }, "held unread/cancellation"],
    [{ "Order Type": "Wholesale", Type: "Pickup", "Test Order": "No" }, "ready"],
    [{ "Refund Status": "Not refunded", "Cancel Status": "NONE_REQUESTED" }, "ready"],
    [{ "Cancelled At": "1970-01-01 00:00:00", Shipped: "1/1/1900" }, "ready"],
    [{ "Fulfillment Status": "Awaiting Processing" }, "ready"],
  ])("a row with %j is %s", async (more, expected) => expect((await row(more)).is).toBe(expected));

  test.each([
    [{ cancelledAt: "0001-01-01T00:00:00Z" }, "ready"],
    [{ cancelledAt: new Date("2026-03-02") }, "skipped order/closed"],
    [{ payment: { refunds: { object: "list", data: [], total_count: 0 } } }, "ready"],
    [{ cancellation: { requested: false, reason: null }, discounts: [{ code: "A", amount: 0 }] }, "ready"],
    [{ refund: { amount: 5 } }, "held unread/cancellation"],
    [{ hold: { released: false } }, "held unread/cancellation"],
    [{ status: { id: 2, name: "Paid" } }, "ready"],
    [{ status: { id: 5, name: "Cancelled" } }, "skipped order/closed"],
  ])("a record with %j is %s", async (more, expected) => expect((await json(more)).is).toBe(expected));
});

describe("a unit is not lost", () => {
  const sides = { length: 25.4, width: 12.7, height: 5.08 };
  test.each([
    [json, { package: { ...sides, unit: "cm" } }],
    [json, { parcel: { ...sides, distance_unit: "cm" } }],
    [row, { "Package Dimensions": "25.4 cm x 12.7 x 5.08" }],
    [row, { "Box Length": 25.4, "Box Width": 12.7, "Box Height": 5.08, "Length Unit": "cm", "Width Unit": "cm" }],
  ])("centimetres %#", async (read, more) => {
    expect((await read(more)).label).toMatchObject({ Length: "10", Width: "5", Depth: "2" });
  });

  test("a unit that does not say which it is holds the order", async () => {
    expect((await json({ package: { ...sides, units: "metric" } })).is).toBe("held unread/size");
  });

  test("a package's weight has the unit beside it", async () => {
    expect(await json({ package: { weight: 2, weightUnit: "lb" } })).toMatchObject({
      is: "ready",
      label: { WeightOz: "32" },
    });
  });

  test("pounds beside a line's bare weight hold the order", async () => {
    expect((await row({ "Unit Weight": "1", "Weight UOM": "lb" })).is).toBe("held unread/weight");
    expect((await row({ "Unit Weight (lb)": "1", "Weight UOM": "lb" })).is).toBe("ready");
  });
});

describe("a discount comes off only if it is an amount that the price has not had", () => {
  test.each([
    [{ "Discount Type": "Percentage" }, "ready unread/discount", "20.00"],
    [{ "Discount Type": "Free shipping" }, "ready unread/discount", "20.00"],
    [{ "List Price": "12.50" }, "ready unread/discount", "20.00"],
    [{ "Discount Type": "Fixed", "List Price": "10.00" }, "ready", "15.00"],
  ])("beside %j", async (more, is, Value) => {
    expect(await row({ "Discount Amount": "5", ...more })).toMatchObject({ is, label: { Value } });
  });

  test("an Order Discount that may be a rate draws a warning", async () => {
    expect((await row({ "Order Discount": "10", "Discount Type": "percent" })).is).toBe("ready unread/discount");
  });

  test("only a negative fee in WooCommerce draws a warning", async () => {
    expect((await woo({ fee_lines: [{ total: "-3.00" }] })).is).toBe("ready woocommerce/negative-fee");
    expect((await woo({ fee_lines: [{ total: "3.00" }] })).is).toBe("ready");
  });
});
