import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, diffRules, loadRules } from "../../src/index.js";
import { BASE, MUG, order, rule, when } from "../support/orders.js";
import { run, scratch } from "../support/project.js";

const priced = (price, index) => order({ id: String(index + 1), items: [{ ...MUG, price, weight: 9 + index }] });
const ORDERS = [10, 20, 30, 300].map(priced);
const over = (value) => ({ conditions: when("value", "greaterThan", value) });
const diff = async (old, now, orders = ORDERS) =>
  diffRules(orders, await loadRules([BASE, old]), await loadRules([BASE, now]));

test("changes are grouped, with newly held orders first, and dead rules are named", async () => {
  const rules = [
    rule("media", "set", { MailClass: "MEDIAMAIL" }),
    rule("dear", "hold", { reason: "dear" }, over(100)),
    rule("note", "warn", { reason: "note" }, over(25)),
    rule("dead", "skip", { reason: "dead" }, over(9999)),
  ];
  expect(await diff({}, { rules })).toMatchObject({
    orders: 4,
    changed: 4,
    newlyHeld: 1,
    changes: [
      { kind: "outcome", from: "ready", to: "held", problems: [{ code: "dear" }], orders: ["4"] },
      {
        option: "MailClass",
        from: "PRIORITY",
        to: "MEDIAMAIL",
        rule: { name: "media" },
        formerRule: { name: "usual" },
        orders: ["1", "2", "3"],
      },
      { kind: "problem", change: "added", problem: { code: "note" }, orders: ["3"] },
    ],
    unfired: [{ name: "abroad" }, { name: "dead" }],
  });
});

test("weights that change by one rule are one group", async () => {
  const { changes } = await diff(
    { rules: [rule("box", "add", { WeightOz: 3 })] },
    { rules: [rule("box", "add", { WeightOz: 4 })] },
  );
  expect(changes).toMatchObject([{ option: "WeightOz", from: "12", to: "13", varies: true, rule: { name: "box" } }]);
});

test("saying what was so already is no change", async () => {
  const rules = [rule("same", "set", { MailClass: "PRIORITY", "Services.COD": false, Value: { fact: "value" } })];
  expect(await diff({}, { rules })).toMatchObject({ changed: 0, changes: [], problems: [] });
});

test("an option that only one rule set declares is compared", async () => {
  const old = { dazzle: { tags: { Novel: {} } }, rules: [rule("n", "set", { Novel: "x" })] };
  expect((await diff(old, {})).changes).toMatchObject([{ option: "Novel", from: "x", to: null, rule: null }]);
});

test("what a replay cannot show is said", async () => {
  const { problems } = await diff({}, { batching: { maxPackages: 2 }, statuses: [rule("s", "set", { a: 1 })] });
  expect(problems.map(({ message }) => message.split(" ")[0])).toEqual(["`batching`", "`statuses`"]);
});

test("outcomes are those of two compiles, with repeats and carry-over", async () => {
  const events = [
    ["hold", { reason: "r" }],
    ["skip", { reason: "r" }],
    ["set", { ReturnAddress: ["Example Shop"] }],
    ["set", { MailClass: "MEDIAMAIL" }],
  ];
  const usual = rule("usual", "default", { MailClass: "PRIORITY", PackageType: "RECTPARCEL" });
  const file = fc
    .array(fc.tuple(fc.constantFrom(...events), fc.constantFrom(0, 15, 25, 100)), { maxLength: 3 })
    .map((list) => ({
      rules: [usual, ...list.map(([[type, params], limit], at) => rule(`r${at}`, type, params, over(limit)))],
    }));
  const orders = [...ORDERS, ORDERS[1]];
  const agrees = async (...files) => {
    const sets = await Promise.all(files.map((each) => loadRules(each)));
    const [old, now] = await Promise.all(sets.map(async (rules) => (await compile(orders, rules)).orders));
    const expected = old.flatMap(({ id, outcome }, at) =>
      outcome === now[at].outcome ? [] : `${id} ${outcome} ${now[at].outcome}`,
    );
    const { changes } = await diffRules(orders, ...sets);
    const found = changes
      .filter(({ kind }) => kind === "outcome")
      .flatMap(({ from, to, orders: ids }) => ids.map((id) => `${id} ${from} ${to}`));
    expect(found.sort()).toEqual(expected.sort());
  };
  await fc.assert(fc.asyncProperty(file, file, agrees), { seed: 7, numRuns: 40 });
}, 30_000);

test("the command reads standard input, and exits with 1 for a newly held order", () => {
  const layer = (...rules) => ({ extends: "old.json", rules });
  const cwd = scratch({
    "old.json": BASE,
    "media.json": layer(rule("books", "set", { MailClass: "MEDIAMAIL" })),
    "held.json": layer(rule("dear", "hold", { reason: "dear" }, over(100))),
  });
  const replay = (...args) => run(["diff", "old.json", ...args, "-"], { cwd, input: JSON.stringify(ORDERS) });
  const { status, stdout } = replay("media.json");
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining('4 orders: MailClass PRIORITY → MEDIAMAIL, by rule "books"'),
  ]);
  expect(replay("media.json", "--fail-on-change").status).toBe(1);
  expect(replay("old.json", "--fail-on-change").status).toBe(0);
  const held = replay("held.json", "--json");
  expect([held.status, held.json().newlyHeld]).toEqual([1, 1]);
}, 30_000);

test("each rule set reads a table by its own fields", () => {
  const csv =
    "Order,Name,Address,City,State,Zip,Weight (oz),Boxed,Ref\n1,Pat Example,12 Example St,Salem,OR,97301,9,12 oz,A\n2,Pat Example,12 Example St,Salem,OR,97301,9,12 oz,A\n";
  const cwd = scratch({
    "old.json": BASE,
    "boxed.json": { extends: "old.json", fields: { weight: "Boxed" } },
    "merged.json": { extends: "old.json", fields: { id: "Ref" } },
  });
  const replay = (file) => run(["diff", "old.json", file, "-", "--json"], { cwd, input: csv }).json();
  expect(replay("boxed.json").changes).toMatchObject([{ option: "WeightOz", from: "9", to: "12", orders: ["1", "2"] }]);
  expect(replay("merged.json").problems).toMatchObject([{ code: "diff/other-orders" }]);
}, 30_000);
