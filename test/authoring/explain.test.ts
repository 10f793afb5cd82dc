import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { explainOrder, explainRule, loadRules } from "../../src/index.js";
import { ABROAD, BASE, MUG, order, rule, when } from "../support/orders.js";
import { ROOT, run } from "../support/project.js";

const explain = async (file, orders = [order()], id = "1001") =>
  explainOrder(orders, await loadRules([BASE, file]), id);
const why = async (file, name, record = order(), extensions = {}) =>
  (await explainRule([record], await loadRules([BASE, file], extensions), "1001", name))[0];
const optionOf = ({ options }, name) => options.find((option) => option.name === name);

describe("an order", () => {
  test("each option has its rule, those it beat, and what was added", async () => {
    const explained = await explain({
      rules: [rule("media", "set", { MailClass: "MEDIAMAIL" }), rule("box", "add", { WeightOz: 3 })],
    });
    expect(optionOf(explained, "MailClass")).toMatchObject({
      value: "MEDIAMAIL",
      rule: { name: "media", builtIn: false },
      beat: [{ rule: { name: "usual" }, value: "PRIORITY" }],
    });
    expect(optionOf(explained, "WeightOz")).toMatchObject({
      value: "12",
      rule: { name: "label/weight", builtIn: true },
      added: [{ rule: { name: "box" }, amount: "3" }],
    });
    expect(JSON.parse(JSON.stringify(explained))).toEqual(explained);
  });

  test("a rule is not credited with a value that finishing overruled", async () => {
    const explained = await explain({ rules: [rule("ask", "set", { "DAZzle.Prompt": true })] });
    expect(optionOf(explained, "DAZzle.Prompt")).toMatchObject({ value: "NO", rule: null, beat: [{ value: "YES" }] });
  });

  test("a tie leaves the option undecided", async () => {
    const explained = await explain({
      rules: [rule("a", "set", { MailClass: "FIRST" }), rule("b", "set", { MailClass: "MEDIAMAIL" })],
    });
    expect(explained).toMatchObject({ outcome: "held", batch: null, problems: [{ code: "rules/conflict" }] });
    expect(optionOf(explained, "MailClass").value).toBeNull();
  });

  test("the batch is the one that compile would write", async () => {
    const orders = [order({ id: "1", to: ABROAD }), order({ id: "2" }), order(), order()];
    const explained = await explain({ batching: { by: ["destination"] } }, orders);
    expect(explained).toMatchObject({
      repeats: 1,
      batch: { file: "002-priority.xml", package: 2, of: 2, shares: { destination: "domestic", "DAZzle.Test": "YES" } },
    });
  });

  test("a hold that only its neighbours cause shows", async () => {
    const sender = rule("sender", "set", { ReturnAddress: ["Shop"] }, { conditions: when("id", "equal", "1") });
    const rules = await loadRules({
      rules: [sender, rule("u", "set", { MailClass: "PRIORITY", PackageType: "RECTPARCEL" })],
    });
    const explained = await explainOrder([order({ id: "1" }), order()], rules, "1001");
    expect(explained).toMatchObject({ outcome: "held", problems: [{ code: "dazzle/carry-over" }] });
  });

  test("it is found by id first, then by reference", async () => {
    const orders = [order({ id: "7", reference: "#8" }), order({ id: "8", reference: "#9" })];
    expect((await explain({}, orders, "8")).order).toBe("8");
    expect((await explain({}, orders, "#8")).order).toBe("7");
    expect((await explain({}, orders, "9")).order).toBe("8");
    await expect(explain({}, orders, "x")).rejects.toMatchObject({ problems: [{ code: "unknown-order" }] });
  });
});

describe("a rule", () => {
  const warns = (conditions, more = {}) => rule("it", "warn", { reason: "r" }, { conditions, ...more });

  test("shows each condition's result, with values as the order has them", async () => {
    const conditions = {
      all: [{ not: { condition: "local" } }, { any: [{ fact: "weight", operator: "lessThan", value: "1 lb" }] }],
    };
    const explained = await why(
      { conditions: { local: when("to.city", "equal", "SALEM") }, rules: [warns(conditions)] },
      "it",
    );
    const local = { kind: "named", result: true, of: [{ of: [{ actual: "Salem", value: "SALEM", result: true }] }] };
    expect(explained).toMatchObject({
      verdict: "not-fired",
      conditions: {
        result: false,
        of: [
          { kind: "not", result: false, of: [local] },
          { kind: "any", result: true, of: [{ actual: "9", unit: "oz", value: "1 lb" }] },
        ],
      },
    });
  });

  test("one that fired and lost names the winner", async () => {
    const { options } = await why({ rules: [rule("media", "set", { MailClass: "MEDIAMAIL" })] }, "usual");
    expect(options).toContainEqual({
      name: "MailClass",
      value: "PRIORITY",
      effect: "lost",
      lostTo: expect.objectContaining({ name: "media" }),
    });
  });

  test("one that is switched off says what it would have found", async () => {
    const off = { verdict: "disabled", conditions: { result: true } };
    expect(await why({ rules: [warns(when("value", "greaterThan", 1), { enabled: false })] }, "it")).toMatchObject(off);
    expect(await why({ disable: ["label/reference"] }, "label/reference")).toMatchObject(off);
  });

  test("one that depends on an unknown fact names the cause", async () => {
    const record = order({ items: [{ ...MUG, weight: undefined }] });
    expect(await why({ rules: [warns({ not: when("weight", "greaterThan", 5) })] }, "it", record)).toMatchObject({
      verdict: "in-doubt",
      conditions: { result: null },
      problems: [{ code: "order/no-weight" }],
    });
  });

  test("a fallback is shown the label that it saw, not the one that it made", async () => {
    const conditions = when("label.RubberStamp1", "exists", false);
    const explained = await why(
      { fallbacks: [rule("it", "default", { RubberStamp1: "Thanks" }, { conditions })] },
      "it",
    );
    expect(explained).toMatchObject({ verdict: "fired", conditions: { result: true, of: [{ actual: null }] } });
  });

  test("a skipped order reaches no check, and no order a status rule", async () => {
    const file = { rules: [rule("no", "skip", { reason: "r" })] };
    expect(await why(file, "usps/weight")).toMatchObject({
      verdict: "not-reached",
      conditions: null,
      problems: [{ code: "no" }],
    });
    expect(await why({}, "status/shipped")).toMatchObject({ verdict: "not-reached" });
  });

  test("an application's fact shows its value, or its failure", async () => {
    const file = { rules: [warns(when("risk", "greaterThan", 5))] };
    const facts = (read) => ({ facts: { risk: { type: "number", read } } });
    expect(
      await why(
        file,
        "it",
        order(),
        facts(async () => 7),
      ),
    ).toMatchObject({ verdict: "fired", conditions: { of: [{ actual: 7 }] } });
    const failing = facts(() => Promise.reject(new Error("down")));
    expect(await why(file, "it", order(), failing)).toMatchObject({
      verdict: "in-doubt",
      problems: [{ code: "rules/fact-failed" }],
    });
  });

  test("an unknown name gets a suggestion", async () => {
    await expect(why({}, "usaul")).rejects.toMatchObject({ problems: [{ help: "did you mean `usual`?" }] });
  });
});

describe("the command", () => {
  const shop = (...args) =>
    run(["explain", "orders.json", "-r", "rules.json", ...args], { cwd: join(ROOT, "samples/shop") });

  test.each(["1003", "1005"])("order %s fits one screen", (id) => {
    const { status, stdout } = shop("--order", id);
    expect(status).toBe(0);
    expect(stdout.trimEnd().split("\n").length).toBeLessThanOrEqual(25);
    expect(stdout).toMatch(/beat +PRIORITY +usual service +rules.json:18/);
  });

  test("a held order exits with 1, and says why", () => {
    const result = shop("--order", "1007", "--json");
    expect([result.status, result.json().problems[0].code]).toEqual([1, "fraud check"]);
  });
});
