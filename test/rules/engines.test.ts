import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { DECORATORS, OPERATORS } from "../../src/rules/operators.js";
import { ABROAD, BASE, order, rule } from "../support/orders.js";

const maybe = (...values) => fc.constantFrom(undefined, ...values);
const WORDS = ["a", " A ", "ab", "b", "ba*", "10"];
const NUMBERS = [0, 1, 2, "2.0", "9.00", 10, 12.5, "0.30"];

const records = fc
  .record({
    service: maybe("", ...WORDS),
    note: maybe(...WORDS),
    points: maybe(...NUMBERS, "many"),
    scores: fc.array(fc.constantFrom(...NUMBERS), { maxLength: 2 }),
    documents: maybe(true, false),
    currency: maybe(undefined, undefined, "JPY"),
    tags: fc.array(fc.constantFrom(...WORDS), { maxLength: 3 }),
    loose: maybe(...WORDS, ...NUMBERS, true, ["a", 2], [], {}),
    to: fc.constantFrom({}, {}, ABROAD, { company: "R&D <Lab>" }, { country: "Narnia" }),
    weight: maybe(40, 2),
    items: fc.array(
      fc.record({
        sku: maybe(...WORDS),
        description: fc.constant("Ceramic mug"),
        price: maybe(...NUMBERS),
        weight: maybe(1, 2, "0.3", "30 g"),
      }),
      { maxLength: 3 },
    ),
  })
  .map(order);

/** Facts by type: single ones, lists, and constants to compare them with. */
const TYPES = {
  text: [
    ["service", "note"],
    ["tags", "items.sku"],
    [...WORDS, "a*", "?"],
  ],
  number: [["points", "value", "weight", "itemCount"], ["scores", "items.price"], NUMBERS],
  boolean: [["documents", "needsCustoms"], ["items.ships"], [true, false]],
};
const TYPES_FOR = {
  values: ["text", "number", "boolean"],
  ordered: ["text", "number"],
  text: ["text"],
  list: ["text", "number"],
  container: ["text", "number"],
  flag: ["text", "number"],
};

/** A test of any operator under any decorators. Many do not fit their facts; the loader picks out those that do. */
const tests = fc.constantFrom(...Object.entries(OPERATORS)).chain(([operator, { takes }]) =>
  fc.constantFrom(...TYPES_FOR[takes]).chain((type) => {
    const [singles, lists, constants] = TYPES[type];
    const fact = fc.oneof(
      ...[singles, lists].map((names) => fc.constantFrom(...names).map((name) => ({ fact: name }))),
      fc.constant({ fact: "order", path: "$.loose" }),
    );
    const constant = fc.constantFrom(...constants);
    const value =
      takes === "flag" ? fc.boolean() : fc.oneof(constant, constant, fc.array(constant, { maxLength: 3 }), fact);
    const decorators = fc.array(fc.constantFrom(...Object.keys(DECORATORS)), { maxLength: 2 });
    return fc
      .tuple(fact, decorators, value)
      .map(([ref, outer, value]) => ({ ...ref, operator: [...outer, operator].join(":"), value }));
  }),
);

const FIELDS = { note: { type: "text" }, points: { type: "number" }, scores: { type: "number", list: true } };

async function testsThatLoad(count) {
  const candidates = fc.sample(tests, { seed: 3, numRuns: count });
  const file = { fields: FIELDS, conditions: Object.fromEntries(candidates.map((test, index) => [`c${index}`, test])) };
  const { problems } = await loadRules(file).catch((error) => error);
  const refused = new Set(problems.map(({ message }) => Number(/"c(\d+)"/.exec(message)[1])));
  return candidates.filter((_, index) => !refused.has(index));
}

/** Tests that become more than one comparison, or read a fact that is worked out for them. */
const SPECIAL = [
  { fact: "itemCount", where: { sku: "a" }, operator: "greaterThan", value: 0 },
  { fact: "itemCount", where: { sku: ["b*", "10"], price: { lessThan: 10 } }, operator: "lessThan", value: 1 },
  { fact: "itemCount", where: { weight: { greaterThan: 1 } }, operator: "equal", value: { fact: "points" } },
  { fact: "to.state", operator: "notEqual", value: "Oregon" },
  { fact: "run.weekday", operator: "in", value: ["mon", "Wed", "friday"] },
];

const usable = [...(await testsThatLoad(2500)), ...SPECIAL];
const bytes = ({ manifest, batches }) => [manifest, batches.map((batch) => batch.toXml())];

async function expectSame(file, orders) {
  const rules = await loadRules([BASE, { fields: FIELDS, ...file }]);
  const numbered = orders.map((record, id) => ({ ...record, id }));
  const fast = await compile(numbered, rules);
  expect(bytes(fast)).toEqual(bytes(await compile(numbered, rules, { engine: "reference" })));
  return fast;
}

test("every operator and decorator gives json-rules-engine's result, on present and missing facts", async () => {
  const rules = usable.map((test, index) => rule(`t${index}`, "warn", { reason: "fired" }, { conditions: test }));
  const { orders } = await expectSame({ rules }, fc.sample(records, { seed: 4, numRuns: 30 }));
  const firings = rules.map(
    ({ name }) => orders.filter(({ problems }) => problems.some(({ code }) => code === name)).length,
  );
  // The comparison says something only of tests that came out both ways.
  const tried = usable
    .filter((_, index) => firings[index] > 0 && firings[index] < orders.length)
    .flatMap(({ operator }) => operator.split(":"));
  expect(new Set(tried)).toEqual(new Set([...Object.keys(OPERATORS), ...Object.keys(DECORATORS)]));
});

test("both engines count lines and tell the weekday as plain arithmetic does", async () => {
  const lines = fc.array(fc.record({ sku: fc.constantFrom("A", "B"), quantity: fc.integer({ min: 0, max: 3 }) }), {
    minLength: 1,
    maxLength: 4,
  });
  const conditions = {
    all: [{ fact: "itemCount", where: { sku: "A" }, operator: "greaterThanInclusive", value: 3 }, SPECIAL.at(-1)],
  };
  const rules = await loadRules([BASE, { rules: [rule("three", "hold", { reason: "r" }, { conditions })] }]);
  const drawn = fc.sample(lines, { seed: 6, numRuns: 40 });
  const orders = drawn.map((items, id) => order({ id, items, weight: 9 }));
  const hasThree = drawn.map(
    (items) => items.reduce((sum, { sku, quantity }) => sum + (sku === "A" ? quantity : 0), 0) >= 3,
  );
  expect(new Set(hasThree).size).toBe(2);
  for (const engine of ["fast", "reference"]) {
    const heldOn = async (date) =>
      (await compile(orders, rules, { engine, date })).orders.map(({ outcome }) => outcome === "held");
    expect(await heldOn("2027-01-01")).toEqual(hasThree);
    expect(await heldOn("2027-01-02")).not.toContain(true);
  }
});

test("whole rule sets give the same outcomes and the same bytes on both engines", async () => {
  const leaf = fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...usable) }, fc.constantFrom(...SPECIAL));
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.constant({ condition: "named" }),
      fc.record({ all: fc.array(tie("condition"), { maxLength: 3 }) }),
      fc.record({ any: fc.array(tie("condition"), { minLength: 1, maxLength: 3 }) }),
      fc.record({ not: tie("condition") }),
    ),
  }));
  const event = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.record({
        type: fc.constantFrom("set", "default"),
        params: fc.constantFrom(
          { Stealth: true },
          { Stealth: false },
          { Batch: "b" },
          { RubberStamp1: { fact: "service" } },
          { RubberStamp1: "A&B" },
          { Value: { fact: "points" } },
        ),
      }),
    },
    { weight: 2, arbitrary: fc.constant({ type: "add", params: { WeightOz: "10 g" } }) },
    {
      weight: 1,
      arbitrary: fc.record({
        type: fc.constantFrom("hold", "skip", "warn"),
        params: fc.constant({ reason: "because" }),
      }),
    },
  );
  const rules = fc.array(fc.record({ conditions: condition, event, priority: fc.integer({ min: 0, max: 3 }) }), {
    minLength: 1,
    maxLength: 8,
  });
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(rules, leaf, fc.array(records, { minLength: 4, maxLength: 4 }), async (rules, named, orders) => {
      for (const { outcome } of (await expectSame({ rules, conditions: { named } }, orders)).orders)
        outcomes.add(outcome);
    }),
    { seed: 5, numRuns: 40 },
  );
  expect(outcomes).toEqual(new Set(["ready", "held", "skipped"]));
});
