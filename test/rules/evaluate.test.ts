import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { BASE, decideOne, MUG, order, rule, when } from "../support/orders.js";

const probe = (conditions) => ({ rules: [rule("probe", "warn", { reason: "fired" }, { conditions })] });

describe.each(["fast", "reference"])("operators, on the %s engine", (engine) => {
  const record = order({
    service: " Rush Order ",
    tags: ["Gift", "vip"],
    extra: { count: "9.00", flag: "yes", lines: [{ n: 1 }, { n: 20 }] },
    items: [
      { ...MUG, price: "0.1" },
      { ...MUG, sku: "BOOK-1", price: "0.2", hsCode: "" },
    ],
  });

  test.each([
    ["value", "equal", 0.3, true],
    ["value", "lessThan", "100.00", true],
    ["weight", "greaterThanInclusive", "1 lb 2 oz", true],
    ["weight", "greaterThan", "1 lb 2 oz", false],
    ["length", "greaterThan", { fact: "width" }, true],
    ["id", "equal", 1001, true],
    ["service", "equal", "rush order", true],
    ["service", "contains", "SH OR", true],
    ["service", "startsWith", "rush", true],
    ["service", "endsWith", "rush", false],
    ["service", "matches", "r?sh*", true],
    ["service", "matches", "r.sh.*", false],
    ["service", "in", ["rush"], false],
    ["tags", "contains", "gift", true],
    ["tags", "contains", "gif", false],
    ["tags", "doesNotContain", "vip", false],
    ["tags", "everyValue:contains", ["vip", "gift"], true],
    ["tags", "someFact:someValue:startsWith", ["x", "gi"], true],
    ["to.country", "in", ["USA", "Canada"], true],
    ["to.state", "swap:contains", ["or", "wa"], true],
    ["to.postalCode", "greaterThan", "90000", true],
    ["items.sku", "someFact:startsWith", "book-", true],
    ["items.sku", "everyFact:startsWith", "book-", false],
    ["items.sku", "not:everyFact:startsWith", "book-", true],
    ["items.hsCode", "everyFact:exists", true, false],
    ["items.hsCode", "exists", true, true],
    ["run.live", "equal", false, true],
    ["run.date", "lessThan", "2030-01-02", true],
    ["to.company", "equal", "x", false],
    ["to.company", "lessThan", "x", false],
    ["to.company", "matches", "*", false],
    ["to.company", "equal", { fact: "to.phone" }, false],
    ["to.company", "notEqual", "x", true],
    ["to.company", "notIn", ["x"], true],
    ["to.company", "doesNotContain", "x", true],
    ["to.company", "exists", false, true],
  ])("%s %s %j is %s", async (fact, operator, value, fires) => {
    const { codes } = await decideOne(record, probe(when(fact, operator, value)), { engine, date: "2030-01-01" });
    expect(codes).toEqual(fires ? ["probe"] : []);
  });

  test.each([
    ["$.extra.count", "greaterThan", 100, false],
    ["extra.count", "equal", 9, true],
    ["$.extra.flag", "equal", true, true],
    ["$.extra.lines[*].n", "someFact:greaterThan", 10, true],
    ["$.extra.lines[1].n", "equal", 20, true],
    ["$.constructor", "exists", true, false],
    ["$.__proto__", "exists", true, false],
  ])("the record's %s %s %j is %s", async (path, operator, value, fires) => {
    const { codes } = await decideOne(record, probe(when("order", operator, value, { path })), { engine });
    expect(codes).toEqual(fires ? ["probe"] : []);
  });

  test("`everyFact` does not hold for an order with no items", async () => {
    const { codes } = await decideOne(
      order({ items: [], weight: 5 }),
      probe(when("items.sku", "everyFact:startsWith", "B")),
      { engine },
    );
    expect(codes).toEqual([]);
  });

  test("a value of the wrong type holds the order, and is not quietly false", async () => {
    const file = {
      rules: [
        rule("r", "set", { Stealth: true }, { conditions: when("order", "greaterThan", 5, { path: "$.points" }) }),
      ],
    };
    expect(await decideOne(order({ points: "many" }), file, { engine })).toMatchObject({
      outcome: "held",
      problems: [{ field: "$.points" }],
    });
  });
});

describe("precedence", () => {
  const stamp = (name, type, more) => rule(name, type, { RubberStamp1: name }, more);
  const winner = async (...layers) => {
    const { batches } = await compile([order()], await loadRules([BASE, ...layers.map((rules) => ({ rules }))]));
    return /<RubberStamp1>(.*?)</.exec(batches[0].toXml())[1];
  };

  test("set beats default, then the later layer wins, then the higher priority", async () => {
    expect(await winner([stamp("set", "set")], [stamp("default", "default", { priority: 99 })])).toBe("set");
    expect(await winner([stamp("early", "set", { priority: 99 })], [stamp("late", "set")])).toBe("late");
    expect(
      await winner([
        stamp("zero", "set", { priority: 0 }),
        stamp("one", "set"),
        stamp("off", "set", { priority: 9, enabled: false }),
      ]),
    ).toBe("one");
  });

  test("a tie between different values holds the order and names both rules", async () => {
    const { outcome, problems } = await decideOne(order(), { rules: [stamp("b", "set"), stamp("a", "set")] });
    expect([outcome, problems.length]).toEqual(["held", 1]);
    expect(problems[0].message).toMatch(/RubberStamp1: rule "a" gives "a", and rule "b" gives "b"/);
  });

  test("a tie is harmless between equal values, or beneath a stronger rule", async () => {
    const same = [rule("a", "set", { WeightOz: "1 lb" }), rule("b", "set", { WeightOz: 16 })];
    expect((await decideOne(order(), { rules: same })).label.WeightOz).toBe("16");
    expect(await winner([stamp("a", "set"), stamp("b", "set"), stamp("c", "set", { priority: 2 })])).toBe("c");
  });

  test("a list wins whole, and makes one conflict", async () => {
    const sender = (name, lines) => rule(name, "set", { ReturnAddress: lines });
    expect((await decideOne(order(), { rules: [sender("a", ["A", "1 A St"])] })).label).toMatchObject({
      ReturnAddress2: "1 A St",
      ReturnAddress3: "",
    });
    expect(
      (await decideOne(order(), { rules: [sender("a", ["A", "1 A St"]), sender("b", ["B", "2 B St"])] })).codes,
    ).toEqual(["rules/conflict"]);
  });

  test("additions are summed, and rounded up once", async () => {
    const rules = [
      rule("a", "add", { WeightOz: 0.03 }),
      rule("b", "add", { WeightOz: "0.03 oz" }),
      rule("c", "add", { DateAdvance: 2 }),
    ];
    expect((await decideOne(order({ weight: 1.03 }), { rules })).label).toMatchObject({
      WeightOz: "1.1",
      DateAdvance: "2",
    });
    expect((await decideOne(order({ items: [] }), { rules })).codes).toEqual(["order/no-weight"]);
  });

  test("padding is added to a size that a fallback gives", async () => {
    const file = {
      rules: [rule("a", "add", { Length: 1, Width: 1 })],
      fallbacks: [rule("f", "default", { Length: 10 })],
    };
    expect((await decideOne(order({ length: undefined }), file)).label).toMatchObject({ Length: "11", Width: "9" });
  });

  test("padding alone is no size", async () => {
    const { label } = await decideOne(order({ length: undefined }), {
      rules: [rule("a", "add", { Length: 1, Width: 1 })],
    });
    expect(label).toMatchObject({ Length: "0", Width: "9" });
  });

  test.each([
    [0.1 + 0.2, "0.3"],
    [16.000000000000004, "16"],
    ["16.000000000000004 oz", "16"],
    ["16.0000000001", "16.1"],
  ])("the noise of a double is not rounded up: %s weighs %s", async (weight, written) => {
    expect((await decideOne(order({ weight }))).label.WeightOz).toBe(written);
  });

  test("a figure beyond DAZzle's limit is told once, by the check if there is one", async () => {
    expect((await decideOne(order({ weight: 1200 }))).codes).toEqual(["usps/weight"]);
    expect(await decideOne(order({ weight: 1200 }), { disable: ["usps/weight"] })).toMatchObject({
      outcome: "held",
      codes: ["dazzle/bad-value"],
    });
  });

  test("a missing fact leaves the option to the next rule, and a template leaves it blank", async () => {
    const rules = [
      rule("a", "set", {
        Description: { fact: "service" },
        RubberStamp1: { template: "{{{id}}} {service}${value} {order.to.city}" },
      }),
    ];
    expect((await decideOne(order(), { rules })).label).toMatchObject({
      Description: "Ceramic mug",
      RubberStamp1: "{1001} $12.50 Salem",
    });
  });

  test("a fallback sees the label, and fills only what no rule gave", async () => {
    const fallbacks = [
      rule(
        "f",
        "default",
        { "DAZzle.Layout": "priority.lyt", PackageType: "FLAT" },
        { conditions: when("label.MailClass", "equal", "PRIORITY") },
      ),
    ];
    expect((await decideOne(order(), { fallbacks })).label).toMatchObject({
      "DAZzle.Layout": "priority.lyt",
      PackageType: "RECTPARCEL",
    });
  });

  test("skip beats hold, and a check sees the finished label", async () => {
    const rules = [rule("h", "hold", { reason: "look" }), rule("s", "skip", { reason: "cancelled" })];
    expect(await decideOne(order({ weight: "?" }), { rules })).toMatchObject({ outcome: "skipped", codes: ["s"] });
    const checks = [
      rule(
        "heavy",
        "hold",
        { reason: { template: "{label.WeightOz} oz" }, help: "split" },
        { conditions: when("label.WeightOz", "greaterThan", 9) },
      ),
    ];
    const { problems } = await decideOne(order({ weight: 9.01 }), { checks });
    expect(problems).toEqual([{ code: "heavy", severity: "error", message: "9.1 oz", help: "split" }]);
  });
});

describe("a fact that cannot be had", () => {
  const yen = order({ currency: "JPY", items: [{ ...MUG, price: 3000 }] });
  const insure = (conditions) => ({
    rules: [rule("insure", "set", { "Services.InsuredMail": "ENDICIA" }, { conditions })],
  });
  const valuable = { fact: "value", operator: "greaterThan", value: 200 };

  test("holds the order where a rule or a service depends on it", async () => {
    expect(await decideOne(yen, insure(valuable))).toMatchObject({ outcome: "held", codes: ["order/no-rate"] });
    expect(await decideOne(yen, insure(undefined))).toMatchObject({ outcome: "held", codes: ["order/no-rate"] });
  });

  test("only warns where nothing does", async () => {
    const decision = await decideOne(
      yen,
      insure({ all: [valuable, { fact: "destination", operator: "equal", value: "military" }] }),
    );
    expect(decision).toMatchObject({ outcome: "ready", codes: ["order/no-rate"], label: { Value: "0.00" } });
  });

  test("can be asked after with `exists`", async () => {
    const file = {
      rules: [rule("guess", "default", { WeightOz: 8 }, { conditions: when("weight", "exists", false) })],
    };
    expect(await decideOne(order({ items: [{ sku: "NEW" }] }), file)).toMatchObject({
      codes: [],
      label: { WeightOz: "8" },
    });
  });
});

describe("the application's own code", () => {
  test("async facts and operators stay with their own order under staggered calls", async () => {
    let calls = 0;
    const facts = {
      async points({ times }, almanac) {
        calls++;
        const id = Number(await almanac.factValue("id"));
        await setTimeout((id * 7) % 5);
        return id * times;
      },
    };
    const operators = { divisibleBy: (number, divisor) => number % divisor === 0 };
    const points = { fact: "points", params: { times: 1 } };
    const rules = [2, 3, 5].map((by) =>
      rule(
        `by ${by}`,
        "set",
        { [`RubberStamp${by}`]: points },
        { priority: by, conditions: { all: [{ ...points, operator: "divisibleBy", value: by }] } },
      ),
    );
    const set = await loadRules([BASE, { rules }], { facts, operators });
    await Promise.all(
      Array.from({ length: 120 }, async (_, id) => {
        await setTimeout(id % 11);
        const xml = (await compile([order({ id })], set)).batches[0].toXml();
        const stamps = [...xml.matchAll(/<RubberStamp(\d)>(\d+)/g)].map(([, by, text]) => [Number(by), Number(text)]);
        expect(stamps).toEqual([2, 3, 5].filter((by) => id % by === 0).map((by) => [by, id]));
      }),
    );
    expect(calls).toBe(120);
  });

  test.each([
    [
      "throws",
      { facts: { mine: () => Promise.reject(new Error("no connection")) } },
      "equal",
      /`mine` failed: no connection/,
    ],
    ["needs itself", { facts: { mine: (_, almanac) => almanac.factValue("mine") } }, "equal", /its own value/],
    ["is of another type", { facts: { mine: { type: "number", read: () => "many" } } }, "equal", /"many"/],
    ["is an async operator", { facts: { mine: () => 1 }, operators: { slow: async () => false } }, "slow", /promise/],
  ])("code that %s holds the order", async (_, extensions, operator, message) => {
    const { outcome, problems } = await decideOne(order(), probe(when("mine", operator, 1)), extensions);
    expect([outcome, problems[0].message]).toEqual(["held", expect.stringMatching(message)]);
  });

  test("our own names cannot be taken", async () => {
    await expect(loadRules({}, { facts: { weight: () => 1 } })).rejects.toThrow(/already a fact/);
    await expect(loadRules({}, { operators: { equal: () => true } })).rejects.toThrow(/it is ours/);
  });
});
