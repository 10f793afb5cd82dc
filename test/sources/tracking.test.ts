import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, formatStatuses, loadRules, readOrders, readStatuses } from "../../src/index.js";
import { today } from "../../src/rules/scope.js";
import { outputFor } from "../support/carry-over.js";
import { followPage } from "../support/docs.js";
import { order } from "../support/orders.js";
import { run, scratch } from "../support/project.js";
import { file, SAMPLES } from "./shop.js";

const RULES = join(SAMPLES, "rules.json");
const NUMBER = "9400111899223197428497";
const BOUGHT = { Status: "Success", PIC: `42002108${NUMBER}`, FinalPostage: "8.10", PostmarkDate: "20251222" };
const firstOnly = (id) => (id === 1 ? BOUGHT : { Status: "Rejected (-3)" });

/** From exports to a tracking file, by way of the manifest's JSON. */
async function roundTrip(inputs, format, { live = true, own = {}, results = firstOnly } = {}) {
  const rules = await loadRules([RULES, own]);
  const files = [inputs].flat().map((input) => (typeof input === "string" ? join(SAMPLES, input) : input));
  const { batches, manifest } = await compile(readOrders(files, rules), rules, { live });
  const kept = JSON.parse(JSON.stringify(manifest));
  const later = await loadRules([RULES, own]);
  return formatStatuses(await readStatuses(outputFor(batches[0].toXml(), results), kept, later), format, kept, later);
}

describe("from an export to its tracking file", () => {
  test("Amazon", async () => {
    const { text, written, leftOut } = await roundTrip("amazon.txt", "amazon");
    expect(text.split("\n").map((line) => line.split("\t"))).toEqual([
      [
        "order-id",
        "order-item-id",
        "quantity",
        "ship-date",
        "carrier-code",
        "carrier-name",
        "tracking-number",
        "ship-method",
      ],
      ["111-0000000-0000001", "00000000000011", "2", "2025-12-22", "USPS", "", NUMBER, "Priority Mail"],
      ["111-0000000-0000001", "00000000000012", "1", "2025-12-22", "USPS", "", NUMBER, "Priority Mail"],
      [""],
    ]);
    expect([written, leftOut]).toEqual([1, 1]);
  });

  test("eBay", async () => {
    expect((await roundTrip("ebay.csv", "ebay")).text.split("\n")).toEqual([
      "#INFO",
      "Shipping Status,Order Number,Item Number,Item Title,Custom Label,Transaction ID,Shipping Carrier Used,Tracking Number",
      `Shipped,01-00000-00001,110000000001,Ceramic mug,MUG,10000000000001,USPS,${NUMBER}`,
      `Shipped,01-00000-00001,110000000002,"Serving bowl, 12""",BOWL,10000000000002,USPS,${NUMBER}`,
      "",
    ]);
  });

  test.each(["shopify.json", "shopify.csv"])("Shopify, from %s", async (name) => {
    const { text, problems } = await roundTrip(name, "shopify");
    expect(JSON.parse(text)).toMatchObject([
      {
        order: "#1001",
        lookup: { path: "orders/5100000000001/fulfillment_orders.json" },
        body: {
          fulfillment: {
            line_items_by_fulfillment_order: [{ fulfillment_order_id: null }],
            tracking_info: { number: NUMBER, company: "USPS" },
          },
        },
      },
    ]);
    expect(problems.at(-1).message).toContain("lacks the fulfillment_order_id");
  });

  test("Amazon gets no day that is still to come, and a service by its name", async () => {
    const own = {
      dazzle: { values: { MailClass: ["GROUNDADVANTAGE"] } },
      rules: [{ event: { type: "set", params: { MailClass: "GROUNDADVANTAGE" } } }],
    };
    const results = () => ({ ...BOUGHT, PostmarkDate: "20991231" });
    const cells = (await roundTrip("amazon.txt", "amazon", { own, results })).text.split("\n")[1].split("\t");
    expect([cells[3], cells[7]]).toEqual([today(), "Ground Advantage"]);
  });

  test.each(["shopify.json", "shopify.csv"])("Matrixify, from %s", async (name) => {
    const { text, problems } = await roundTrip(name, "matrixify");
    expect(text.split("\n")).toEqual([
      "ID,Name,Command,Line: Type,Fulfillment: Status,Fulfillment: Tracking Company,Fulfillment: Tracking Number,Fulfillment: Send Receipt",
      `5100000000001,#1001,UPDATE,Fulfillment Line,success,USPS,${NUMBER},TRUE`,
      "",
    ]);
    expect(problems.at(-1).message).toContain("Orders.csv");
  });

  test("Matrixify gets no ID that two orders have, even if only one of them has shipped", async () => {
    const header =
      "Name,Financial Status,Fulfillment Status,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Shipping Name,Shipping Address1,Shipping City,Shipping Province,Shipping Zip,Shipping Country,Id";
    const rows = [5123460000000, 5123460000000, 5100000000003].map(
      (id, at) => `#100${at + 1},paid,unfulfilled,1,Mug,18.00,MUG,Pat Example,12 Example St,Salem,OR,97301,US,${id}`,
    );
    const results = (id) => (id === 2 ? { Status: "Rejected (-3)" } : BOUGHT);
    const { text } = await roundTrip(file([header, ...rows].join("\n")), "matrixify", { results });
    expect(text.match(/^\d*,#\d+/gm)).toEqual([",#1001", "5100000000003,#1003"]);
  });

  test("Shopify, from GraphQL, with the fulfillment order's id", async () => {
    const { text, problems } = await roundTrip("shopify-graphql.json", "shopify");
    const [{ body }] = JSON.parse(text);
    expect(body.query).toMatch(/^mutation .* \{ fulfillmentCreate\(fulfillment: \$fulfillment\) \{ f/);
    expect(body.variables.fulfillment).toMatchObject({
      lineItemsByFulfillmentOrder: [{ fulfillmentOrderId: "gid://shopify/FulfillmentOrder/6100000001011" }],
      trackingInfo: { number: NUMBER, company: "USPS" },
    });
    expect(problems).toEqual([]);
    expect((await roundTrip("shopify-graphql.json", "matrixify")).text).toContain("\n5200000001011,#1011,UPDATE,");
  });

  test.each([
    ["shipstation.json", "shipstation", { body: { orderId: 882011, trackingNumber: NUMBER, shipDate: "2025-12-22" } }],
    [
      "paypal.csv",
      "paypal",
      { body: { trackers: [{ transaction_id: "0EX00000000000001", tracking_number: NUMBER }] } },
    ],
    ["woocommerce.csv", "woocommerce", { path: "/wp-json/wc-shipment-tracking/v3/orders/801/shipment-trackings" }],
    [
      "squarespace.csv",
      "squarespace",
      {
        path: "/1.0/commerce/orders/{order_id}/fulfillments",
        body: { shipments: [{ shipDate: "2025-12-22T12:00:00Z", service: "PRIORITY", trackingNumber: NUMBER }] },
      },
    ],
  ])("a request from %s", async (name, format, request) => {
    expect(JSON.parse((await roundTrip(name, format)).text)).toMatchObject([request]);
  });

  test("TikTok", async () => {
    expect((await roundTrip("tiktok.csv", "tiktok")).text).toBe(
      `Order ID,Shipping Provider Name,Tracking ID\n577000000000000001,USPS,${NUMBER}\n`,
    );
  });

  test("WooCommerce", async () => {
    expect(JSON.parse((await roundTrip("woocommerce.json", "woocommerce")).text)).toEqual([
      {
        order: "701",
        method: "POST",
        path: "/wp-json/wc-shipment-tracking/v3/orders/701/shipment-trackings",
        body: { tracking_provider: "USPS", tracking_number: NUMBER, date_shipped: "2025-12-22" },
      },
    ]);
  });

  test.each([
    ["etsy-items.csv", "3000000001"],
    ["etsy-orders-uk.csv", "3000000011"],
  ])("Etsy, from %s", async (name, id) => {
    expect(JSON.parse((await roundTrip(name, "etsy")).text)).toMatchObject([
      {
        path: `/v3/application/shops/{shop_id}/receipts/${id}/tracking`,
        body: { tracking_code: NUMBER, carrier_name: "usps" },
      },
    ]);
  });

  test.each([
    ["quickbooks.json", "101"],
    ["spreadsheet.csv", "1001"],
  ])("our own CSV, from %s", async (name, id) => {
    const lines = (await roundTrip(name, "csv")).text.split("\n");
    expect(lines[1]).toContain(`${id},shipped,${NUMBER},8.10,`);
    expect(lines[2]).toContain(",rejected,,,-3,");
  });
});

test("a test print never gets into a tracking file", async () => {
  const { text, problems } = await roundTrip("woocommerce.json", "woocommerce", { live: false, results: () => BOUGHT });
  expect(JSON.parse(text)).toEqual([]);
  expect(problems[0].message).toContain("2 tested");
});

test("another source's packages are left out, and a format of none of them is refused", async () => {
  const { written, problems } = await roundTrip(["etsy-items.csv", "ebay.csv"], "ebay", { results: () => BOUGHT });
  expect([written, problems[0].message]).toEqual([2, expect.stringContaining("2 from another source")]);
  await expect(roundTrip("ebay.csv", "amazon")).rejects.toThrow("none of these packages");
  await expect(roundTrip("ebay.csv", "ebey")).rejects.toThrow("did you mean `ebay`?");
});

test("an id that a spreadsheet spoilt costs no label, and is named when it is needed", async () => {
  const spoilt = readFileSync(join(SAMPLES, "shopify.csv"), "utf8").replace("5100000000001", "5.1E+12");
  const { text, problems } = await roundTrip(file(spoilt), "shopify");
  expect(JSON.parse(text)).toEqual([]);
  expect(problems[0]).toMatchObject({ severity: "error", message: expect.stringContaining("no `shopify.id`") });
});

test("no cell of our CSV, or of a shop's own format, can run as a formula", async () => {
  const orders = file([order({ id: "=1+1", service: "@SUM(A1)" })], "orders.json");
  const own = { formats: { mine: { row: { Id: { fact: "id" }, Service: { fact: "service" } } } } };
  expect((await roundTrip(orders, "csv")).text).toContain("\n'=1+1,shipped");
  expect((await roundTrip(orders, "mine", { own })).text).toBe("Id,Service\n'=1+1,'@SUM(A1)\n");
});

describe("the commands", () => {
  test("take standard input to a tracking file and a table", () => {
    const cwd = scratch();
    const compiled = run(["compile", "-", "-r", RULES, "--live"], {
      cwd,
      input: readFileSync(join(SAMPLES, "amazon.txt")),
    });
    expect([compiled.status, compiled.stdout]).toEqual([0, expect.stringContaining("Source: amazon")]);
    writeFileSync(
      join(cwd, "output.xml"),
      outputFor(readFileSync(join(cwd, "out/001-priority.xml"), "utf8"), firstOnly),
    );
    const { stdout, stderr, status } = run(["status", "output.xml", "--format", "amazon"], { cwd });
    expect([status, stdout.split("\n").length]).toEqual([1, 4]);
    expect(stderr).toContain("1 package written, 1 left out");
    expect(run(["status", "output.xml"], { cwd }).stdout).toContain(
      "2 packages: 1 shipped, 1 rejected. Postage bought: $8.10",
    );
  });

  test("with no rule file, name the source, list the SKUs once and say what to do", () => {
    const cwd = scratch({ "export.csv": readFileSync(join(SAMPLES, "shopify.csv")) });
    const { status, stdout, stderr } = run(["compile", "export.csv"], { cwd });
    expect([status, stdout]).toEqual([1, expect.stringContaining("Source: shopify-csv")]);
    expect(stderr.match(/"MUG"/g)).toHaveLength(1);
    expect(stderr).toContain("dazzle-rules init export.csv");
    expect(existsSync(join(cwd, "products.csv"))).toBe(false);
  });

  test("never overwrite a products table", () => {
    const cwd = scratch({ "products.csv": "mine" });
    const { status } = run(["compile", join(SAMPLES, "shopify.csv"), "--missing-weights", "products.csv"], { cwd });
    expect([status, readFileSync(join(cwd, "products.csv"), "utf8"), existsSync(join(cwd, "out"))]).toEqual([
      2,
      "mine",
      false,
    ]);
  });

  test.each(["docs/order-files.md", "docs/tracking.md"])("are as %s says", { timeout: 60_000 }, (page) => {
    expect(followPage(page)).toBeGreaterThan(1);
  });
});
