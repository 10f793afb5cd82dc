import fc from "fast-check";
import { expect, test } from "vitest";
import { decide } from "../../src/compile/decide.js";
import { checkRules, compile, loadRules } from "../../src/index.js";
import { rule } from "../support/orders.js";

const SEED = Number(process.env.SEED ?? 20);
const RUNS = Number(process.env.RUNS ?? 40);
const RANGES = ["lessThan", "lessThanInclusive", "greaterThan", "greaterThanInclusive", "equal", "notEqual"];

const pick = (values) => fc.constantFrom(...values);
const some = (values) => fc.subarray(values, { minLength: 1 });
const tests = (fact, operators, value) => fc.record({ fact: fc.constant(fact), operator: pick(operators), value });
const equality = (fact, values) =>
  fc.oneof(tests(fact, ["equal", "notEqual"], pick(values)), tests(fact, ["in", "notIn"], some(values)));
const range = (fact, values) => tests(fact, RANGES, pick(values));
const list = (fact, values) =>
  fc.oneof(
    tests(fact, ["contains", "doesNotContain", "everyFact:equal", "someFact:notEqual"], pick(values)),
    tests(fact, ["someFact:in", "everyFact:in", "everyValue:contains", "not:someValue:contains"], some(values)),
  );
const flag = (fact, operator = "equal") => tests(fact, [operator], fc.boolean());

const product = (axes) =>
  Object.entries(axes).reduce(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  );
const at = (state, postalCode, country = "US") => ({
  name: "P",
  address1: "1 A St",
  city: "C",
  state,
  postalCode,
  country,
});
const HOME = at("OR", "97301");
const lines = (...skus) => skus.map((sku) => ({ sku, quantity: 1, weight: 4 }));

// Each scenario is a few facts, with orders on and around every constant that its tests can name.
const SCENARIOS = {
  patterns: {
    tests: [
      tests("service", ["matches", "not:matches"], pick(["a*b", "*c*", "?b*", "*ba"])),
      tests("service", ["contains", "doesNotContain", "startsWith", "endsWith", "equal"], pick(["a", "ab", "bc"])),
    ],
    orders: product({ a: [..."abcx"], b: ["", ..."abcx"], c: ["", ..."abc"], d: ["", ..."abc"] })
      .map((letters) => Object.values(letters).join(""))
      .concat(undefined)
      .map((service) => ({ to: HOME, weight: 8, service })),
  },
  "counts of some lines": {
    tests: [
      ...["A", "B", ["A", "B"]].map((sku) =>
        range("itemCount", [0, 1, 3]).map((test) => ({ ...test, where: { sku } })),
      ),
      range("itemCount", [3]),
      tests("items.sku", ["contains", "everyFact:equal"], pick(["A", "B"])),
    ],
    orders: product({ A: [0, 1, 2, 3, 4], B: [0, 1, 2, 3, 4], C: [0, 1, 2, 4] })
      .map((units) => Object.entries(units).map(([sku, quantity]) => ({ sku, quantity })))
      .concat([[]])
      .map((items) => ({ to: HOME, weight: 8, items })),
  },
  "dates and weekdays": {
    tests: [equality("run.weekday", ["Mon", "friday", "SAT"]), range("run.date", ["2026-03-11", "2026-03-14"])],
    orders: Array.from({ length: 22 }, (_, day) => ({
      to: HOME,
      weight: 8,
      date: `2026-03-${`${day + 1}`.padStart(2, "0")}`,
    })),
  },
  "text, tags and weight": {
    tests: [
      equality("service", ["a", "b"]),
      flag("service", "exists"),
      list("tags", ["x", "y"]),
      range("weight", [8, 16]),
    ],
    orders: product({
      to: [HOME],
      service: [undefined, "a", "b", "c"],
      tags: [[], ["x"], ["y"], ["z"], ["x", "y"], ["x", "z"], ["y", "z"], ["x", "y", "z"]],
      weight: [1, 8, 12, 16, 17],
    }),
  },
  "places and customs": {
    tests: [
      equality("destination", ["domestic", "territory", "military", "international"]),
      equality("to.country", ["US", "CA"]),
      equality("to.state", ["WA", "PR", "GU"]),
      flag("needsCustoms"),
      flag("documents"),
      range("weight", [16]),
    ],
    orders: product({
      to: [
        ...[HOME, at("WA", "98101"), at("PR", "00901"), at("VI", "00801"), at("GU", "96910"), at("MP", "96950")],
        ...[
          at("AE", "09012"),
          ...["CA", "AU"].flatMap((land) => [undefined, "WA", "PR", "GU"].map((part) => at(part, "X1", land))),
        ],
      ],
      documents: [undefined, true, false],
      weight: [3, 15.995, 16, 20],
    }),
  },
  "lines and their totals": {
    tests: [
      list("items.sku", ["A", "B"]),
      range("itemCount", [1, 2, 3]),
      range("value", [50]),
      range("weight", [8]),
      flag("weighed"),
    ],
    orders: product({
      to: [HOME],
      items: [
        "",
        "A",
        "B",
        "C",
        "AA",
        "AB",
        "AC",
        "BB",
        "BC",
        "CC",
        "ABC",
        "AAA",
        "ABB",
        "BCC",
        "AAAA",
        "ABCC",
        "BBBB",
        "CCCC",
      ].map((skus) => lines(...skus)),
      value: [undefined, 10, 50, 60],
      weight: [undefined, 2, 8, 30],
    }).filter(({ items, weight }) => items.length > 0 || weight),
  },
  "lines and their own numbers": {
    tests: [
      tests("items.quantity", ["someFact:greaterThan", "everyFact:lessThan", "everyFact:equal"], pick([2, 3])),
      tests("items.price", ["someFact:greaterThan", "everyFact:lessThan"], pick([10, 40])),
      range("itemCount", [2, 4]),
      range("value", [30, 100]),
    ],
    orders: product({ a: [1, 2, 3, 4], b: [0, 1, 2, 3], p: [5, 10, 25, 50], q: [5, 25, 110] }).map(
      ({ a, b, p, q }) => ({
        to: HOME,
        weight: 8,
        items: [
          { quantity: a, price: p },
          { quantity: b, price: q },
        ],
      }),
    ),
  },
};

function ruleSets(scenario) {
  const leaf = fc.oneof(...scenario.tests);
  const group = (part) => fc.array(part, { minLength: 1, maxLength: 3 });
  const node = (part) =>
    fc.oneof(fc.record({ all: group(part) }), fc.record({ any: group(part) }), fc.record({ not: part }));
  const one = fc.record({
    conditions: node(fc.oneof(leaf, leaf, node(leaf))),
    type: pick(["set", "set", "set", "set", "set", "set", "default", "default", "skip", "hold"]),
    priority: pick([1, 1, 2]),
    params: fc.oneof(
      fc.record({ MailClass: pick(["FIRST", "PRIORITY", "MEDIAMAIL"]) }),
      fc.record({ MailClass: pick(["FIRST", "PRIORITY"]), ReturnAddress: pick([["A"], ["A", "B"]]) }),
    ),
  });
  return fc
    .array(one, { minLength: 4, maxLength: 8 })
    .map((drawn) =>
      drawn.map(({ type, params, ...rest }, index) =>
        rule(`r${index}`, type, /skip|hold/.test(type) ? { reason: "no" } : params, rest),
      ),
    );
}

/** What an order shows, worked out from the rules as written and from which of them the engine fired. */
function observe({ date = "2026-01-01", ...order }, rules, written) {
  const decision = decide({ id: "1", ...order }, rules, { run: { live: false, date }, engine: "fast" });
  const fired = written.filter(({ name }) => decision.fired.some((one) => one.name === name));
  const seen = { fired: fired.map(({ name }) => name), pairs: [], deciders: [], gap: false };
  if (decision.outcome === "skipped") return seen;
  const rank = ({ event, priority }) => (event.type === "set" ? 10 : 0) + priority;
  for (const option of ["MailClass", "ReturnAddress"]) {
    const givers = fired.filter(({ event }) => option in event.params);
    const top = givers.filter((one) => rank(one) === Math.max(...givers.map(rank)));
    seen.deciders.push(...top.map(({ name }) => `${name} ${option}`));
    for (const a of top)
      for (const b of top) {
        if (a.name < b.name && String(a.event.params[option]) !== String(b.event.params[option]))
          seen.pairs.push(`${a.name} ${b.name}`);
      }
  }
  expect(decision.problems.some(({ code }) => code === "rules/conflict")).toBe(seen.pairs.length > 0);
  return { ...seen, gap: fired.length === 0 };
}

test.each(Object.entries(SCENARIOS))(
  "check agrees with brute force on %s",
  { timeout: 600_000 },
  async (name, scenario) => {
    const totals = {};
    const property = fc.asyncProperty(ruleSets(scenario), async (written) => {
      const rules = await loadRules({ rules: written });
      const { findings, complete, undecided = [] } = checkRules(rules);
      const of = (code) => findings.filter((finding) => finding.code === `check/${code}`);
      const seen = scenario.orders.map((order) => observe(order, rules, written));
      expect(complete).toBe(undecided.length === 0);
      // Only where facts bear on one another in ways that the search does not know.
      if (!/lines|dates/.test(name)) expect(undecided).toEqual([]);
      for (const { code } of findings) totals[code] = (totals[code] ?? 0) + 1;

      const reported = [];
      for (const { example, pairs } of of("conflict")) {
        const named = pairs.map((pair) => pair.toSorted().join(" "));
        expect(observe({ ...example.order, date: example.date }, rules, written).pairs).toEqual(
          expect.arrayContaining(named),
        );
        const { orders } = await compile([example.order], rules, { engine: "reference", date: example.date });
        expect(orders[0].problems.map(({ code }) => code)).toContain("rules/conflict");
        reported.push(...named);
      }
      expect(new Set(reported).size).toBe(reported.length);
      expect([...new Set(seen.flatMap(({ pairs }) => pairs))].filter((pair) => !reported.includes(pair))).toEqual([]);

      const gap = of("missing-option").find(({ field }) => field === "MailClass");
      if (gap) expect(observe({ ...gap.example.order, date: gap.example.date }, rules, written).gap).toBe(true);
      else expect(seen.some((one) => one.gap)).toBe(false);
      for (const { message, rules: names } of of("never-holds")) {
        if (message.includes("never fire")) expect(seen.flatMap(({ fired }) => fired)).not.toContain(names[0]);
      }
      for (const { message, rules: names } of of("always-beaten")) {
        for (const option of message.split(":")[0].match(/MailClass|ReturnAddress/g)) {
          expect(seen.flatMap(({ deciders }) => deciders)).not.toContain(`${names[0]} ${option}`);
        }
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    for (const code of ["conflict", "missing-option", "never-holds", "always-beaten"])
      expect(totals[`check/${code}`]).toBeGreaterThan(2);
  },
);
