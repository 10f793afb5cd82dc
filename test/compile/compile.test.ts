import { describe, expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { FileRecord } from "../../src/orders/order.js";
import { ABROAD, BASE, decideOne, MUG, order, rule, TO, when } from "../support/orders.js";

const run = async (records, file = {}, options = {}) => compile(records, await loadRules([BASE, file]), options);
const layout = ({ batches }) =>
  Object.fromEntries(batches.map(({ file, packages }) => [file, packages.map(({ id, order }) => `${id}:${order}`)]));
const set = (params, more) => ({ rules: [rule("mine", "set", params, more)] });

describe("test mode", () => {
  test.each([
    [{}, false, "YES", "NO"],
    [{ disable: ["label/test-mode"] }, false, "YES", "NO"],
    [{}, true, "NO", undefined],
    [set({ "DAZzle.Test": true }), true, "YES", "NO"],
    [set({ "DAZzle.Test": false }), false, "NO", undefined],
    [set({ "DAZzle.Prompt": true }), false, "YES", "NO"],
  ])("%j with live %s gives Test %s and Prompt %s", async (file, live, isTest, prompt) => {
    const { label } = await decideOne(order(), file, { live });
    expect([label["DAZzle.Test"], label["DAZzle.Prompt"]]).toEqual([isTest, prompt]);
  });

  test("text is not taken for a request for real postage", async () => {
    await expect(run([order()], {}, { live: "false" })).rejects.toThrow(/true or false/);
  });
});

describe("every order is accounted for", () => {
  test("bad records are held by name or by place, and the rest compile", async () => {
    const throwing = {
      id: "5",
      get to() {
        throw new Error("no connection");
      },
    };
    const records = [
      order({ id: "1" }),
      null,
      order({ id: "" }),
      order({ id: "4", weight: "heavy" }),
      throwing,
      order({ id: "1" }),
      order({ id: "7", items: [{ ...MUG, ships: false }] }),
      order({ id: "8" }),
    ];
    const { orders, manifest } = await run(records);
    expect(
      orders.map(({ id, outcome, problems }) => [id, outcome, ...problems.map(({ code, field }) => field ?? code)]),
    ).toEqual([
      ["1", "ready"],
      ["(record 2)", "held", "order/not-an-order"],
      ["(record 3)", "held", "id"],
      ["4", "held", "weight"],
      ["5", "held", "order/failed"],
      ["1", "held", "id"],
      ["7", "skipped", "order/nothing-to-ship"],
      ["8", "ready"],
    ]);
    expect(manifest.batches.flatMap(({ packages }) => packages.map(({ order }) => order))).toEqual(["1", "8"]);
  });

  test("an order that no rule gives a class is held, with a rule to copy", async () => {
    const { orders } = await compile([order()], await loadRules({}));
    expect(orders[0].problems.map(({ field, help }) => [field, help.includes('"default"')])).toEqual([
      ["MailClass", true],
      ["PackageType", true],
    ]);
  });

  test("one order under two ids, from a system's two kinds of export, gets one label", async () => {
    const fromJson = new FileRecord(
      {
        id: 551,
        name: "#1",
        financial_status: "paid",
        line_items: [{ quantity: 1, grams: 200 }],
        shipping_address: { ...TO, province: "OR", zip: "97301" },
      },
      { source: "shopify" },
    );
    const { orders } = await run([fromJson, order({ id: "#1" }), order({ id: "#2" })]);
    expect(orders.map(({ outcome }) => outcome)).toEqual(["ready", "held", "ready"]);
  });

  test("async iterables work, and a lone order is refused", async () => {
    async function* records() {
      yield order();
    }
    expect((await run(records())).orders).toMatchObject([{ outcome: "ready" }]);
    await expect(run(order())).rejects.toThrow(/single order/);
    await expect(compile([], loadRules({}))).rejects.toThrow(/await loadRules/);
  });
});

describe("text", () => {
  test.each([
    [
      "a long reference keeps its end",
      { id: "gid://shopify/Order/1234567890123" },
      { ReferenceID: "opify/Order/1234567890123" },
      "text/shortened",
    ],
    ["an email address is never respelled", { to: { email: "zoë@example.com" } }, { ToEMail: "" }, "text/dropped"],
    [
      "a second line of only emoji is dropped",
      { to: { address2: "🏠" } },
      { ToAddress1: "12 Example St", ToAddress2: "" },
      "text/dropped",
    ],
  ])("%s", async (_, changes, label, code) => {
    expect(await decideOne(order(changes))).toMatchObject({ outcome: "ready", label, codes: [code] });
  });

  test.each(["ToName", "ToAddress1"])("a rule that clears %s holds the order", async (field) => {
    expect(await decideOne(order(), set({ [field]: null }))).toMatchObject({ outcome: "held", problems: [{ field }] });
  });
});

describe("batches", () => {
  const zips = ["97305", "97301", "97303", "97302", "97304"];
  const records = zips.map((postalCode, index) =>
    order({ id: "abcde"[index], to: { postalCode }, tags: index % 2 ? ["odd"] : [] }),
  );
  const odd = (params) => set(params, { conditions: when("tags", "contains", "odd") });

  test("labels share a file only if their root attributes and Batch agree, and absent is a value too", async () => {
    expect(layout(await run(records, odd({ "DAZzle.Layout": "a.lyt" })))).toEqual({
      "001-priority.xml": ["1:a", "2:c", "3:e"],
      "002-priority.xml": ["1:b", "2:d"],
    });
    expect(Object.keys(layout(await run(records, odd({ Batch: "../Odd & ends" }))))).toEqual([
      "001-priority.xml",
      "002-odd-ends.xml",
    ]);
  });

  test("`by` keeps labels apart", async () => {
    const file = odd({ MailClass: "MEDIAMAIL" });
    expect(Object.keys(layout(await run(records, file)))).toEqual(["001-mixed.xml"]);
    expect(Object.keys(layout(await run(records, { ...file, batching: { by: ["label.MailClass"] } })))).toEqual([
      "001-priority.xml",
      "002-mediamail.xml",
    ]);
  });

  test("labels are sorted before they are cut into files", async () => {
    const result = await run(records, { batching: { sortBy: ["-to.postalCode"], maxPackages: 2 } });
    expect(Object.values(layout(result))).toEqual([["1:a", "2:e"], ["1:c", "2:d"], ["1:b"]]);
  });

  test("numbers sort as numbers, and what is missing goes last", async () => {
    const sized = [undefined, 12, 9].map((length, index) => order({ id: "abc"[index], length }));
    expect(Object.values(layout(await run(sized, { batching: { sortBy: ["length"] } })))).toEqual([
      ["1:c", "2:b", "3:a"],
    ]);
  });

  test("folders are spelled as DAZzle's machine sees them", async () => {
    const dazzle = { layoutFolder: "C:\\Layouts", resultsFolder: "\\\\pc\\results" };
    const { batches, problems } = await run(records, { ...odd({ "DAZzle.Layout": "a.lyt" }), dazzle });
    expect(batches[1].toXml()).toContain(
      'Layout="C:\\Layouts\\a.lyt" OutputFile="\\\\pc\\results\\002-priority-output.xml"',
    );
    expect(problems).toMatchObject([{ code: "dazzle/layout-carry-over" }]);
  });

  test("batches that would overwrite each other's results draw a warning", async () => {
    const result = await run(records, { ...set({ "DAZzle.OutputFile": "C:\\out.xml" }), batching: { maxPackages: 3 } });
    expect(result.problems).toMatchObject([{ code: "dazzle/shared-output" }]);
  });

  test("the order of rules and keys changes no byte", async () => {
    const rules = [
      rule("a", "set", { "DAZzle.Layout": "a.lyt", Stealth: true }),
      rule("b", "set", { "DAZzle.AutoClose": true }),
      rule("c", "warn", { reason: "c" }),
      rule("d", "warn", { reason: "d" }),
    ];
    const bytes = ({ batches, manifest }) => [JSON.stringify(manifest), ...batches.map((batch) => batch.toXml())];
    expect(bytes(await run(records, { rules: rules.toReversed() }))).toEqual(bytes(await run(records, { rules })));
  });
});

describe("customs", () => {
  const abroad = (changes) => order({ to: ABROAD, ...changes });
  const items = [
    { ...MUG, quantity: 3, price: "10", weight: "4 oz" },
    { ...MUG, description: "Bowl", customsDescription: "Ceramic bowl", price: 0.1, origin: "Germany" },
  ];

  test("lines declare their totals, Value is their sum, and nobody signs by default", async () => {
    expect((await decideOne(abroad({ items }))).label).toMatchObject({
      CustomsFormType: "CP72",
      ContentsType: "Merchandise",
      CustomsQuantity1: "3",
      CustomsWeight1: "12",
      CustomsValue1: "30.00",
      CustomsCountry1: "United States",
      CustomsHTS1: "691200",
      CustomsDescription2: "Ceramic bowl",
      CustomsCountry2: "Germany",
      Value: "30.10",
      WeightOz: "21",
      CustomsCertify: "FALSE",
      CustomsSigner: "",
    });
  });

  test("First-Class International takes the short form, and papers need none", async () => {
    expect((await decideOne(abroad(), set({ MailClass: "INTLFIRST" }))).label.CustomsFormType).toBe("CN22");
    const letter = abroad({
      documents: true,
      items: undefined,
      weight: 1,
      length: undefined,
      width: undefined,
      depth: undefined,
    });
    expect(
      (await decideOne(letter, set({ MailClass: "INTLFIRST", PackageType: "ENVELOPE" }))).label.CustomsFormType,
    ).toBe("NONE");
  });

  test("lines too light to write raise the parcel to their sum", async () => {
    const { label } = await decideOne(abroad({ items: Array(3).fill({ ...MUG, weight: "1 g" }) }));
    expect(label).toMatchObject({ CustomsWeight3: "0.1", WeightOz: "0.3" });
  });

  test("a rule may write the lines itself", async () => {
    const params = {
      CustomsDescription1: "Ceramic tableware",
      CustomsQuantity1: { fact: "itemCount" },
      CustomsWeight1: { fact: "weight" },
      CustomsValue1: { fact: "value" },
    };
    expect((await decideOne(abroad({ items }), set(params))).label).toMatchObject({
      CustomsQuantity1: "4",
      CustomsDescription2: "",
      Value: "30.10",
    });
  });

  test.each([
    ["another Value", {}, set({ Value: 5 }), "customs/value", /\$5.00.*\$12.50/],
    ["an addition to Value", {}, { rules: [rule("more", "add", { Value: 5 })] }, "customs/value", /\$17.50.*\$12.50/],
    [
      "a line after a gap",
      {},
      set({ CustomsDescription3: "Vase", CustomsValue3: 100 }),
      "customs/line",
      /no customs line 2/,
    ],
    ["a parcel lighter than its lines", { weight: 8 }, {}, "customs/weight", /8 oz.*9 oz/],
    ["no items", { weight: 8, items: [] }, {}, "customs/no-items", /no items/],
    ["no contents type", {}, set({ ContentsType: null }), "customs/no-contents-type", /ContentsType/],
    ["no price", { items: [{ ...MUG, price: null }] }, {}, "order/no-price", /"MUG"/],
    ["a line with no weight", { weight: 20, items: [{ ...MUG, weight: 0 }] }, {}, "order/no-weight", /"MUG"/],
    ["no description", { items: [{ ...MUG, description: "" }] }, {}, "customs/no-description", /"MUG"/],
    ["an unknown origin", { items: [{ ...MUG, origin: "Narnia" }] }, {}, "customs/origin", /Narnia/],
  ])("%s holds the order", async (_, changes, file, code, message) => {
    const { outcome, problems } = await decideOne(abroad(changes), file);
    expect(outcome).toBe("held");
    expect(problems.filter(({ severity }) => severity === "error")).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
  });
});
