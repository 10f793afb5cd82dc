import { expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { Batch, byRules, checkRules, explainRule, loadRules } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { BASE, decideOne, order, rule, when } from "../support/orders.js";

const NO_SIZE = { length: undefined, width: undefined, depth: undefined };
const BOX = { Length: 7, Width: 5, Depth: 3 };
const sized = (length, width, depth) => order({ length, width, depth });
const usual = (params, more) => ({ rules: [rule("mine", "default", params, { priority: 99, ...more })] });
const sizeOf = ({ label }) => [label.Length, label.Width, label.Depth].join(" ");

test("an order's own size beats a default of any layer and priority, a fallback, and a default that is a fact", async () => {
  const byFact = { fields: { side: { value: 4, type: "length" } }, ...usual({ Length: { fact: "side" } }) };
  for (const file of [usual(BOX), { fallbacks: usual(BOX).rules }, byFact]) {
    const decided = await decideOne(sized(14, 11, 9), file);
    expect([sizeOf(decided), decided.codes]).toEqual(["14 11 9", []]);
  }
  expect(sizeOf(await decideOne(order(NO_SIZE), usual(BOX)))).toBe("7 5 3");
  expect((await decideOne(sized(50, 25, 15), usual(BOX))).codes).toEqual(["usps/size"]);
});

test("a weighed weight beats a default, and the sum of the lines does not", async () => {
  expect((await decideOne(order({ weight: "3 lb" }), usual({ WeightOz: 20 }))).label.WeightOz).toBe("48");
  expect((await decideOne(order(), usual({ WeightOz: 20 }))).label.WeightOz).toBe("20");
});

test("a set wins, an add adds, and a default wins once the built-in rules are off", async () => {
  const [measured, both] = [order({ weight: 48 }), { ...BOX, WeightOz: 20 }];
  const seen = async (file) => {
    const decided = await decideOne(measured, file);
    return `${sizeOf(decided)} ${decided.label.WeightOz}`;
  };
  expect(await seen({ rules: [rule("always", "set", both)] })).toBe("7 5 3 20");
  expect(await seen({ rules: [...usual(both).rules, rule("wrap", "add", { Depth: 1, WeightOz: 2 })] })).toBe(
    "10 8 7 50",
  );
  expect(await seen({ ...usual(both), disable: ["label/size", "label/weight"] })).toBe("7 5 3 20");
});

test("sides from a default box complete a partial size only with a warning", async () => {
  const mixed = await decideOne(sized(30), usual(BOX));
  expect([sizeOf(mixed), mixed.codes]).toEqual(["30 5 3", ["order/partial-size"]]);
  expect(mixed.problems[0].message).toMatch(/only Length 30, .* Width 5 of rule "mine"/);
  for (const params of [{ Depth: 1 }, { Length: { fact: "length" }, Depth: 1 }]) {
    const mailer = await decideOne(sized(13, 10), usual(params));
    expect([sizeOf(mailer), mailer.codes]).toEqual(["13 10 1", []]);
  }
});

test.each([
  ["FLATRATEMEDIUMBOX", [12, 9, 6], [12, 12, 8]],
  ["FLATRATEMEDIUMBOX", [4, 14, 12], [30]],
  ["FLATRATESMALLBOX", [9, 6, 2], [10, 8, 6]],
  ["FLATRATEPADDEDENVELOPE", [13, 10, 2], [10, 8, 6]],
  ["FLAT", [12, 9, 1], [12, 9, 4]],
])("a default %s takes an order of %j, and holds one of %j", async (PackageType, fits, tooLarge) => {
  expect((await decideOne(sized(...fits), usual({ PackageType }))).outcome).toBe("ready");
  const held = await decideOne(sized(...tooLarge), usual({ PackageType }));
  expect([held.outcome, held.codes]).toEqual(["held", ["order/too-large-for-packaging"]]);
  const chosen = await decideOne(sized(...tooLarge), { rules: [rule("chosen", "set", { PackageType })] });
  expect(chosen.outcome).toBe("ready");
});

test("in the builder, they beat a default and yield to an option", async () => {
  const rules = await loadRules(BASE);
  const labelOf = (record, ...options) => {
    const batch = new Batch();
    batch.addPackage(byRules(record, rules), ...options);
    return { ...printAsDazzle(batch.toXml())[0], codes: batch.packages[0].problems.map(({ code }) => code) };
  };
  const defaults = [o.Length(7), o.Width(5), o.Depth(3), o.WeightOz(20)].map((option) => o.asDefault(option));
  expect(labelOf(order({ weight: 48 }), ...defaults)).toMatchObject({ Length: "10", WeightOz: "48", codes: [] });
  expect(labelOf(order(), ...defaults, o.Length(12))).toMatchObject({ Length: "12", WeightOz: "20" });
  expect(labelOf(sized(30), ...defaults).codes).toContain("order/partial-size");
});

test("explain and check know the rank", async () => {
  const rules = await loadRules([BASE, usual({ WeightOz: 20 }, { conditions: when("weighed", "equal", true) })]);
  const [{ options }] = await explainRule([order({ weight: 48 })], rules, "1001", "mine");
  expect(options).toMatchObject([{ effect: "lost", lostTo: { name: "label/weight" } }]);
  expect(checkRules(rules).findings).toMatchObject([
    { code: "check/always-beaten", rules: ["mine", "label/weight"], help: expect.stringContaining("`set`") },
  ]);
  for (const params of [{ Length: { fact: "length" } }, { ...BOX, WeightOz: 20 }]) {
    expect(checkRules(await loadRules([BASE, usual(params)])).findings).toEqual([]);
  }
});
