import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { writeNew } from "../../src/authoring/init/write-new.js";
import { checkRules, compile, initRules, loadRules, readOrders, testRules } from "../../src/index.js";
import { parseJson } from "../../src/values/json.js";
import { userFolder } from "../support/docs.js";
import { ABROAD, order } from "../support/orders.js";
import { ROOT, run, scratch } from "../support/project.js";

const SAMPLES = ["shopify.csv", "shopify.json", "woocommerce.json", "amazon.txt", "ebay.csv", "spreadsheet.csv"];
const given = (name, content) => ({
  name,
  bytes: Buffer.from(typeof content === "string" ? content : JSON.stringify(content)),
});
const SHIP_TO = {
  firstName: "Pat",
  lastName: "Example",
  street1: "12 Example St",
  city: "Salem",
  state: "OR",
  zip: "97301",
};
const foreign = (line) => ({
  data: {
    results: [
      {
        orderNumber: "A1",
        billTo: { name: "B", city: "Boston" },
        shipTo: SHIP_TO,
        lines: [{ sku: "MUG", qty: 2, ...line }],
      },
    ],
  },
});

/** Runs init, and holds what it wrote to its promise: it loads, passes `check`, and its tests fire every rule. */
async function started(files = [], options = {}) {
  const result = await initRules(files, { folder: scratch(), ...options });
  const rules = await loadRules(result.rulesFile);
  const report = await testRules(rules, { minCoverage: 100 });
  expect(report.tests.flatMap(({ failures }) => failures)).toEqual([]);
  expect(report.passed).toBe(true);
  expect((await checkRules(rules)).findings).toEqual([]);
  return { ...result, rules, compiled: () => compile(readOrders(files, rules), rules) };
}

async function edited(rulesFile, change) {
  writeFileSync(rulesFile, change(readFileSync(rulesFile, "utf8")));
  return loadRules(rulesFile);
}

describe("the starter", () => {
  test("holds a live order until every line of the placeholder is gone, and its tests pass after", async () => {
    const { rules, rulesFile } = await started();
    const outcome = async (using, live) => (await compile([order()], using, { live })).orders[0].outcome;
    expect([await outcome(rules, false), await outcome(rules, true)]).toEqual(["ready", "held"]);
    expect(await outcome(await edited(rulesFile, (text) => text.replace("EDIT ME: shop name", "Shop")), true)).toBe(
      "held",
    );
    const mended = await edited(rulesFile, (text) =>
      text.replace(/"EDIT ME: street", "EDIT.*ZIP"/, '"1 Sample Way", "Portland OR 97201"'),
    );
    expect(await outcome(mended, true)).toBe("ready");
    expect((await testRules(mended)).passed).toBe(true);
  });

  test("signs no customs form, and its commented rules work once they are switched on", async () => {
    const { rules, rulesFile } = await started();
    const xml = async (using) => (await compile([order({ to: ABROAD })], using)).batches[0].toXml();
    expect(await xml(rules)).not.toMatch(/CustomsCertify>TRUE/);
    const all = await edited(rulesFile, (text) => text.replace(/^ {4}\/\/ (\{ | {2}")/gm, "$1"));
    expect(await xml(all)).toMatch(/Large\.lyt[\s\S]*WeightOz>12<[\s\S]*CustomsCertify>TRUE/);
    expect((await testRules(all)).passed).toBe(true);
  });

  test("points at the installed schema", async () => {
    const { rulesFile } = await started([], { folder: scratch({ "node_modules/dazzle-rules/rules/schema.json": {} }) });
    expect(readFileSync(rulesFile, "utf8")).toContain('"$schema": "./node_modules/dazzle-rules/rules/schema.json"');
  });
});

describe("given orders", () => {
  test.each(SAMPLES)("%s is recognised", async (name) => {
    const { source, fields, orders, compiled } = await started(join(ROOT, "samples/sources", name));
    expect([source, fields]).toEqual([expect.stringContaining(name.split(".")[0]), {}]);
    expect((await compiled()).orders).toHaveLength(orders);
  });

  test("the products have no weights, and their orders are held", async () => {
    const { productsFile, unweighed, compiled } = await started(join(ROOT, "samples/sources/shopify.csv"));
    expect(readFileSync(productsFile, "utf8")).toMatch(/^BOWL,Serving bowl,,,\s+MUG,Ceramic mug,,,\s*$/m);
    const { batches, missingWeights } = await compiled();
    expect([batches.length, missingWeights.length, unweighed]).toEqual([0, 2, 2]);
  });

  test("a source that is named is written down", async () => {
    expect((await started([], { source: "etsy" })).rules.source).toBe("etsy");
  });

  test("unknown headers get fields, with the delivery address before another", async () => {
    const csv =
      "Ticket No.,Deliver To,Deliver Addr1,Deliver Town,Deliver St,Deliver Postcode,City,Weight (oz)\n7,Pat Example,12 Example St,Salem,OR,97301,Boston,9\n";
    const { fields, compiled } = await started(given("odd.csv", csv));
    expect(fields).toMatchObject({ id: "Ticket No." });
    expect((await compiled()).batches[0].toXml()).toContain("<ToCity>Salem<");
  });

  test("unknown JSON gets records, fields and items", async () => {
    const { compiled } = await started(given("odd.json", foreign({ weightLbs: 1 })));
    expect((await compiled()).batches[0].toXml()).toMatch(/WeightOz>32<[\s\S]*ToName>Pat Example<[\s\S]*ToCity>Salem</);
  });

  test("a weight of unknown unit is not read", async () => {
    const { compiled } = await started(given("odd.json", foreign({ weight: 2 })));
    expect((await compiled()).missingWeights).toMatchObject([{ sku: "MUG" }]);
  });

  test("a field that two names fit equally is left to a person", async () => {
    const record = { orderNo: 1, a: SHIP_TO, b: { city: "Boston" } };
    const { fields, problems } = await started(given("odd.json", [record]));
    expect(fields["to.city"]).toBeUndefined();
    expect(problems).toMatchObject([{ code: "init/field-not-found", message: expect.stringContaining("to.city") }]);
  });

  test("odd keys stay text", async () => {
    const record = { order_id: 1, "ship.to": SHIP_TO, 'a"\n*/ \u2028': 1 };
    expect((await started(given("odd.json", [record]))).fields["to.city"]).toBe("['ship.to'].city");
  });
});

describe("it overwrites nothing", () => {
  test.each(["dazzle-rules.json", "products.csv"])("with %s in the way", async (name) => {
    const folder = scratch({ [name]: "mine" });
    await expect(initRules([], { folder })).rejects.toMatchObject({ problems: [{ code: "file-exists" }] });
    expect([readdirSync(folder), readFileSync(join(folder, name), "utf8")]).toEqual([[name], "mine"]);
  });

  test("nor follows a link", async () => {
    const folder = scratch();
    symlinkSync(join(folder, "elsewhere"), join(folder, "products.csv"));
    await expect(initRules([], { folder })).rejects.toMatchObject({ problems: [{ code: "file-exists" }] });
  });

  test("and takes the first file back if the second cannot be written", () => {
    const folder = scratch({ b: "mine" });
    expect(() => writeNew(new Map(["a", "b"].map((name) => [join(folder, name), "new"])))).toThrow("already there");
    expect([readdirSync(folder), readFileSync(join(folder, "b"), "utf8")]).toEqual([["b"], "mine"]);
  });

  test("a file that cannot be read leaves nothing behind", async () => {
    const folder = scratch();
    await expect(initRules(given("empty.json", []), { folder })).rejects.toMatchObject({
      problems: [{ code: "no-orders" }],
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

test("the command takes an export from standard input", () => {
  const cwd = userFolder();
  const result = run(["init", "-", "--json"], { cwd, input: readFileSync(join(ROOT, "samples/sources/shopify.csv")) });
  expect([result.status, result.json().source]).toEqual([0, "shopify-csv"]);
  expect(existsSync(join(cwd, "dazzle-rules.json"))).toBe(true);
});

test("the starter fits the schema that it points at", async () => {
  const { rulesFile } = await started(given("odd.json", foreign({ weightLbs: 1 })));
  const written = parseJson(readFileSync(rulesFile, "utf8"), rulesFile);
  const fits = new Ajv({ strict: false }).compile(JSON.parse(readFileSync(new URL(written.$schema), "utf8")));
  expect(fits(written) || fits.errors).toBe(true);
}, 30_000);
