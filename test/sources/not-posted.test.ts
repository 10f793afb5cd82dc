import { describe, expect, test } from "vitest";
import { handoverOf } from "../../src/orders/handover.js";
import { amazon, ebay, etsy, PRODUCTS, quickbooks, shopify, shopifyCsv, WOO_ADDRESS, woocommerce } from "./exports.js";
import { compileFiles } from "./shop.js";

async function decided(input, own = {}) {
  const { orders, labels } = await compileFiles(input, { ...PRODUCTS, ...own });
  const [{ outcome, problems }] = orders;
  const reasons = problems.filter(({ severity }) => severity !== "warning");
  return { outcome, problems, reasons, label: Object.values(labels)[0] };
}

test.each([
  ["pickup", ["Local Pick-Up", "In store pickup (free)", "PICKUP", "Click & Collect", "Curbside", "Will call"]],
  ["local delivery", ["Local delivery", "Free local bike delivery", "Hand-delivered"]],
  ["unclear", ["Pickup at Elm Street", "Shipping or local pickup", "USPS local delivery"]],
  [null, ["Standard", "USPS Hold for Pickup", "Pickup point", "Express delivery", "Collector's box", "Local rate"]],
])("services that mean %s", (meaning, services) => {
  expect(services.map(handoverOf)).toEqual(services.map(() => meaning));
});

test.each([
  [["local_pickup:12"], "skipped"],
  [["legacy_local_pickup", "local_pickup_plus"], "skipped"],
  [["legacy_local_delivery"], "skipped"],
  [["flat_rate", "local_pickup"], "held"],
  [["flat_rate", "free_shipping"], "ready"],
])("WooCommerce's methods %j leave an order %s", async (ids, outcome) => {
  const shipping_lines = ids.map((method_id) => ({ method_id, method_title: "Ours" }));
  expect((await decided(woocommerce([{}], { shipping_lines }))).outcome).toBe(outcome);
});

test("a shop may post its local deliveries", async () => {
  const input = shopifyCsv([{}], { "Shipping Method": "Local Delivery" });
  expect((await decided(input, { disable: ["shopify/local-delivery"] })).outcome).toBe("ready");
});

test("another warehouse's line is left out, unless the shop is that warehouse", async () => {
  const input = shopify([{ fulfillment_service: "manual" }, { fulfillment_service: "acme" }]);
  const { label, problems } = await decided(input);
  expect([label.WeightOz, label.Value]).toEqual(["8", "30.00"]);
  expect(problems.find(({ code }) => code === "shopify/partly-other-warehouse").help).toContain(
    '"fields": { "items.otherWarehouse": [] }',
  );
  expect((await decided(input, { fields: { "items.otherWarehouse": [] } })).label.WeightOz).toBe("16");
});

describe("an order with no shipping address is held with one message", () => {
  const blank = ["Name", "Address1", "City", "Province", "Zip", "Country"].map((part) => [`Shipping ${part}`, ""]);
  const billed = /no shipping address, only a billing address/;
  test.each([
    [woocommerce([{}], { shipping: {}, billing: WOO_ADDRESS }), billed],
    [woocommerce([{}], { shipping: { country: "US" }, billing: WOO_ADDRESS, shipping_lines: [] }), billed],
    [shopify([{}], { shipping_address: null, billing_address: { address1: "4 Sample St" } }), billed],
    [shopify([{}], { shipping_address: null }), /as with a pickup/],
    [shopifyCsv([{}], { ...Object.fromEntries(blank), "Billing Street": "4 Sample St" }), billed],
    [quickbooks([], { ShipAddr: null, BillAddr: { Line1: "4 Sample St" }, ShipMethodRef: { name: "USPS" } }), billed],
  ])("%#", async (input, message) => {
    const { outcome, problems } = await decided(input);
    expect([outcome, problems]).toMatchObject(["held", [{ message: expect.stringMatching(message) }]]);
  });

  test("but not if nothing in it has a weight", async () => {
    const input = woocommerce([{}], { shipping: {}, billing: WOO_ADDRESS, shipping_lines: [] });
    expect((await decided(input, { products: {} })).reasons).toMatchObject([{ code: "woocommerce/virtual" }]);
  });
});

test.each([
  [shopify([{}], { financial_status: "In Escrow" }), "In Escrow"],
  [shopifyCsv([{}], { "Fulfillment Status": "glazing" }), "glazing"],
  [woocommerce([{}], { status: "wc-glazing" }), "wc-glazing"],
  [etsy([{ Status: "Glazing" }]), "Glazing"],
])("an unknown status is held with the line that teaches it: %#", async (input, word) => {
  expect((await decided(input)).reasons).toMatchObject([
    { help: expect.stringContaining(`"statusWords": { "${word}": "ship" }`) },
  ]);
  expect((await decided(input, { statusWords: { [word]: "ship" } })).outcome).toBe("ready");
  expect((await decided(input, { statusWords: { [word]: "skip" } })).outcome).toBe("skipped");
});

test.each([
  ['Jug<span class="x"> - </span>Teal', "Jug - Teal"],
  ["Jug<br/>Teal &amp; <b>white</b>", "Jug Teal & white"],
  ["Jug <Teal> <3", "Jug <Teal> <3"],
])("the name %s is declared as %s", async (name, description) => {
  expect((await decided(woocommerce([{ name }]))).label.CustomsDescription1).toBe(description);
});

test("a QuickBooks job goes to its customer", async () => {
  expect((await decided(quickbooks([], { CustomerRef: { name: "Lee Sample:Patio:2" } }))).label.ToName).toBe(
    "Lee Sample",
  );
});

test.each([
  [ebay([{ "eBay Reference Name": "IOSS", "eBay Reference Value": "IM1230000001" }]), "IM1230000001"],
  [ebay([{ "eBay Reference Name": "VOEC", "eBay Reference Value": "1234567" }]), ""],
  [amazon([{ "ioss-number": "IM1230000002" }]), "IM1230000002"],
])("the IOSS number is read: %#", async (input, number) => {
  const rules = [{ event: { type: "set", params: { RubberStamp1: { template: "[{iossNumber}]" } } } }];
  expect((await decided(input, { rules })).label.RubberStamp1).toBe(`[${number}]`);
});
