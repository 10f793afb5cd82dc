import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { getLanguageService, TextDocument } from "vscode-json-languageservice";
import { loadRules } from "../../src/index.js";
import { FILE_KEYS } from "../../src/rules/file/schema.js";
import { faultsOf, rule, when } from "../support/orders.js";
import { ROOT } from "../support/project.js";

const schemaText = readFileSync(join(ROOT, "rules/schema.json"), "utf8");
const schema = JSON.parse(schemaText);
const validate = new Ajv({ strict: false }).compile(schema);
const editor = getLanguageService({ schemaRequestService: async () => schemaText });
editor.configure({ schemas: [{ uri: "file:///schema.json", fileMatch: ["*"] }] });

/** `|` in the text is the cursor. */
function open(text) {
  const document = TextDocument.create("file:///rules.json", "json", 1, text.replace("|", ""));
  return [document, document.positionAt(text.indexOf("|")), editor.parseJSONDocument(document)];
}

async function marks(text) {
  const document = TextDocument.create("file:///rules.json", "json", 1, text);
  const settings = { comments: "error", trailingCommas: "error" };
  return (await editor.doValidation(document, editor.parseJSONDocument(document), settings)).map(
    ({ message }) => message,
  );
}

const shipped = ["rules", "samples"]
  .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
  .filter((name) => /\.jsonc?$/.test(name) && name !== join("rules", "schema.json"))
  .map((name) => ({ name, text: readFileSync(join(ROOT, name), "utf8") }))
  .filter(
    ({ text }) =>
      /"(\$schema|rules|fields|extends|tests|checks)":/.test(text) &&
      Object.keys(parse(text)).some((key) => key in FILE_KEYS),
  );

describe("the loader and the schema both take", () => {
  test("the built-in files, the sources and the samples", () => {
    const names = ["rules/label.json", "rules/sources/etsy.json", "samples/shop/rules.json"].map((name) => join(name));
    expect(shipped.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  });

  test.each(shipped)("$name", async ({ name, text }) => {
    // The built-in checks also serve shops that declare this class.
    await loadRules([{ dazzle: { values: { MailClass: ["GROUNDADVANTAGE"] } } }, join(ROOT, name)]);
    expect(validate(parse(text)) || validate.errors).toBe(true);
    expect(await marks(text)).toEqual([]);
  });

  test("a shop's own facts, operators, tags and values", async () => {
    const conditions = {
      all: [
        { fact: "customer.tier", operator: "not:odd", value: [1] },
        { fact: "risk", params: { days: 3 }, path: "$.score", operator: "odd" },
        { fact: "destination", operator: "in", value: ["Domestic"] },
        { fact: "destination", operator: "startsWith", value: "inter" },
        { fact: "to.country", operator: "equal", value: "Canada" },
        { fact: "length", operator: "greaterThan", value: { fact: "width" } },
        { fact: "tags", operator: "exists" },
      ],
    };
    const params = {
      MailClass: "GROUNDADVANTAGE",
      Hazmat: true,
      Stealth: "yes",
      WeightOz: "1 lb",
      CustomsValue12: 3,
      RubberStamp2: null,
    };
    const file = {
      dazzle: { tags: { Hazmat: { type: "TRUE/FALSE" } }, values: { MailClass: ["GROUNDADVANTAGE"] } },
      fields: { "customer.tier": { from: "tier", type: "text" }, items: { fields: { shelf: { type: "text" } } } },
      products: [{ "MUG*": { weight: "9 oz", shelf: "A" } }],
      rules: [rule("own", "set", params, { conditions })],
      batching: { sortBy: ["-weight", "order.placed"] },
    };
    await loadRules(file, { facts: { risk: () => 1 }, operators: { odd: () => true } });
    expect(validate(file) || validate.errors).toBe(true);
    expect(await marks(`// ours\n${JSON.stringify(file).replace(/}$/, ",}")}`)).toEqual([]);
  });
});

const testing = (conditions) => ({ rules: [rule("r", "set", {}, { conditions })] });
const giving = (params, type = "set", stage = "rules") => ({ [stage]: [rule("r", type, params)] });

test.each([
  { rule: [] },
  { version: 2 },
  { rules: {} },
  { rules: [{ name: "no event" }] },
  { rules: [rule("r", "set", {}, { priority: "high" })] },
  { rules: [rule("r", "set", {}, { when: {} })] },
  giving({}, "sett"),
  giving({}, "hold"),
  giving({ reason: "x", MailClass: "FIRST" }, "hold"),
  giving({ MailClass: "FIRST" }, "set", "checks"),
  giving({ MailClass: "FIRST" }, "set", "fallbacks"),
  giving({ MailClass: ["FIRST"] }),
  giving({ "Mail Class": "FIRST" }),
  giving({ Description: { templat: "x" } }),
  giving({ note: { fact: "id", format: "x" } }, "set", "statuses"),
  testing({}),
  testing({ any: [] }),
  testing({ all: [], any: [{ all: [] }] }),
  testing({ all: [{ fact: "weight", value: 1 }] }),
  testing(when("weight", "lessThan", undefined)),
  testing(when("weight", "some:equal", 1)),
  testing(when("service", "in", "rush")),
  testing(when("service", "equal", ["rush"])),
  testing(when("service", "exists", "yes")),
  testing(when("destination", "in", ["domestic", "abroad"])),
  { fields: { weight: { from: "w", unit: "stone" } } },
  { fields: { items: { fields: { sku: { form: "code" } } } } },
  { products: { MUG: "9 oz" } },
  { rates: { EURO: 1.1 } },
  { dazzle: { version: "new" } },
  { batching: { maxPackages: 0 } },
  { joins: { customers: {} } },
  { formats: { mine: { type: "xml", row: {} } } },
])("both refuse %j", async (broken) => {
  const file = JSON.parse(JSON.stringify(broken));
  expect(await faultsOf(file)).not.toEqual([]);
  expect(validate(file)).toBe(false);
  expect(await marks(JSON.stringify(file))).not.toEqual([]);
});

test("every key has a description", () => {
  const bare = [];
  JSON.stringify(schema, (_, node) => {
    if (node?.properties && "additionalProperties" in node) {
      bare.push(...Object.keys(node.properties).filter((key) => !node.properties[key].description));
    }
    return node;
  });
  expect(bare).toEqual([]);
});

const inTest = (text) => `{ "rules": [{ "conditions": { "all": [{ ${text} }] } }] }`;
const inEvent = (type, text) => `{ "rules": [{ "event": { "type": "${type}", "params": { ${text} } } }] }`;

test.each([
  ["{ | }", ["rules", "source", "tests"], []],
  [inTest('"fact": |'), ['"weight"', '"items.sku"', '"label.MailClass"', '"shopify.financialStatus"'], []],
  [inTest('"fact": "tags", "operator": |'), ['"contains"', '"someFact:startsWith"'], []],
  [inTest('"fact": "destination", "operator": "equal", "value": |'), ['"military"'], ['"GB"']],
  [inTest('"fact": "to.country", "operator": "in", "value": [|]'), ['"GB"'], ['"military"']],
  [inTest('"fact": "label.MailClass", "operator": "equal", "value": |'), ['"PRIORITY"'], ['"RECTPARCEL"']],
  [inEvent("set", "|"), ["MailClass", "Services.InsuredMail", "RubberStamp2", "ReturnAddress"], ["reason"]],
  [inEvent("hold", "|"), ["reason", "help"], ["MailClass"]],
  [inEvent("set", '"PackageType": |'), ['"RECTPARCEL"'], ['"PRIORITY"']],
  [inEvent("set", '"Description": { "fact": | }'), ['"reference"'], []],
  ['{ "checks": [{ "event": { "type": | } }] }', ['"hold"'], ['"set"']],
  ['{ "fields": { "items": { "fields": { | } } } }', ["sku", "hsCode"], []],
  ['{ "fields": { "weight": { "unit": | } } }', ['"g"'], []],
  ['{ "disable": [|] }', ['"label/weight"'], []],
  ['{ "tests": [{ "expect": { "options": { "MailClass": | } } }] }', ['"FIRST"'], []],
])("an editor completes %s", async (text, offered, absent) => {
  const labels = (await editor.doComplete(...open(text))).items.map(({ label }) => label);
  expect(labels).toEqual(expect.arrayContaining(offered));
  expect(labels.filter((label) => absent.includes(label))).toEqual([]);
});

test.each([
  [inTest('"fact": "item|Count", "operator": "equal", "value": 1'), "How many units ship"],
  [inTest('"fact": "tags", "operator": "everyFact:i|n", "value": []'), "For every entry of the fact"],
  [inEvent("set", '"Services.Ins|uredMail": "ON"'), "Insure for Value"],
  [inEvent("de|fault", ""), "yields to any set"],
  ['{ "fields": { "to.ci|ty": "town" } }', "The city"],
  ['{ "rules": [{ "prio|rity": 2 }] }', "the higher priority wins"],
])("an editor explains %s", async (text, words) => {
  expect(String((await editor.doHover(...open(text))).contents).replaceAll("\\", "")).toContain(words);
});
