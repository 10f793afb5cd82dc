import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadRules, testRules } from "../../src/index.js";
import { BASE, order, rule, when } from "../support/orders.js";
import { run, scratch } from "../support/project.js";

const testDefaults = { order: order() };
const report = async (file, options) => testRules(await loadRules([BASE, { testDefaults, ...file }]), options);
const failuresOf = async (one, file = {}) =>
  (await report({ ...file, tests: [{ name: "it", ...one }] })).tests[0].failures;
const faultsIn = (file, options) =>
  report(file, options).then(
    () => [],
    ({ problems }) => problems,
  );

describe("expectations", () => {
  const rules = [rule("sign", "set", { "Services.SignatureConfirmation": "ON", WeightOz: 20 })];

  test.each([
    { WeightOz: 20 },
    { WeightOz: "20.0" },
    { WeightOz: "1 lb 4 oz" },
    { Value: 12.5 },
    { MailClass: "priority" },
    { "Services.SignatureConfirmation": true },
    { "Services.COD": false },
    { "Services.COD": null },
    { "DAZzle.Layout": null },
    { ToAddress: ["12 Example St"] },
  ])("%j passes", async (options) => {
    expect(await failuresOf({ expect: { options } }, { rules })).toEqual([]);
  });

  test.each([
    [{ options: { WeightOz: 20.1 } }, "WeightOz", "20"],
    [{ options: { "Services.SignatureConfirmation": null } }, "Services.SignatureConfirmation", "ON"],
    [{ options: { "Services.COD": true } }, "Services.COD", "OFF"],
    [{ options: { "DAZzle.Layout": "a.lyt" } }, "DAZzle.Layout", null],
    [{ options: { ToAddress: ["12 Example St", "Apt 1"] } }, "ToAddress2", ""],
    [{ outcome: "held" }, "outcome", "ready"],
    [{ batch: "media" }, "batch", "priority"],
    [{ problems: ["usps/weight"] }, "problems", []],
    [{ problems: { includes: ["usps/weight"] } }, "problems", []],
    [{ facts: { "to.city": "SALEM" } }, "to.city", "Salem"],
    [{ facts: { value: 12.49 } }, "value", "12.50"],
    [{ facts: { "items.sku": ["MUG", "MUG"] } }, "items.sku", ["MUG"]],
    [{ facts: { weighed: null } }, "weighed", false],
  ])("%j fails", async (expected, subject, actual) => {
    expect(await failuresOf({ expect: expected }, { rules })).toMatchObject([{ subject, actual }]);
  });

  test("facts are compared by value", async () => {
    const facts = { weight: "9 oz", value: "$12.50", "items.sku": ["MUG"], "to.company": null, weighed: false };
    expect(await failuresOf({ expect: { facts } })).toEqual([]);
  });

  test("the right option on a held order is no pass, unless the test speaks of the hold", async () => {
    const file = { rules: [rule("stop", "hold", { reason: "no" })] };
    const options = { MailClass: "PRIORITY" };
    expect(await failuresOf({ expect: { options } }, file)).toEqual([
      { subject: "outcome", expected: "ready", actual: "held" },
    ]);
    expect(await failuresOf({ expect: { options, problems: ["stop"] } }, file)).toEqual([]);
    for (const problems of [[], { excludes: ["stop"] }])
      expect(await failuresOf({ expect: { problems } }, file)).toMatchObject([{ actual: ["stop"] }]);
  });

  test("options given outright beat every rule, and nothing adds to them", async () => {
    const file = {
      rules: [rule("top", "set", { MailClass: "MEDIAMAIL" }, { priority: 1e9 }), rule("box", "add", { WeightOz: 3 })],
    };
    const options = { MailClass: "FIRST", PackageType: "FLAT", WeightOz: 13.1 };
    const problems = { includes: ["usps/flat-weight"] };
    expect(await failuresOf({ options, expect: { options, problems } }, file)).toEqual([]);
  });

  test("a result makes an update only where postage was bought", async () => {
    const result = { Status: "Success", FinalPostage: 4.6 };
    expect(await failuresOf({ result, expect: { update: { postage: 4.6, note: null } } })).toEqual([]);
    expect(await failuresOf({ result, expect: { update: {} } })).toMatchObject([{ actual: { status: "shipped" } }]);
    expect(await failuresOf({ result, live: false, expect: { state: "tested", update: {} } })).toEqual([]);
  });

  test("an order merges over the defaults, which no test changes for the next", async () => {
    const { passed } = await report({
      tests: [
        {
          name: "a",
          order: { to: { city: "Keizer" }, length: null },
          expect: { facts: { "to.city": "Keizer", "to.state": "OR", length: null } },
        },
        { name: "b", expect: { facts: { "to.city": "Salem", length: 10 } } },
      ],
    });
    expect(passed).toBe(true);
  });
});

describe("malformed tests", () => {
  test.each([
    [{ name: "x" }, "empty-test"],
    [{ name: "x", expect: {} }, "empty-test"],
    [{ name: "x", expect: { options: {}, problems: { excludes: [] } } }, "empty-test"],
    [{ expect: { outcome: "ready" } }, "missing-key"],
    [{ name: "x", expect: { outcom: "ready" } }, "unknown-key"],
    [{ name: "x", expect: { options: { MailClas: "FIRST" } } }, "unknown-option"],
    [{ name: "x", expect: { options: { MailClass: "FRIST" } } }, "bad-value"],
    [{ name: "x", expect: { facts: { vaule: 1 } } }, "unknown-fact"],
    [{ name: "x", expect: { problems: { excludes: ["usps/wieght"] } } }, "unknown-rule"],
    [{ name: "x", expect: { update: {} } }, "missing-key"],
    [{ name: "x", options: { WeightOz: "heavy" }, expect: { outcome: "ready" } }, "bad-value"],
    [{ name: "x", date: "2026-13-01", expect: { outcome: "ready" } }, "bad-value"],
    [{ name: "x", source: "../label", expect: { outcome: "ready" } }, "unknown-source"],
    [{ name: "x", result: { status: "Success" }, expect: { state: "shipped" } }, "unknown-key"],
    ["x", "wrong-type"],
  ])("%j is %s", async (one, code) => {
    expect((await faultsIn({ tests: [one] })).map((problem) => problem.code)).toEqual([code]);
  });

  test("a fault has its place, its cause and its mending, and the command exits with 2", () => {
    const text = '{ "tests": [\n  { "name": "x", "expect": { "options": { "MailClas": "FIRST" } } }\n] }';
    const { status, stderr } = run(["test"], { cwd: scratch({ "dazzle-rules.json": text }) });
    expect(status).toBe(2);
    expect(stderr).toMatch(/json:2:43 error unknown-option\n.*test "x" expects `MailClas`.*\n.*mean `MailClass`/);
  });
});

describe("layers", () => {
  const classIs = (MailClass) => [{ name: MailClass, expect: { options: { MailClass } } }];
  const company = { ...BASE, testDefaults, tests: classIs("PRIORITY") };
  const load = (files, name) => loadRules(join(scratch(files), name));

  test("overriding a file breaks none of its tests, and lends its defaults", async () => {
    const shop = {
      extends: "company.json",
      rules: [rule("m", "set", { MailClass: "MEDIAMAIL" })],
      tests: classIs("MEDIAMAIL"),
    };
    const { tests } = await testRules(await load({ "company.json": company, "shop.json": shop }, "shop.json"));
    expect(tests.map(({ name, passed }) => [name, passed])).toEqual([
      ["PRIORITY", true],
      ["MEDIAMAIL", true],
    ]);
  });

  test("a file that needs a later one's condition is tested with it", async () => {
    const leaning = { ...company, checks: [rule("c", "warn", { reason: "r" }, { conditions: { condition: "big" } })] };
    const shop = { extends: "company.json", conditions: { big: when("value", "greaterThan", 99) } };
    expect((await testRules(await load({ "company.json": leaning, "shop.json": shop }, "shop.json"))).passed).toBe(
      true,
    );
  });

  test("file order does not choose between two lenders of defaults", async () => {
    const files = { "a.json": company, "b.json": { testDefaults }, "c.json": { tests: classIs("PRIORITY") } };
    await expect(testRules(await load(files, "."))).rejects.toMatchObject({ problems: [{ code: "layer-conflict" }] });
  });
});

describe("sources", () => {
  test("a test's order is read as its source's, named or recognised", async () => {
    const record = { Name: "#1", "Lineitem quantity": 1, "Lineitem name": "Mug", "Financial Status": "voided" };
    const skipped = { order: record, expect: { problems: ["shopify/refunded"] } };
    const tests = [
      { name: "named", source: "shopify-csv", ...skipped },
      { name: "recognised", ...skipped },
    ];
    expect((await report({ testDefaults: {}, tests })).tests.flatMap(({ failures }) => failures)).toEqual([]);
  });

  test("the tests of a source file of one's own run once, and its rules count", async () => {
    const till = {
      fields: { id: "ticket" },
      rules: [rule("till/void", "skip", { reason: "void" }, { conditions: when("id", "equal", "0") })],
      tests: [{ name: "void", order: { ticket: "0" }, expect: { outcome: "skipped" } }],
    };
    const folder = scratch({ "till.json": till, "shop.json": { source: "./till.json" } });
    expect(await testRules(await loadRules(join(folder, "shop.json")))).toMatchObject({
      passed: true,
      tests: [{ name: "void" }],
      coverage: { rules: 1, fired: 1 },
    });
  });

  test("built-in files are tested only when asked", async () => {
    const rules = await loadRules();
    expect((await testRules(rules)).tests).toEqual([]);
    const { tests } = await testRules(rules, { builtIn: true });
    expect(tests.map(({ location }) => location.file).join()).toMatch(/usps\.json.*shopify\.json/);
  });
});

describe("coverage", () => {
  const rules = [
    rule("never", "warn", { reason: "r" }, { conditions: when("value", "greaterThan", 999) }),
    rule("off", "warn", { reason: "r" }, { enabled: false }),
  ];
  const tests = [{ name: "x", expect: { outcome: "ready" } }];

  test("counts the user's enabled rules, and can fail", async () => {
    const { passed, coverage } = await report({ rules, tests }, { minCoverage: 33.3 });
    expect(passed).toBe(true);
    expect(coverage).toMatchObject({
      rules: 3,
      fired: 1,
      percent: 33,
      unfired: [{ name: "abroad" }, { name: "never" }],
    });
    expect(await report({ rules, tests }, { minCoverage: 34 })).toMatchObject({
      passed: false,
      problems: [{ code: "low-coverage" }],
    });
  });

  test("can count built-in rules, but not a name that no rule has", async () => {
    const { coverage } = await report({ tests }, { cover: ["label/address", "usps/weight"] });
    expect(coverage).toMatchObject({ rules: 2, unfired: [{ name: "usps/weight", builtIn: true }] });
    expect(await faultsIn({ tests }, { cover: ["ups/*"] })).toMatchObject([{ code: "unknown-rule" }]);
  });
});

describe("the command", () => {
  test("shows expected, actual and the rule", () => {
    const file = { ...BASE, testDefaults, tests: [{ name: "media", expect: { options: { MailClass: "MEDIAMAIL" } } }] };
    const cwd = scratch({ "dazzle-rules.json": file });
    const { status, stdout } = run(["test"], { cwd });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /failed: media\s+MailClass\s+expected: "MEDIAMAIL"\s+actual: +"PRIORITY", by rule "usual" \(dazzle-rules.json:6\)/,
    );
    expect(run(["test", "--json"], { cwd }).json()).toMatchObject({ passed: false, tests: [{ name: "media" }] });
  });

  test("fails when there are no tests", () => {
    const { status, stderr } = run(["test"], { cwd: scratch({ "dazzle-rules.json": BASE }) });
    expect([status, stderr]).toEqual([1, expect.stringContaining("no-tests")]);
  });
});
