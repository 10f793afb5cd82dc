import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { BASE, order, rule, when } from "../support/orders.js";
import { scratch } from "../support/project.js";
import { compileFiles, SAMPLES } from "./shop.js";

const ADDRESS = { Order: "1", Name: "Pat Example", Address: "12 Example St", City: "Salem", State: "OR", Zip: "97301" };
const PLAIN = { ...ADDRESS, SKU: "MUG", Price: "10.00" };
const SHIPPING = {
  Order: "1",
  Name: "Pat Example",
  "Shipping Address": "12 Example St",
  "Shipping City": "Salem",
  "Shipping State": "OR",
  "Shipping Zip": "97301",
  SKU: "MUG",
};
const SHOPIFY = {
  Name: "#1",
  "Financial Status": "paid",
  "Lineitem quantity": "1",
  "Lineitem name": "Mug",
  "Lineitem sku": "MUG",
  "Shipping Name": "Pat Example",
  "Shipping Address1": "12 Example St",
  "Shipping City": "Salem",
  "Shipping Province": "OR",
  "Shipping Zip": "97301",
};
const NO_SIZE = { length: undefined, width: undefined, depth: undefined };
const products = { MUG: { weight: "9 oz" } };

const csv = (...rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.map((cell) => `"${cell}"`).join()).join("\n");

function summary({ orders: [first], batches }) {
  const [label = {}] = batches.flatMap((batch) => printAsDazzle(batch.toXml()));
  const street = [1, 2, 3, 4].flatMap((line) => label[`ToAddress${line}`] || []);
  return { is: [first.outcome, ...first.problems.map(({ code }) => code)].join(" "), ...first, label, street };
}
const row = async (cells, own = {}) => summary(await compileFiles(csv(...[cells].flat()), { products, ...own }));
const json = async (record, own = {}) =>
  summary(await compile([{ ...order(), ...record }], await loadRules([BASE, { products, ...own }])));
const to = (more) => ({ to: { ...order().to, ...more } });
const mug = (more) => ({ weight: undefined, items: [{ sku: "MUG", price: "10.00", ...more }] });

describe("headers are matched by their words", () => {
  test.each([
    "Number (Order)|Name (Shipping)|Address (Shipping)|City (Shipping)|State Code (Shipping)|Postcode (Shipping)|SKU|Qty (pcs)",
    "Order - Number|Ship To - Name|Ship To - Address 1|Ship To - City|Ship To - State|Ship To - Postal Code|Item - SKU|Item - Qty",
    "orderNo|consigneeName|deliverToStreet|deliverToTown|deliverToProvince|deliverToZipcode|lineitemSku|lineitemQuantity",
    "order_number|shipto_person_name|shipto_person_street_1|shipto_person_city|shipto_person_state_code|shipto_person_postal_code|sku|quantity",
    "erp_order_id|erp_name|erp_address|erp_city|erp_state|erp_zip|erp_sku|erp_qty",
    "Order|Name (as on the door)|Address (required)|City *|State (2 letters)|Zip [5 digits]|SKU (ours)|Quantity (optional)",
    "Order|Name|Address Line 1|Town/City|State/Province/Region/County|Zip/Postal Code|SKU|Quantity",
  ])("%s", async (header) => {
    const cells = ["1", "Pat Example", "12 Example St", "Salem", "OR", "97301", "MUG", "3"];
    const { is, label } = await row(Object.fromEntries(header.split("|").map((name, at) => [name, cells[at]])));
    expect(is).toBe("ready");
    expect(label).toMatchObject({
      ToName: "Pat Example",
      ToAddress1: "12 Example St",
      ToCity: "Salem",
      WeightOz: "27",
    });
  });

  test("a shipping column beats a bare one, and a billing column is never taken", async () => {
    const billing = { "Address (Billing)": "1 Ledger Ln", "City (Billing)": "Boston", "Apt (Billing)": "9" };
    const shipping = { "Address (Delivery)": "3 Sample Rd", "Town (Delivery)": "Albany", "State (Delivery)": "NY" };
    const { is, street, label } = await row({ ...PLAIN, ...billing, ...shipping, "Zip (Delivery)": "12209" });
    expect([is, street, label.ToCity]).toEqual(["ready", ["3 Sample Rd"], "Albany"]);
  });

  test("an id that was read before stays the id, since a ledger knows the order by it", async () => {
    const { Order, ...rest } = PLAIN;
    expect((await row({ "ID (Order)": "77", "Order Number": "1001", ...rest })).id).toBe("1001");
  });

  test("the order of words still tells a unit's weight from a weight's unit, and a price from a name", async () => {
    expect((await row({ ...PLAIN, "Order Weight": "2", "Weight Unit": "lb" })).label.WeightOz).toBe("32");
    expect((await row({ ...PLAIN, Shipping: "5.00" })).label.ToName).toBe("Pat Example");
  });
});

describe("a part of the address", () => {
  test.each([
    [SHIPPING, { Apt: "4B" }, ["4B"]],
    [SHIPPING, { "Address 2": "Rear" }, ["Rear"]],
    [SHIPPING, { "Apartment/Suite #": "12" }, ["12"]],
    [PLAIN, { Floor: "3", Building: "C" }, ["Floor 3", "Building C"]],
    [PLAIN, { "Address 2": "Rear", Apt: "4B", Suite: "Suite 9", Room: "7" }, ["Rear", "4B, Suite 9, Room 7"]],
    [PLAIN, { "Address 2": "Apt 4B", "Apartment No": "4B" }, ["Apt 4B"]],
    [SHOPIFY, { "Shipping Address3": "Gate 2" }, ["Gate 2"]],
    [PLAIN, { "Address (cont.)": "Rear Cottage" }, ["Rear Cottage"]],
    [PLAIN, { "Second address line": "Rear", "Address Line Three": "Gate 2" }, ["Rear", "Gate 2"]],
    [PLAIN, { "Apartment (if different from billing)": "4B" }, ["4B"]],
  ])("is read where that is plain: %#", async (base, more, lines) => {
    expect(await row({ ...base, ...more })).toMatchObject({ is: "ready", street: ["12 Example St", ...lines] });
  });

  test("an urbanization goes above the street", async () => {
    const place = { City: "San Juan", State: "PR", Zip: "00926", Urbanización: "Los Ejemplos", Apt: "2" };
    expect((await row({ ...PLAIN, ...place })).street).toEqual(["URB Los Ejemplos", "12 Example St", "2"]);
  });

  test.each([
    [{ "House Number": "14" }, "held"],
    [{ "c/o": "Lee Sample" }, "held"],
    [{ "PO Box": "77" }, "held"],
    [{ "Dorm Room": "B7" }, "held"],
    [{ "Mail Stop": "B7" }, "held"],
    [{ "Line 2": "Rear" }, "held"],
    [{ "Address (rear)": "Garden Cottage" }, "held"],
    [{ "Address Overflow": "Garden Cottage" }, "held"],
    [{ Room: "Kitchen" }, "ready"],
    [{ "Final Delivery Address": "3 Sample Rd" }, "held"],
    [{ Neighborhood: "Northside" }, "ready"],
  ])("%o is named, with the line that reads or ignores it", async (more, outcome) => {
    const [name] = Object.keys(more);
    const { is, problems } = await row({ ...PLAIN, ...more });
    expect(is).toBe(`${outcome} unread/address`);
    expect(problems[0]).toMatchObject({
      location: { line: 2, column: 9 },
      message: expect.stringContaining(name),
      help: expect.stringContaining(`"ignore": ["${name}"]`),
    });
    const mended = await row({ ...PLAIN, ...more }, JSON.parse(`{${/"fields": \{.*\}/.exec(problems[0].help)}}`));
    expect(mended.is).not.toContain("unread");
    expect(mended.street.join()).toContain(more[name]);
    expect((await row({ ...PLAIN, ...more }, { ignore: [name] })).is).toBe("ready");
  });

  test("only the orders that have a value in it are held", async () => {
    const rows = ["", "14", "N/A"].map((number, at) => ({ ...PLAIN, Order: at + 1, "House No": number }));
    const { outcomes } = await compileFiles(csv(...rows), { products });
    expect(outcomes).toEqual(["1 ready", "2 held unread/address", "3 ready"]);
  });

  test("in JSON, of our form or a known system's", async () => {
    expect(await json(to({ street2: "Apt 4", floor: 2 }))).toMatchObject({
      street: [expect.any(String), "Apt 4", "Floor 2"],
    });
    expect((await json(to({ postalCode: undefined, zip: "97302" }))).label.ToPostalCode).toBe("97302");
    expect((await json(to({ houseNumber: "14" }))).is).toBe("held unread/address");
    const shipping = { first_name: "Pat", address_1: "Example St", city: "Salem", state: "OR", postcode: "97301" };
    const woo = { to: undefined, order_key: "k", status: "processing", line_items: [{ sku: "MUG", quantity: 1 }] };
    expect((await json({ ...woo, shipping: { ...shipping, house_number: "14" } })).is).toContain("unread/address");
    const custom = (key) => ({ ...woo, shipping, meta_data: [{ key, value: "4B" }] });
    expect((await json(custom("_shipping_apartment"))).street).toEqual(["Example St", "4B"]);
    expect((await json(custom("_billing_apartment"))).street).toEqual(["Example St"]);
    expect((await json(custom("_shipping_house_number"))).is).toContain("unread/address");
  });

  test("in an object inside the address or beside it", async () => {
    expect((await json(to({ extra: { apartment: "4B" } }))).street.at(-1)).toBe("4B");
    expect((await json({ shipping: { apartment: "4B" } })).street.at(-1)).toBe("4B");
    expect((await json(to({ unit: { type: "Apt", number: "4B" } }))).is).toBe("held unread/address");
  });

  test("a key that the shop has replaced with a field of its own is quiet", async () => {
    const { is, label } = await json({ giftFor: "Lee Sample" }, { fields: { "to.name": "giftFor" } });
    expect([is, label.ToName]).toEqual(["ready", "Lee Sample"]);
    expect((await json({}, { fields: { "to.name": "giftFor" } })).is).toBe("held order/missing-field");
  });
});

describe("a status", () => {
  test.each([
    [
      "ready",
      [
        "Paid",
        "PROCESSING",
        "wc-processing",
        "Awaiting Shipment",
        "ready_to_ship",
        "2 - Open",
        "Paid (PayPal)",
        "Not shipped",
      ],
    ],
    ["skipped spreadsheet/closed", ["wc-cancelled", "ORDER_CANCELED", "Shipped (USPS)", "Order refunded", "Void"]],
    [
      "held spreadsheet/waiting",
      ["on_hold", "On-Hold", "Payment pending", "Suspected Fraud", "Awaiting Pickup", "Shipped (partial)"],
    ],
    ["held unread/status", ["Completed", "Pending", "7", "Paid (chargeback)", "Shipped, not paid", "Engraving"]],
  ])("gives %s", async (wanted, statuses) => {
    for (const Status of statuses) expect([Status, (await row({ ...PLAIN, Status })).is]).toEqual([Status, wanted]);
  });

  test("the line in the help teaches the word, in any spelling", async () => {
    const { problems } = await row({ ...PLAIN, Status: "Gift wrapped" });
    const own = JSON.parse(`{${/"statusWords": \{.*?\}/.exec(problems[0].help)}}`);
    expect((await row({ ...PLAIN, Status: "WRAPPED_GIFT" }, own)).is).toBe("ready");
    const statusWords = { lost: "skip", paid: "hold", cancelled: "ship" };
    const taught = async (Status) => (await row({ ...PLAIN, Status }, { statusWords })).is;
    expect(await Promise.all(["Lost", "Paid", "Cancelled"].map(taught))).toEqual([
      "skipped order/closed",
      "held order/waiting",
      "ready",
    ]);
  });

  test.each([
    [{ "Financial Status": "refunded" }, "skipped order/closed"],
    [{ "Financial Status": "pending" }, "held order/waiting"],
    [{ "Financial Status": "Completed", "Fulfillment Status": "pending" }, "ready"],
    [{ "Status (Fulfilment)": "Completed" }, "skipped order/closed"],
    [{ "Order Status": "Open", Status: "Cancelled" }, "skipped order/closed"],
    [{ "Item Status": "Shipped" }, "held order/waiting"],
    [{ "Warehouse Status": "Aisle 4" }, "ready unread/status"],
    [{ Paid: "12/18/2026", Shipped: "No" }, "ready"],
    [{ Paid: "$25.00" }, "ready"],
    [{ Paid: "0.00" }, "held unread/status"],
    [{ Shipped: "12/18/2026" }, "skipped spreadsheet/shipped"],
    [{ "Date Shipped": "12/18/2026" }, "ready spreadsheet/shipped-date"],
    [{ "Cancelled at": "2026-12-18 10:00" }, "skipped order/closed"],
    [{ is_canceled: "TRUE" }, "skipped order/closed"],
    [{ "Cancelled?": "No", "Amount Refunded": "$0.00", "On Hold": "false" }, "ready"],
    [{ "Amount Refunded": "4.00" }, "held unread/cancellation"],
    [{ "Cancellation Reason": "changed mind" }, "held unread/cancellation"],
    [{ "On Hold": "yes" }, "held unread/cancellation"],
    [{ "Order State": "cancelled" }, "held order/waiting"],
    [{ Stage: "Refunded" }, "held order/waiting"],
    [{ "Payment Received": "No" }, "held order/waiting"],
    [{ Sent: "Yes" }, "held order/waiting"],
    [{ Stage: "Glazing", Payment: "PayPal", Fulfillment: "Own", "Product Status": "Active" }, "ready"],
    [{ "OK to ship": "No" }, "held unread/cancellation"],
    [{ Returned: "yes" }, "held unread/cancellation"],
    [{ "Ship?": "Yes", Shipping: "0", Returned: "No", Fraud: "low", "Loyalty Status": "Gold" }, "ready"],
    [{ "USPS Tracking": "9400100000000000000006" }, "skipped spreadsheet/shipped"],
  ])("%o gives %s", async (more, wanted) => {
    expect((await row({ ...PLAIN, ...more })).is).toBe(wanted);
  });

  test("what a field or a rule of the shop's reads is the shop's to judge", async () => {
    expect((await row({ ...PLAIN, Status: "Engraving" }, { fields: { progress: "Status" } })).is).toBe("ready");
    const rules = [
      {
        ...rule("waits", "hold", { reason: "no" }),
        conditions: { all: [{ fact: "order", path: "$.status", operator: "equal", value: "9" }] },
      },
    ];
    expect((await json({ status: "3" }, { rules })).is).toBe("ready");
    expect((await json({ status: "3" })).is).toBe("held unread/status");
  });

  test.each([
    [{ status: "canceled" }, "skipped order/closed"],
    [{ state: "cancelled" }, "held order/waiting"],
    [{ cancelledAt: new Date("2026-03-02") }, "skipped order/closed"],
    [{ payment: { status: "unpaid" } }, "held order/waiting"],
    [{ payment: { refunded: true } }, "held unread/cancellation"],
    [{ payments: [{ status: "paid" }, { status: "refunded" }] }, "held order/waiting"],
    [{ payments: [{ status: "declined" }, { status: "paid" }], meta: { status: 200, count: 50 } }, "ready"],
    [{ meta: { cancelled: true } }, "skipped order/closed"],
    [{ status: "paid", cancelled: false, refunds: [], customer: { status: "gold" } }, "ready"],
  ])("in JSON, %o gives %s", async (more, wanted) => {
    expect((await json(more)).is).toBe(wanted);
  });

  test.each(["fast", "reference"])("a rule compares a status by its words, with the %s engine", async (engine) => {
    const fields = { stage: { from: "stage", status: "order" } };
    const rules = await loadRules([
      BASE,
      { fields, rules: [rule("waits", "hold", { reason: "no" }, { conditions: when("stage", "in", ["on hold"]) })] },
    ]);
    const records = ["wc-On_Hold (bank)", "held on"].map((stage, at) => ({ ...order(), id: at + 1, stage }));
    expect((await compile(records, rules, { engine })).orders.map(({ outcome }) => outcome)).toEqual(["held", "ready"]);
  });
});

describe("an amount", () => {
  test.each([
    [PLAIN, { "Ordered Qty": "3" }, "27"],
    [PLAIN, { "Gross Weight (kg)": "1" }, "35.3"],
    [PLAIN, { "Weight lbs - Parcel": "2" }, "32"],
    [SHOPIFY, { "Order Weight": "5 lb" }, "80"],
    [SHOPIFY, { "Total weight (g)": "1,000.0" }, "35.3"],
    [SHOPIFY, { "Lineitem grams": "100" }, "3.6"],
  ])("is read where that is plain: %#", async (base, more, WeightOz) => {
    expect(await row({ ...base, ...more })).toMatchObject({ is: "ready", label: { WeightOz } });
  });

  test.each([
    [PLAIN, { "Qty Picked": "3" }, "held unread/quantity"],
    [PLAIN, { "Quantity (cases)": "2" }, "held unread/quantity"],
    [PLAIN, { "Qty Picked": "1" }, "ready"],
    [PLAIN, { "No. of items": "3" }, "held unread/quantity"],
    [PLAIN, { "How many?": "3" }, "held unread/quantity"],
    [PLAIN, { "Item No.": "3", Sold: "2026-12-18" }, "ready"],
    [PLAIN, { Qty: "2", "Qty to Ship": "1" }, "held unread/quantity"],
    [PLAIN, { "Package Dimensions": "20x15x12", UOM: "cm" }, "ready spreadsheet/size-unit"],
    [PLAIN, { Length: "20", Width: "15", Height: "12", Unit: "cm" }, "ready spreadsheet/size-unit"],
    [PLAIN, { Dimensions: "18 x 24 x 1" }, "ready unread/size"],
    [PLAIN, { "Box Size": "Small", Size: "18x24", L: "2" }, "ready"],
    [PLAIN, { Length: "2", Width: "1", Height: "1", "Size Unit": "ft" }, "held unread/size"],
    [PLAIN, { "Discount (incl. tax)": "1.00" }, "ready unread/discount"],
    [PLAIN, { "Sale Price": "10.00", Qty: "3", "Line Total": "30.00" }, "ready"],
    [PLAIN, { Qty: "3", "Qty Shipped": "1" }, "held unread/quantity"],
    [PLAIN, { Qty: "3", "Qty to Ship": "2" }, "held unread/quantity"],
    [PLAIN, { Qty: "3", "Qty Shipped": "0", "Qty to Ship": "3", "Qty in Stock": "40" }, "ready"],
    [SHOPIFY, { "Order Weight": "5" }, "ready unread/weight"],
    [PLAIN, { "Net Weight (lb)": "5" }, "ready unread/weight"],
    [PLAIN, { "Net Weight (oz)": "9" }, "ready"],
    [PLAIN, { Discount: "0.15" }, "ready unread/discount"],
    [PLAIN, { "Total Discount": "10%" }, "ready unread/discount"],
    [PLAIN, { Discount: "0", "Discount Code": "SAVE10", Coupon: "SAVE10" }, "ready"],
  ])("%#: %o, %o gives %s", async (base, more, wanted) => {
    expect((await row({ ...base, ...more })).is).toBe(wanted);
  });

  test("a discount that is plainly the order's or a line's lowers the value", async () => {
    for (const name of ["Total Discount", "Discount (Order)", "Line Discount Amount"])
      expect(await row({ ...PLAIN, [name]: "$2.50" })).toMatchObject({ is: "ready", label: { Value: "7.50" } });
  });

  test.each([
    [{ "Package Dimensions (LxWxH)": "10x8x4" }],
    [{ "Box Size": "25.4 x 20.32 x 10.16 cm" }],
    [{ "Parcel Dimensions (mm)": "254×203.2×101.6" }],
    [{ "L (cm)": "25.4", "W (cm)": "20.32", "H (cm)": "10.16" }],
    [{ "Pkg Len (cm)": "25.4", "Pkg Wid (cm)": "20.32", "Pkg Ht (cm)": "10.16" }],
    [{ Length: "25.4", Width: "20.32", Height: "10.16", "Dimension Unit": "cm" }],
    [{ Length: "25.4", Width: "20.32", Height: "10.16", "Length Unit": "cm" }],
    [{ "Length (in)": "10", "Box Width": "20.32", Height: "4 in", "Size Unit": "cm" }],
  ])("%o is a size of 10 x 8 x 4 in", async (more) => {
    const label = { Length: "10", Width: "8", Depth: "4" };
    expect(await row({ ...PLAIN, ...more })).toMatchObject({ is: "ready", label });
  });

  test.each([
    [{ length: 25.4, width: 20.32, depth: undefined, height: 10.16, dimensionUnit: "cm" }],
    [{ ...NO_SIZE, dimensions: { length: 254, width: 203.2, height: 101.6, unit: "mm" } }],
    [{ ...NO_SIZE, package: { length: 10, width: 8, height: 4 } }],
  ])("in JSON, %o is a size of 10 x 8 x 4 in", async (more) => {
    expect(await json(more)).toMatchObject({ is: "ready", label: { Length: "10", Width: "8", Depth: "4" } });
  });

  test.each([
    [{ "Line Total": "16.00" }, "16.00"],
    [{ "Price Paid": "9.00" }, "18.00"],
    [{ "Unit Discount": "1.00" }, "18.00"],
    [{ "Amount Off": "1.00" }, "19.00"],
  ])("%o warns, and the line in the help gives the value %s", async (more, Value) => {
    const cells = { ...PLAIN, Qty: "2", ...more };
    const { is, problems } = await row(cells);
    expect(is).toBe("ready unread/discount");
    const own = JSON.parse(`{${/"fields": \{.*\}/.exec(problems[0].help)}}`);
    expect(await row(cells, own)).toMatchObject({ is: "ready", label: { Value } });
  });

  test("a Discount Amount is read in an order of one row, and may be a line's in one of more", async () => {
    const cells = { ...PLAIN, "Discount Amount": "2.50" };
    expect(await row(cells)).toMatchObject({ is: "ready", label: { Value: "7.50" } });
    expect((await row([cells, { ...cells, Price: "4.00" }])).is).toBe("ready unread/discount");
  });

  test("in JSON", async () => {
    expect((await json(mug({ qty: 3 }))).label.WeightOz).toBe("27");
    const boxed = { ...mug(), packages: [{ weight: "3 lb" }] };
    const { is, problems } = await json(boxed);
    expect(is).toBe("ready unread/weight");
    expect((await json(boxed, JSON.parse(`{${/"fields": \{.*\}/.exec(problems[0].help)}}`))).label.WeightOz).toBe("48");
    expect((await json({ ...mug(), weight_lbs: 2 })).label.WeightOz).toBe("32");
    expect((await json({ length: 20, width: 10, depth: undefined, height: 5 })).label.Depth).toBe("5");
    expect((await json({ weight: 2, weightUnit: "lb" })).is).toBe("held unread/weight");
    const fields = { weight: { join: ["weight", "weightUnit"] } };
    expect((await json({ weight: 2, weightUnit: "lb" }, { fields })).label.WeightOz).toBe("32");
    expect((await json(mug({ discount: "2.00" }))).is).toBe("ready unread/discount");
    expect((await json(mug({ discount: "2.00" }), { ignore: ["items.disc*"] })).is).toBe("ready");
  });
});

test("harmless columns stay quiet", async () => {
  const harmless = `Notes|Gift Message|Billing Address|Billing City|Billing Zip|Bill To Apt|Tax|Tax State|Sales Region|County
    |Email Address|IP Address|Address Type|Address Status|Customer Status|Status Date|Ship Date|Ship By|Shipping Cost|Store
    |Unit Cost|Unit of Measure|Country of Origin|Cancel By|Payment Method|Total|Created At|Delivery Instructions|Vendor`;
  const cells = harmless
    .split("|")
    .map((name) => [name.trim(), /Origin/.test(name) ? "US" : /Email/.test(name) ? "pat@example.com" : "7"]);
  for (const base of [PLAIN, SHIPPING]) expect((await row({ ...base, ...Object.fromEntries(cells) })).is).toBe("ready");
});

test.each([
  [
    "shopify.csv",
    "Discount Code|Billing Address1|Billing Address2|Billing City|Shipping Province Name|Risk Level|Location",
  ],
  ["etsy-items.csv", "Coupon Code|Coupon Details|Shipping Discount|InPerson Discount|InPerson Location|Payment Type"],
  ["ebay.csv", "Buyer Address 1|Buyer Address 2|Buyer City|Item Zip Code|Tax Status|Authenticity Verification Status"],
  ["amazon.txt", "ship-county|item-promotion-id|ship-promotion-discount|verge-of-cancellation|default-ship-from-city"],
])("the further columns of a real %s draw nothing", async (name, more) => {
  const separator = name.endsWith(".txt") ? "\t" : ",";
  const text = readFileSync(join(SAMPLES, name), "utf8");
  const lines = text.trimEnd().split(/\r?\n/);
  const header = lines.findIndex((line) => /\w/.test(line));
  const cells = (line, at) => more.split("|").map((title) => (at === header ? title : /Example/.test(line) ? "7" : ""));
  const wider = lines.map((line, at) =>
    line.split(separator).length < 9 ? line : [...cells(line, at), line].join(separator),
  );
  const said = async (content) => {
    const { orders } = await compileFiles(content, { products: join(SAMPLES, "products.csv") });
    return orders.map(({ id, outcome, problems }) => [id, outcome, problems.map(({ code }) => code)]);
  };
  expect(await said(wider.join("\n"))).toEqual(await said(text));
});

test("a product table's headers are matched by their words too", async () => {
  const folder = scratch({ "products.csv": "SKU (required),Weight (Item)\nMUG,5 oz\n" });
  expect((await row(PLAIN, { products: join(folder, "products.csv") })).label.WeightOz).toBe("5");
});
