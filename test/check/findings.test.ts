import { describe, expect, test } from "vitest";
import { checkRules, compile, loadRules } from "../../src/index.js";
import { builtInNames } from "../../src/rules/sources/source.js";
import { BASE, rule } from "../support/orders.js";

const is = (fact, operator, value, more = {}) => ({ fact, operator, value, ...more });
const gives = (name, params, all, more = {}) => rule(name, "set", params, { conditions: { all }, ...more });
const first = (...all) => gives("first", { MailClass: "FIRST" }, all);
const media = (...all) => gives("media", { MailClass: "MEDIAMAIL" }, all);
const stamp = (name, all, more) => gives(name, { RubberStamp1: name }, all, more);

// Most of these rules give a domestic class to orders abroad too, which gaps.test.ts is about.
const ANY_CLASS = { disable: ["usps/domestic-class-abroad"] };
const findingsOf = async (file, extensions) =>
  checkRules(await loadRules([BASE, ANY_CLASS, file], extensions)).findings;
const codesOf = async (file, extensions) => (await findingsOf(file, extensions)).map(({ code }) => code.slice(6));

/** The one conflict of a file, once `compile` has been seen to name both of its rules. */
async function conflictOf(file) {
  const found = (await findingsOf(file)).filter(({ code }) => code === "check/conflict");
  expect(found).toHaveLength(1);
  const [{ example, rules }] = found;
  expect(example.shape).toBe("record");
  const { orders } = await compile([example.order], await loadRules([BASE, file]), {
    source: example.source,
    live: example.live,
    date: example.date,
  });
  const { message } = orders[0].problems.find(({ code }) => code === "rules/conflict");
  for (const name of rules) expect(message).toContain(`"${name}"`);
  return found[0];
}

describe("conditions that never hold", () => {
  test.each([
    [is("weight", "greaterThan", "1 lb"), is("weight", "lessThan", 16)],
    [is("itemCount", "greaterThan", 1), is("itemCount", "lessThan", 2)],
    [is("destination", "notIn", ["domestic", "territory"]), is("destination", "notIn", ["military", "international"])],
    [is("to.country", "equal", "Canada"), is("destination", "equal", "domestic")],
    [is("to.state", "equal", "Ontario"), is("to.country", "equal", "US")],
    [is("to.state", "equal", "Oregon"), is("to.state", "equal", "Maine")],
    [is("to.state", "equal", "PR"), is("needsCustoms", "equal", true), is("to.country", "equal", "US")],
    [is("items.sku", "everyFact:startsWith", "BOOK-"), is("items.sku", "contains", "MUG")],
    [is("service", "exists", false), is("service", "matches", "r*")],
    [is("service", "startsWith", "a"), is("service", "greaterThan", "b")],
    [is("itemCount", "exists", false), is("items.sku", "contains", "MUG")],
    [is("weight", "lessThan", 0)],
  ])("%j with %j", async (...all) => {
    const [finding, ...others] = await findingsOf({
      rules: [stamp("dead", [is("tags", "contains", "spare"), ...all])],
    });
    expect([finding.code, others]).toEqual(["check/never-holds", []]);
    for (const { fact } of all) expect(finding.message).toContain(fact);
    expect(finding.message).not.toContain("spare");
  });

  test.each([
    [is("weight", "greaterThan", 1), is("weight", "lessThan", 2)],
    [is("tags", "contains", "a"), is("tags", "contains", "b")],
    [{ not: is("value", "lessThan", 5) }, { not: is("value", "greaterThan", 1) }],
    [is("to.state", "equal", "WA"), is("destination", "equal", "international")],
    [is("to.email", "matches", "a*b?c*"), is("to.email", "endsWith", ".edu"), is("to.email", "contains", "zz")],
    [is("needsCustoms", "equal", false), is("to.country", "equal", "GB")],
    [is("weight", "exists", false), is("service", "notEqual", "a")],
    [is("length", "greaterThan", { fact: "width" }), is("length", "lessThan", 1)],
    [is("order", "contains", "a", { path: "$.x" }), is("order", "contains", "b", { path: "$.x" })],
  ])("but %j with %j can", async (...all) => {
    expect(await codesOf({ rules: [stamp("live", all)] })).toEqual([]);
  });

  test("a dead part of a named condition is told once", async () => {
    const conditions = { odd: { any: [is("tags", "contains", "a"), is("itemCount", "equal", 1.5)] } };
    const rules = [stamp("a", [{ condition: "odd" }]), first({ condition: "odd" })];
    const findings = await findingsOf({ conditions, rules });
    expect(findings.map(({ message }) => message)).toEqual([
      'a part of condition "odd" can never hold: no order has `itemCount equal 1.5`',
    ]);
  });
});

describe("rules that are always beaten", () => {
  const halves = (fact) => [
    stamp("light", [is(fact, "lessThan", 16)], { priority: 3 }),
    stamp("heavy", [is(fact, "greaterThanInclusive", 16)], { priority: 2 }),
    stamp("aside", [is("tags", "contains", "x")], { priority: 4 }),
    stamp("gift", [is("tags", "contains", "gift")]),
  ];

  test("by several together", async () => {
    const [finding, ...others] = await findingsOf({ rules: halves("weight") });
    expect([finding.code, finding.rules, others]).toEqual(["check/always-beaten", ["gift", "light", "heavy"], []]);
    expect(finding.help).toContain("`priority` above 3");
  });

  test("not where the fact may be missing, or the stronger rule may have no value", async () => {
    expect(await codesOf({ rules: halves("length") })).toEqual([]);
    const dynamic = rule("service", "set", { RubberStamp1: { fact: "service" } }, { priority: 2 });
    expect(await codesOf({ rules: [dynamic, stamp("rest", [])] })).toEqual([]);
  });

  test("in one of their options, or as a fallback", async () => {
    const both = gives("both", { MailClass: "FIRST", RubberStamp1: "x" }, [is("weight", "lessThan", 4)]);
    const findings = await findingsOf({
      rules: [both, { ...media(), priority: 2 }],
      fallbacks: [rule("late", "default", { PackageType: "FLAT" })],
    });
    expect(findings.map(({ message }) => message.split(":")[0]).sort()).toEqual([
      'rule "abroad" never decides MailClass',
      'rule "both" never decides MailClass',
      'rule "late" never decides PackageType',
    ]);
  });
});

describe("conflicts", () => {
  test.each([
    [is("to.postalCode", "startsWith", "021"), is("to.state", "in", ["NY", "MA"])],
    [is("to.postalCode", "greaterThan", "99500"), is("to.poBox", "equal", true)],
    [is("to.email", "endsWith", ".edu"), is("to.email", "startsWith", "pat")],
    [is("to.countryName", "equal", "Japan"), is("items.origin", "contains", "China")],
    [is("run.live", "equal", true), is("run.date", "greaterThan", "2031-12-24")],
    [
      is("itemCount", "equal", 7),
      { all: [is("value", "equal", "$100"), is("weight", "equal", 1), is("weighed", "equal", false)] },
    ],
    [is("order", "equal", 3, { path: "$.a.b" }), is("order", "someFact:equal", "x", { path: "$.lines[*].kind" })],
    [is("length", "greaterThan", { fact: "width" }), is("width", "greaterThan", 3)],
    [is("destination", "equal", "military"), is("service", "swap:contains", ["a", "b"])],
  ])("%j against %j", async (a, b) => {
    expect(await conflictOf({ rules: [first(a), media(b)] })).toMatchObject({ severity: "error", field: "MailClass" });
  });

  test("none where a stronger rule settles it, the order is skipped, or a rule is off", async () => {
    const [a, b] = [is("tags", "contains", "a"), is("tags", "contains", "b")];
    for (const third of [
      { ...gives("both", { MailClass: "PRIORITY" }, [a, b]), priority: 2 },
      rule("no", "skip", { reason: "no" }, { conditions: { all: [a, b] } }),
    ]) {
      expect(await codesOf({ rules: [first(a), media(b), third] })).toEqual([]);
    }
    expect(await codesOf({ rules: [first(a), { ...media(b), enabled: false }] })).toEqual([]);
  });

  test("values are compared as they are written to the label", async () => {
    const pair = (a, b) => ({
      rules: [gives("a", a, [is("weight", "lessThan", 9)]), gives("b", b, [is("value", "lessThan", 9)])],
    });
    expect(await codesOf(pair({ WeightOz: "1 lb", MailClass: "first" }, { WeightOz: 16, MailClass: "FIRST" }))).toEqual(
      [],
    );
    expect((await conflictOf(pair({ ReturnAddress: ["A", "B"] }, { ReturnAddress: ["A"] }))).field).toBe(
      "ReturnAddress2",
    );
    const retired = pair({ "Services.DeliveryConfirmation": true }, { "Services.USPSTracking": false });
    expect((await conflictOf(retired)).field).toBe("Services.USPSTracking");
    expect((await conflictOf(pair({ RubberStamp1: { fact: "service" } }, { RubberStamp1: "x" }))).field).toBe(
      "RubberStamp1",
    );
  });

  test("fallbacks see the label that the rules make", async () => {
    const fallback = (name, test) => rule(name, "default", { RubberStamp2: name }, { conditions: { all: [test] } });
    const fallbacks = [
      fallback("a", is("label.MailClass", "equal", "FIRST")),
      fallback("b", is("label.WeightOz", "greaterThan", 40)),
    ];
    const { example } = await conflictOf({ rules: [first(is("service", "equal", "cheap"))], fallbacks });
    expect(example.order).toMatchObject({ service: "cheap", weight: 41 });
    expect(await codesOf({ rules: [first(is("weight", "lessThan", 13))], fallbacks })).toEqual([]);
  });

  test("status rules", async () => {
    const statuses = [
      gives("a", { queue: "sent" }, [is("status.state", "equal", "shipped")]),
      gives("b", { queue: "dear" }, [is("status.postage", "greaterThan", 30)]),
      gives("c", { queue: "back" }, [is("status.state", "equal", "rejected"), is("status.postage", "exists", false)]),
    ];
    const findings = await findingsOf({ statuses });
    expect(findings).toMatchObject([{ rules: ["b", "a"], example: { status: { state: "shipped", postage: "31" } } }]);
  });

  test("the example is in the shape of the fields", async () => {
    const fields = {
      "to.state": "ship.region",
      "to.name": { join: ["First Name", "Last Name"] },
      "to.country": { value: "United States" },
      weight: { from: "grams", unit: "g" },
      service: { from: ["method", "other"], map: { "Next Day*": "rush" } },
      items: { from: "details", fields: { sku: "code" } },
    };
    const rules = [
      first(is("service", "equal", "rush"), is("weight", "equal", 5)),
      media(is("items.sku", "contains", "A")),
    ];
    const { example } = await conflictOf({ fields, rules });
    expect(example.order).toMatchObject({
      ship: { region: "OR" },
      grams: "5 oz",
      method: "Next Day",
      details: [{ code: "A" }],
    });
    expect(
      await codesOf({ fields, rules: [first(is("to.country", "equal", "CA")), media(is("weight", "lessThan", 3))] }),
    ).toEqual([]);
  });

  test("or says that it is not", async () => {
    const fields = { service: { from: "s", map: { "*": "plain" } } };
    const [{ example }] = await findingsOf({
      fields,
      rules: [first(is("service", "equal", "a")), media(is("weight", "lessThan", 3))],
    });
    expect(example).toMatchObject({ shape: "facts", order: { service: "a" } });
  });

  test("nothing is said about, or asked of, the application's code", async () => {
    let calls = 0;
    const extensions = { facts: { risk: () => ++calls }, operators: { odd: () => ++calls > 0 } };
    const rules = [first(is("risk", "lessThan", 1), is("risk", "greaterThan", 2)), media(is("weight", "odd", true))];
    const plain = [stamp("a", [is("weight", "lessThan", 3)]), stamp("b", [is("value", "lessThan", 3)])];
    expect((await findingsOf({ rules: [...rules, ...plain] }, extensions)).map((finding) => finding.rules)).toEqual([
      ["b", "a"],
    ]);
    expect(calls).toBe(0);
  });

  test("every pair is there, however many", async () => {
    const rules = Array.from({ length: 60 }, (_, index) =>
      stamp(`s${index}`, [is("items.sku", "contains", `S${index}`)]),
    );
    const findings = await findingsOf({ rules });
    expect(new Set(findings.flatMap(({ pairs }) => pairs.map((pair) => pair.toSorted().join()))).size).toBe(
      (60 * 59) / 2,
    );
  });
});

describe("options that some orders lack", () => {
  const box = rule("box", "default", { PackageType: "RECTPARCEL" });
  const alone = async (file) => checkRules(await loadRules([ANY_CLASS, file])).findings;
  const bands = [box, first(is("weight", "lessThanInclusive", 13)), media(is("weight", "greaterThanInclusive", 14))];

  test("between two ranges, unless a rule holds such orders", async () => {
    const [gap] = await alone({ rules: bands });
    expect(gap).toMatchObject({
      code: "check/missing-option",
      field: "MailClass",
      example: { order: { weight: 13.1 } },
    });
    const hold = rule("odd", "hold", { reason: "odd" }, { conditions: { all: [is("weight", "greaterThan", 13)] } });
    expect(await alone({ rules: [...bands, hold] })).toEqual([]);
    expect(await alone({ rules: bands, fallbacks: [rule("rest", "default", { MailClass: "PRIORITY" })] })).toEqual([]);
  });

  test("a return address, only if others have one", async () => {
    const sender = gives("sender", { ReturnAddress: ["Shop"] }, [is("tags", "contains", "a")]);
    expect(await alone({ rules: [box, first()] })).toEqual([]);
    expect(await alone({ rules: [box, first(), sender] })).toMatchObject([
      { field: "ReturnAddress", rules: ["sender"] },
    ]);
  });

  test("an empty file lacks both", async () => {
    expect((await alone({})).map(({ field }) => field)).toEqual(["MailClass", "PackageType"]);
  });
});

test("names that repeat, and conditions that nothing uses", async () => {
  const conditions = {
    inner: is("weight", "lessThan", 1),
    outer: { not: { condition: "inner" } },
    used: is("value", "exists", true),
  };
  const note = (name) => rule(name, "warn", { reason: "x" }, { conditions: { all: [{ condition: "used" }] } });
  const file = {
    conditions,
    rules: [note("a"), note("a"), note("label/weight"), note("label/size")],
    disable: ["label/size"],
  };
  const findings = await findingsOf(file);
  expect(findings.map(({ message }) => message.replace(/ \(.*/, ""))).toEqual([
    'rule "a" has the same name as rule "a"',
    'rule "label/weight" has the same name as the built-in rule "label/weight"',
    'no rule uses the condition "inner"',
    'no rule uses the condition "outer"',
  ]);
  expect(findings[1].help).toContain('"disable": ["label/weight"]');
});

test("a search that is too hard is given up, and the result says so", async () => {
  // Twelve pigeons in eleven holes, which takes a search of this kind millions of steps.
  const holes = Array.from({ length: 11 }, (_, hole) => hole);
  const pigeons = [...holes, 11];
  const sits = (pigeon, hole) => is("tags", "contains", `${pigeon} in ${hole}`);
  const housed = pigeons.map((pigeon) => ({ any: holes.map((hole) => sits(pigeon, hole)) }));
  const apart = holes.flatMap((hole) =>
    pigeons.flatMap((a) => pigeons.slice(0, a).map((b) => ({ not: { all: [sits(a, hole), sits(b, hole)] } }))),
  );
  expect(checkRules(await loadRules([BASE, { rules: [stamp("hard", [...housed, ...apart])] }]))).toMatchObject({
    findings: [],
    complete: false,
  });
});

describe("order systems", () => {
  const light = first(is("weight", "lessThan", 9));
  const books = media(is("items.sku", "contains", "BOOK"), is("to.state", "equal", "NY"));

  // These have no column for a line's weight, or work an order out from several rows.
  const NOT_REVERSIBLE = ["paypal", "tiktok", "woocommerce-csv"];

  test.each(builtInNames().filter((name) => !NOT_REVERSIBLE.includes(name)))(
    "the example is a record of %s",
    async (source) => {
      await conflictOf({ source, rules: [light, books] });
    },
  );

  test.each(NOT_REVERSIBLE)("the example for %s is given as facts", async (source) => {
    const findings = await findingsOf({ source, rules: [light, books] });
    expect(findings).toMatchObject([{ code: "check/conflict", example: { shape: "facts" } }]);
  });

  test("a rule about one system is tried with that system's records", async () => {
    const etsy = await conflictOf({ rules: [light, media(is("run.source", "equal", "etsy"))] });
    expect(etsy.example.source).toBe("etsy");
    const shopify = await conflictOf({ rules: [light, media(is("shopify.financialStatus", "equal", "paid"))] });
    expect(shopify.example.source).toMatch(/^shopify/);
    const apart = [first(is("run.source", "equal", "ebay")), media(is("shopify.financialStatus", "equal", "paid"))];
    expect(await codesOf({ rules: apart })).toEqual([]);
  });

  test("rules for each of the named systems leave no gap", async () => {
    const box = rule("box", "default", { PackageType: "RECTPARCEL" });
    const rules = [box, first(is("run.source", "equal", "ebay")), media(is("run.source", "equal", "etsy"))];
    expect(checkRules(await loadRules({ ...ANY_CLASS, source: ["ebay", "etsy"], rules })).findings).toEqual([]);
    const { findings } = checkRules(await loadRules({ ...ANY_CLASS, source: ["ebay", "etsy", "amazon"], rules }));
    expect(findings).toMatchObject([{ field: "MailClass", example: { source: "amazon" } }]);
  });
});

test("the search for conflicts stops at 5,000 examples, and says so", { timeout: 60_000 }, async () => {
  const rules = Array.from({ length: 72 }, (_, index) => [
    gives(`area ${index}`, { MailClass: "FIRST" }, [is("service", "equal", `area ${index}`)]),
    gives(`band ${index}`, { MailClass: "MEDIAMAIL" }, [is("weight", "equal", index + 1)]),
  ]).flat();
  const { findings, complete } = checkRules(await loadRules([BASE, ANY_CLASS, { rules }]));
  expect([findings.length, complete]).toEqual([5000, false]);
});
