// What `check` says beside conflicts: pairs that it could not decide, failed checks, layouts and doubtful values.
import { describe, expect, test } from "vitest";
import { checkRules, compile, loadRules } from "../../src/index.js";
import { BASE, rule, when } from "../support/orders.js";

const gives = (name, params, ...all) => rule(name, "set", params, { conditions: { all } });
const stamp = (name, ...all) => gives(name, { RubberStamp1: name }, ...all);
const check = async (file, extensions) => checkRules(await loadRules([BASE, file], extensions));
const ABROAD = when("destination", "equal", "international");
const units = (sku, operator, value) => when("itemCount", operator, value, { where: { sku } });

describe("pairs of rules", () => {
  test.each([
    [when("items.sku", "everyFact:matches", "TEA-*-TIN"), when("items.sku", "someFact:matches", "*-GREEN-*")],
    [when("service", "matches", "a?c*x"), when("service", "endsWith", "-yx")],
    [units("TEA", "greaterThanInclusive", 30), units("POT-*", "equal", 2)],
    [units("TEA", "equal", 2), when("itemCount", "greaterThan", 9)],
    [when("run.weekday", "equal", "Sat"), when("run.date", "greaterThan", "2027-05-04")],
    [when("to.state", "equal", "Maine"), when("to.postalCode", "equal", 4101)],
  ])("%j and %j conflict on the example", async (a, b) => {
    const file = { rules: [stamp("a", a), stamp("b", b)] };
    const { findings, complete } = await check(file);
    expect([complete, findings.map(({ code }) => code)]).toEqual([true, ["check/conflict"]]);
    const { order, date } = findings[0].example;
    const { orders } = await compile([order], await loadRules([BASE, file]), { date });
    expect(orders[0].problems.map(({ code }) => code)).toContain("rules/conflict");
  });

  test.each([
    [when("service", "endsWith", "-air"), when("service", "matches", "*-sea")],
    [when("items.sku", "everyFact:matches", "TEA-*-TIN"), when("items.sku", "someFact:endsWith", "-BAG")],
    [units("TEA", "greaterThanInclusive", 3), when("itemCount", "lessThan", 3)],
    [units("TEA", "greaterThan", 0), when("items.sku", "everyFact:startsWith", "POT")],
    [when("run.weekday", "equal", "Sat"), when("run.date", "equal", "2027-05-04")],
  ])("%j and %j are proved apart", async (a, b) => {
    expect(await check({ rules: [stamp("a", a), stamp("b", b)] })).toEqual({
      findings: [],
      checked: 4,
      complete: true,
    });
  });

  test("fallbacks are proved apart by what the rules give", async () => {
    const fallback = (name, conditions) => rule(name, "default", { RubberStamp1: name }, { conditions });
    const fallbacks = [fallback("a", ABROAD), fallback("b", when("label.MailClass", "equal", "PRIORITY"))];
    expect(await check({ fallbacks })).toMatchObject({ findings: [], complete: true });
  });

  test("one that is neither shown nor proved is named, until a priority settles it", async () => {
    const facts = { risky: () => expect.unreachable() };
    const [a, b] = [stamp("a", when("risky", "equal", true)), stamp("b", ABROAD)];
    expect(await check({ rules: [a, b] }, { facts })).toMatchObject({
      findings: [],
      complete: false,
      undecided: [{ rules: ["b", "a"], field: "RubberStamp1" }],
    });
    expect((await check({ rules: [{ ...a, priority: 2 }, b] }, { facts })).complete).toBe(true);
  });
});

describe("the built-in checks on ordinary orders", () => {
  const atHome = BASE.rules[0];
  const findingsOf = async (file) => checkRules(await loadRules(file)).findings;

  test("a domestic class abroad is reported once, with an order that is held for it", async () => {
    const [finding, ...others] = await findingsOf({ rules: [atHome] });
    expect(others).toEqual([]);
    expect(finding).toMatchObject({
      code: "check/fails-check",
      severity: "warning",
      rules: ["usual", "usps/domestic-class-abroad"],
    });
    const { orders } = await compile([finding.example.order], await loadRules({ rules: [atHome] }));
    expect(orders[0].problems.map(({ code }) => code)).toContain("usps/domestic-class-abroad");
  });

  test("so is a service that a military address does not take", async () => {
    const rules = [gives("sign", { "Services.AdultSignatureRequired": true }, { not: ABROAD })];
    const { findings } = await check({ rules });
    expect(findings.map(({ message }) => message).join()).toMatch(/rule "sign".*military address/);
  });

  test("it is quiet where the shop holds or skips such orders, or has switched the check off", async () => {
    const stop = (type) => rule("US only", type, { reason: "no" }, { conditions: ABROAD });
    const letters = gives("letters", { MailClass: "FIRST", PackageType: "ENVELOPE" });
    for (const file of [
      { rules: [atHome, stop("hold")] },
      { rules: [atHome, stop("skip")] },
      { rules: [atHome], checks: [stop("hold")] },
      { rules: [atHome], disable: ["usps/domestic-class-abroad"] },
      { rules: [letters, stop("hold")] },
    ]) {
      expect(await findingsOf(file)).toEqual([]);
    }
  });
});

test("labels with no layout are reported where others get one", async () => {
  const layout = (name, ...all) => gives(name, { "DAZzle.Layout": `${name}.lyt` }, ...all);
  const customs = (value) => when("needsCustoms", "equal", value);
  const messagesOf = async (...rules) =>
    (await check({ rules })).findings.map(({ code, message }) => `${code} ${message}`);
  expect(await messagesOf(layout("plain", customs(false)))).toEqual([
    expect.stringMatching(/missing-layout .*customs form/),
  ]);
  expect(await messagesOf(layout("form", customs(true)))).toEqual([expect.stringMatching(/missing-layout only some/)]);
  expect(await messagesOf(layout("plain", customs(false)), layout("form", customs(true)))).toEqual([]);
  const held = rule("no forms", "hold", { reason: "no" }, { conditions: customs(true) });
  expect(await messagesOf(layout("plain", customs(false)), held)).toEqual([]);
});

test.each([
  ["to.state", "in", ["Alaska", "Hawai"], /`Hawaii`/],
  ["to.state", "equal", "HW", /check the code/],
  ["to.state", "endsWith", "Dakota", /"North Dakota"/],
  ["to.postalCode", "greaterThan", "2100", /"02100"/],
  ["to.postalCode", "startsWith", "04101-", /to\.zip4/],
  ["to.postalCode", "in", ["967*"], /"someValue:matches"/],
  ["to.postalCode", "in", ["96701-96898"], /greaterThanInclusive "96701" and lessThanInclusive "96898"/],
  ["to.postalCode", "equal", "96701, 96702", /\["96701", ?"96702"\]/],
  ["to.postalCode", "in", ["967"], /startsWith/],
  ["to.postalCode", "startsWith", 21, /"021"/],
  ["to.postalCode", "lessThanInclusive", "968", /"96899"/],
  ["to.state", "in", ["AK, HI"], /\["AK", ?"HI"\]/],
  ["to.state", "equal", "APO", /military/],
  ["items.sku", "contains", "TEA*", /"someFact:matches"/],
  ["items.sku", "doesNotContain", "TEA*", /"not:someFact:matches"/],
  ["currency", "equal", "CAN", /CAD/],
  ["run.source", "equal", "etzy", /`etsy`/],
])("%s %s %j is doubtful", async (fact, operator, value, help) => {
  const { findings } = await check({ rules: [stamp("a", when(fact, operator, value))] });
  expect(findings).toMatchObject([{ code: "check/doubtful-value", help: expect.stringMatching(help) }]);
});

test("regions abroad are not doubtful", async () => {
  const regions = stamp("a", when("to.state", "in", ["NSW", "Victoria", "Ontario", "BC", "Goa", "Kent"]));
  const brazil = gives("b", { Stealth: true }, when("to.country", "equal", "BR"), when("to.state", "equal", "SP"));
  expect((await check({ rules: [regions, brazil] })).findings).toEqual([]);
});

const codesOf = async (...all) => (await check({ rules: [stamp("a", ...all)] })).findings.map(({ code }) => code);

test.each([
  when("to.country", "equal", "Canary Islands"),
  when("to.country", "notIn", ["FR", "Azores"]),
  when("to.countryName", "equal", "Scotland"),
  units({ in: ["TEA*"] }, "greaterThan", 0),
])("%j is doubtful", async (condition) => {
  expect(await codesOf(condition)).toEqual(["check/doubtful-value"]);
});

test.each([
  [[when("to.country", "equal", "IS"), when("to.postalCode", "in", ["101"])]],
  [[when("to.countryName", "equal", "Ascension")]],
  [[when("to.postalCode", "someValue:startsWith", [967, "21"])]],
  [[when("to.state", "equal", "Washington, DC")]],
  [[units("TEA*", "greaterThan", 0)]],
])("%j is not doubtful", async (all) => {
  expect(await codesOf(...all)).toEqual([]);
});

test("tests that different lines can meet are pointed to `where`", async () => {
  const tea = when("items.sku", "contains", "TEA");
  const three = when("items.quantity", "someFact:greaterThanInclusive", 3);
  expect(await codesOf(tea, three)).toEqual(["check/different-lines"]);
  expect(await codesOf({ any: [ABROAD, { all: [tea, three] }] })).toEqual(["check/different-lines"]);
  expect(await codesOf({ any: [tea, three] })).toEqual([]);
  expect(await codesOf(tea, when("items.sku", "contains", "POT"))).toEqual([]);
  expect(await codesOf(when("items.sku", "everyFact:equal", "TEA"), three)).toEqual([]);
});
