import { describe, expect, test } from "vitest";
import { compile, explainRule, loadRules, testRules } from "../../src/index.js";
import { ABROAD, BASE, decideOne, faultsOf, MUG, order, rule, when } from "../support/orders.js";

const place = (city, state, postalCode, country) => ({ city, state, postalCode, country });
const PLACES = {
  seattle: place("Seattle", "Washington", "98101", "US"),
  atlanta: place("Atlanta", "GA", "30301", "US"),
  hartford: place("Hartford", "Conn.", "06103-0042", "US"),
  perth: place("Perth", "WA", "6103", "AU"),
  england: place("Sunderland", "Washington", "N1C 4AG", "GB"),
  tbilisi: place("Tbilisi", undefined, "0108", "GE"),
  montreal: place("Montréal", "Quebec", "h2x 1y4", "CA"),
};
const warning = (conditions) => [rule("seen", "warn", { reason: "seen" }, { conditions })];
const fileWith = (fact, ...rest) => ({
  [/^(label|parcel)/.test(fact) ? "checks" : "rules"]: warning(when(fact, ...rest)),
});

/** The places for which a test holds, on both engines. */
async function placesWhere(...test) {
  const rules = await loadRules([BASE, fileWith(...test)]);
  const records = Object.entries(PLACES).map(([id, to]) => order({ id, to }));
  const seen = async (engine) =>
    (await compile(records, rules, { engine })).orders
      .filter(({ problems }) => problems.some(({ code }) => code === "seen"))
      .map(({ id }) => id);
  expect(await seen("reference")).toEqual(await seen("fast"));
  return (await seen("fast")).join(" ");
}

test.each([
  ["to.state", "equal", "Washington", "seattle england"],
  ["to.state", "equal", "WA", "seattle perth"],
  ["to.state", "in", ["georgia", "Conn", "Quebec", "NSW"], "atlanta hartford montreal"],
  ["to.state", "notIn", ["Washington", "Georgia"], "hartford perth tbilisi montreal"],
  ["to.state", "equal", "QC", "montreal"],
  ["to.state", "in", ["Québec", "Western Australia"], "perth montreal"],
  ["to.state", "notIn", ["QC", "Western Australia", "Georgia"], "seattle hartford england tbilisi"],
  ["label.ToState", "equal", "CA-QC", "montreal"],
  ["to.postalCode", "equal", "n1c4ag", "england"],
  ["to.state", "swap:contains", ["Georgia"], "atlanta"],
  ["to.country", "swap:contains", "Australia", "perth"],
  ["to.zipState", "equal", "Washington", "seattle"],
  ["parcel.state", "equal", "Wash.", "seattle"],
  ["parcel.zipState", "in", ["Connecticut"], "hartford"],
  ["label.ToState", "equal", "Georgia", "atlanta"],
  ["to.postalCode", "equal", 6103, "hartford perth"],
  ["to.postalCode", "in", [98101, "6103", "H2X 1Y4"], "seattle hartford perth montreal"],
  ["to.postalCode", "startsWith", "H2X 1", "montreal"],
  ["to.postalCode", "startsWith", "N1C 4", "england"],
  ["label.ToPostalCode", "equal", "H2X 1Y4", "montreal"],
  ["to.zip4", "equal", 42, "hartford"],
  ["to.countryName", "in", ["UK", "Georgia"], "england tbilisi"],
  ["label.ToCountry", "equal", "AUS", "perth"],
  ["label.ToCity", "equal", "Montréal", "montreal"],
  ["label.CustomsHTS", "contains", "6912.00", "perth england tbilisi montreal"],
  ["label.CustomsCountry1", "equal", "USA", "perth england tbilisi montreal"],
])("%s %s %j holds for: %s", async (fact, operator, value, places) => {
  expect(await placesWhere(fact, operator, value)).toBe(places);
});

test.each([
  ["to.zipState", "equal", "Conneticut", /not a US state.*Connecticut/],
  ["to.zipState", "startsWith", "New", /fits no state/],
  ["to.postalCode", "in", ["06103-0042"], /ZIP\+4.*"06103".*to\.zip4/],
  ["to.postalCode", "lessThan", 6103, /in quotes.*"06103"/],
  ["to.zip4", "equal", "06103-0042", /four digits/],
  ["to.country", "startsWith", "Canada", /fits no value.*`CA`/],
  ["to.countryName", "equal", "Germny", /`Germany`/],
  ["to.countryName", "equal", "Jersey", /addressed to .*"JE"/],
  ["label.ToCountry", "notEqual", "USA", /names no country/],
  ["label.MailClass", "startsWith", "Priority Mail", /`PRIORITY`/],
  ["destination", "contains", "abroad", /international/],
  ["currency", "in", ["EUR", "pounds"], /ISO code/],
  ["run.date", "lessThan", "11/30/2026", /"2026-11-30"/],
  ["run.date", "greaterThan", "2026-24-12", /year, month, day/],
  ["run.date", "equal", "2026-02-30", /not a date/],
  ["run.date", "equal", "2026-12", /not a date/],
  ["run.date", "in", ["2026-12-24", "Dec 25"], /not a date/],
  ["run.date", "startsWith", "12-", /fits no date/],
  ["run.weekday", "equal", "T", /not a day/],
  ["run.weekday", "equal", 5, /not a day/],
  ["run.weekday", "greaterThan", "Friday", /list the days/],
  ["status.shipDate", "greaterThan", "2026-1-5", /not a date/],
  ["status.PostmarkDate", "equal", 20261224, /"2026-12-24"/],
  ["status.TransactionDateTime", "equal", "2026-12-24", /startsWith/],
])("%s %s %j is refused", async (fact, operator, value, words) => {
  const [fault, ...others] = await faultsOf({ conditions: { c: when(fact, operator, value) } });
  expect(`${fault.message} ${fault.help}`).toMatch(words);
  expect(others).toEqual([]);
});

test.each([
  ["run.date", "greaterThanInclusive", "2026-11"],
  ["run.date", "lessThanInclusive", "2026-11-31"],
  ["run.date", "greaterThanInclusive", "2026-11-27T00:00:00Z"],
  ["run.date", "startsWith", "2026-1"],
  ["run.date", "matches", "*-11-2?"],
  ["run.weekday", "equal", "FRI"],
  ["run.weekday", "in", ["thurs.", "Fridays"]],
  ["run.weekday", "notIn", ["Sa", "sun"]],
])("%s %s %j holds on Friday 2026-11-27", async (...test) => {
  expect((await decideOne(order(), fileWith(...test), { date: "2026-11-27" })).codes).toEqual(["seen"]);
});

test.each([
  ["lessThanInclusive", "2026-12", "2026-12-31", "2027-01-01"],
  ["lessThanInclusive", "2028-02", "2028-02-29", "2028-03-01"],
  ["lessThanInclusive", "2026", "2026-12-31", "2027-01-01"],
  ["greaterThan", "2026-11", "2026-12-01", "2026-11-30"],
  ["swap:lessThan", "2026", "2027-01-01", "2026-12-31"],
  ["greaterThanInclusive", "2026-12", "2026-12-01", "2026-11-30"],
  ["lessThan", "2026-12", "2026-11-30", "2026-12-01"],
])("run.date %s %j holds on %s, and not on %s", async (operator, value, inside, outside) => {
  const codesOn = async (date) => (await decideOne(order(), fileWith("run.date", operator, value), { date })).codes;
  expect([await codesOn(inside), await codesOn(outside)]).toEqual([["seen"], []]);
});

test.each([
  ["to.state", "Ontario", place("Ottawa", "ON", "K2P 0V6", "CA"), true],
  ["to.state", "Ontario", place("Ikeja", "ON", "100001", "NG"), false],
  ["to.state", "WA", place("Perth", "Western Australia", "6103", "AU"), false],
  ["to.postalCode", "BT1 1AA", place("Belfast", undefined, "bt11aa", "GB"), true],
])("%s equal %j, for %j, is %s", async (fact, value, to, holds) => {
  expect((await decideOne(order({ to }), fileWith(fact, "equal", value))).codes.includes("seen")).toBe(holds);
});

test("a misspelt state is refused only in a rule that is for the US alone", async () => {
  const state = when("to.state", "in", ["AK", "Orgon"]);
  const forUs = { all: [when("destination", "equal", "domestic"), state] };
  expect(await faultsOf({ rules: warning(forUs) })).toMatchObject([{ help: "did you mean `Oregon`?" }]);
  const to = place("Orgon", "Orgon", "13660", "FR");
  expect((await decideOne(order({ to }), { rules: warning(state) })).codes).toContain("seen");
});

test("where the shop's rules give the option, its own words still match", async () => {
  const rules = [rule("depot", "set", { ToCountry: "Great Britain", ToState: "Kent" })];
  const codesOf = async (operator) =>
    (await decideOne(order({ to: ABROAD }), { rules, ...fileWith("label.ToCountry", operator, "Great Britain") }))
      .codes;
  expect(await codesOf("equal")).toContain("seen");
  expect(await codesOf("notEqual")).not.toContain("seen");
});

test("explain shows the one test that was written", async () => {
  const rules = await loadRules([BASE, fileWith("to.state", "equal", "Oregon")]);
  const [{ conditions }] = await explainRule([order()], rules, "1001", "seen");
  expect(conditions.of).toEqual([
    { kind: "test", result: true, fact: "to.state", actual: "OR", operator: "equal", value: "Oregon" },
  ]);
});

describe("a count of some of the lines", () => {
  const line = (sku, quantity, more) => ({ ...MUG, sku, quantity, ...more });
  const count = (where, operator = "greaterThanInclusive", value = 3) => when("itemCount", operator, value, { where });
  const holds = async (conditions, items, more) =>
    (await decideOne(order({ items, ...more }), { rules: warning(conditions) })).codes.includes("seen");

  test("adds up the lines that match, and no others", async () => {
    const three = count({ sku: "slip" });
    expect(await holds(three, [line("SLIP", 1), line("JUG", 3)])).toBe(false);
    expect(await holds(three, [line("SLIP", 2), line("JUG", 1), line("SLIP", 1)])).toBe(true);
    expect(await holds(three, [line("SLIP", 2), line("SLIP", 1, { ships: false })])).toBe(false);
    expect(await holds(count({ sku: ["SLIP-*", "JUG"] }), [line("SLIP-RED", 2), line("JUG", 1)])).toBe(true);
    expect(await holds(count({ sku: "SLIP" }, "equal", 0), [line("JUG", 1)])).toBe(true);
    expect(await holds(count({ sku: "SLIP" }, "equal", 0), undefined, { weight: 8 })).toBe(false);
  });

  test("asks all its tests of one line", async () => {
    const dear = count({ sku: { notEqual: "JUG" }, price: { greaterThan: "$50" }, origin: "Japan" }, "greaterThan", 0);
    expect(await holds(dear, [line("JUG", 1, { price: 90, origin: "JP" }), line("CUP", 1, { origin: "JP" })])).toBe(
      false,
    );
    expect(await holds(dear, [line("CUP", 1, { price: 90, origin: "JP" })])).toBe(true);
  });

  test("holds the order if it rests on an unknown fact", async () => {
    const items = [line("SLIP", 5, { weight: undefined })];
    const decided = (where) =>
      decideOne(order({ items, weight: 30 }), {
        rules: [rule("r", "set", { Stealth: true }, { conditions: count(where) })],
      });
    expect((await decided({ weight: { greaterThan: "1 lb" } })).codes).toEqual(["order/no-weight"]);
    expect((await decided({ sku: "SLIP" })).label.Stealth).toBe("TRUE");
  });

  test("is explained with its figure", async () => {
    const rules = await loadRules([BASE, { rules: warning(count({ sku: "SLIP" })) }]);
    const [{ conditions }] = await explainRule(
      [order({ items: [line("SLIP", 1), line("JUG", 3)] })],
      rules,
      "1001",
      "seen",
    );
    expect(conditions.of).toMatchObject([{ fact: "itemCount", where: { sku: "SLIP" }, actual: 1, result: false }]);
  });

  test.each([
    [count({ skew: "A" }), /not a fact of a line.*`sku`/],
    [count({}), /names no fact/],
    [count({ price: "cheap" }), /items\.price/],
    [count({ price: { over: 3 } }), /not an operator/],
    [count({ price: { greaterThan: { fact: "value" } } }), /constants/],
    [when("items.quantity", "equal", 3, { where: { sku: "A" } }), /only `itemCount`/],
  ])("%j is refused", async (conditions, words) => {
    const [fault] = await faultsOf({ rules: warning(conditions) });
    expect(`${fault.message} ${fault.help}`).toMatch(words);
  });

  test("works in status rules, as a state's name and the weekday do", async () => {
    const all = [count({ sku: "SLIP" }), when("to.state", "equal", "Oregon"), when("run.weekday", "exists", true)];
    const statuses = [rule("s", "set", { note: "bulk" }, { conditions: { all } })];
    const result = { Status: "Success", PIC: "9400111899223197428497" };
    const of = (quantity, note) => ({
      name: `${quantity}`,
      order: order({ items: [line("SLIP", quantity), line("JUG", 4)] }),
      result,
      expect: { update: { note } },
    });
    const report = await testRules(await loadRules([BASE, { statuses, tests: [of(3, "bulk"), of(2, null)] }]));
    expect(report).toMatchObject({ passed: true, tests: [{ name: "3" }, { name: "2" }] });
  });
});
