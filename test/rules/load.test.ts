import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, formatProblem, loadRules } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { BASE, faultsOf, order, rule, when } from "../support/orders.js";
import { scratch } from "../support/project.js";

const testing = (conditions) => ({ rules: [rule("r", "warn", { reason: "x" }, { conditions })] });
const giving = (params, type = "set") => ({ rules: [rule("r", type, params)] });

test("a broken file gives every fault at once, each with where, what and how to mend it", async () => {
  const text = `{
  // a comment
  "rulez": [],
  "rules": [
    { "name": "insure valuables", "priority": "high",
      "conditions": { "all": [{ "fact": "vaule", "operator": "greaterThen", "value": 200 }] },
      "event": { "type": "set", "params": { "InsuredMail": "ON", "MailClass": "PRIORTY" } } },
  ],
}`;
  const file = join(scratch({ "shop.json": text }), "shop.json");
  expect(
    (await faultsOf(file)).map(formatProblem).join("\n").replaceAll(file, "shop.json"),
  ).toBe(`shop.json:3:3 error unknown-key
  the rule file has \`rulez\`, which is not a key here
  help: did you mean \`rules\`?
shop.json:5:47 error wrong-type
  rule "insure valuables" has "high" as \`priority\`
  help: write a number
shop.json:6:41 error unknown-fact
  rule "insure valuables" tests \`vaule\`, which is not a fact
  help: did you mean \`value\`?
shop.json:6:62 error unknown-operator
  rule "insure valuables" uses \`greaterThen\`, which is not an operator
  help: did you mean \`greaterThan\`?
shop.json:7:45 error unknown-option
  rule "insure valuables" sets \`InsuredMail\`, which is not a DAZzle option
  help: did you mean \`Services.InsuredMail\`?
shop.json:7:79 error bad-value
  rule "insure valuables" gives \`MailClass\` "PRIORTY", which is not a value of MailClass
  help: did you mean \`PRIORITY\`?`);
});

test.each([
  ["an empty any", testing({ any: [] }), "bad-condition", /leave `conditions` out/],
  ["all beside any", testing({ all: [], any: [] }), "bad-condition", /inside "all"/],
  ["a stray key in a test", testing(when("value", "equal", 1, { pth: "x" })), "unknown-key", /`path`/],
  ["a symbol for an operator", testing(when("value", ">=", 1)), "unknown-operator", /greaterThanInclusive/],
  ["an unknown decorator", testing(when("tags", "anyFact:equal", "a")), "unknown-operator", /someFact|everyFact/],
  ["equal on a list", testing(when("items.sku", "equal", "A")), "wrong-operator", /someFact:equal/],
  ["someFact on one value", testing(when("service", "someFact:equal", "A")), "wrong-operator", /leave/],
  ["in with text", testing(when("to.state", "in", "OR,WA")), "wrong-operator", /\[ \]/],
  ["equal with a list", testing(when("to.state", "equal", ["OR"])), "wrong-operator", /`in`/],
  ["startsWith on a number", testing(when("weight", "startsWith", "1")), "wrong-operator", /greaterThan/],
  ["text against a number", testing(when("service", "greaterThan", 5)), "wrong-type", /"type": "number"/],
  ["facts of two types", testing(when("service", "equal", { fact: "weight" })), "wrong-type", /same `type`/],
  ["a word for a number", testing(when("value", "greaterThan", "lots")), "bad-value", /12.50/],
  ["a value that the fact never has", testing(when("destination", "in", ["foreign"])), "bad-value", /international/],
  ["an unknown country", testing(when("to.country", "equal", "Narnia")), "bad-value", /ISO/],
  ["a territory for a country", testing(when("to.country", "equal", "PR")), "bad-value", /to.state/],
  ["equal to nothing", testing(when("to.company", "equal", "")), "bad-value", /exists/],
  ["no value", testing({ fact: "weight", operator: "lessThan" }), "missing-key", /add it/],
  [
    "a script in a path",
    testing(when("order", "equal", 1, { path: "$.a[?(process.exit())]" })),
    "bad-path",
    /never run/,
  ],
  ["a path into a number", testing(when("weight", "equal", 1, { path: "$.a" })), "bad-path", /"order"/],
  ["the label before there is one", testing(when("label.MailClass", "equal", "FIRST")), "unknown-fact", /fallbacks/],
  [
    "an unknown condition",
    { ...testing({ condition: "big" }), conditions: { bug: { all: [] } } },
    "unknown-condition",
    /`bug`/,
  ],
  [
    "conditions in a circle",
    { conditions: { a: { condition: "b" }, b: { not: { condition: "a" } } } },
    "condition-cycle",
    /circle/,
  ],
  ["a fault in an unused condition", { conditions: { a: when("wieght", "equal", 1) } }, "unknown-fact", /`weight`/],
  ["a service by its everyday name", giving({ Insurance: true }), "unknown-option", /Services.InsuredMail/],
  ["a fact by a shop's name for it", testing(when("Shipping Method", "equal", "a")), "unknown-fact", /`service`/],
  ["an unknown event", giving({}, "error"), "unknown-event", /set, default/],
  ["no event", { rules: [{ name: "r" }] }, "missing-key", /"type": "set"/],
  ["a hold with no reason", giving({}, "hold"), "missing-key", /text/],
  ["a check that sets", { checks: giving({ Stealth: true }).rules }, "unknown-event", /hold, warn/],
  ["adding to text", giving({ ToName: 1 }, "add"), "bad-event", /`set`/],
  [
    "an unknown fact in a template",
    giving({ RubberStamp1: { template: "{refrence}" } }),
    "unknown-fact",
    /`reference`/,
  ],
  ["an open brace", giving({ RubberStamp1: { template: "{reference" } }), "bad-template", /twice/],
  ["a stamp that is too long", giving({ RubberStamp1: "word ".repeat(20) }), "bad-value", /shorten/],
  ["a mistyped field", { fields: { "to.cty": "City" } }, "bad-field", /`to.city`/],
  ["a mistyped key of a field", { fields: { weight: { form: "w" } } }, "unknown-key", /`from`/],
  ["an unknown unit", { fields: { weight: { from: "w", unit: "lbs" } } }, "bad-value", /`lb`/],
  ["a derived fact as a field", { fields: { destination: "d" } }, "bad-field", /another name/],
  ["a mistyped product key", { products: { A: { wieght: 1 } } }, "unknown-key", /`weight`/],
  ["an unreadable product weight", { products: { A: { weight: "light" } } }, "bad-value", /oz/],
  ["a rate of nothing", { rates: { EUR: 0 } }, "bad-rate", /one EUR/],
  ["disabling what is not there", { disable: ["label/wieght"] }, "unknown-rule", /label\/weight/],
  ["an unknown fact to batch by", { batching: { by: ["label.Mailclass"] } }, "unknown-fact", /label.MailClass/],
  ["files of no packages", { batching: { maxPackages: 0 } }, "bad-value", /1 or more/],
  ["a later format", { version: 2 }, "unknown-version", /newer/],
])("%s is refused when the file loads", async (_, file, code, help) => {
  expect(await faultsOf(file)).toMatchObject([
    { code, help: expect.stringMatching(help), location: expect.anything() },
  ]);
});

describe("layers", () => {
  const stamp = (text, more = {}) => ({ rules: [rule(text, "set", { RubberStamp1: text })], ...more });
  async function stampFrom(files, entry) {
    const { batches, orders } = await compile([order()], await loadRules([BASE, join(scratch(files), entry)]));
    return batches[0] ? printAsDazzle(batches[0].toXml())[0].RubberStamp1 : orders[0].problems[0].code;
  }

  test("a file beats what it extends, and the later of two extended files the earlier", async () => {
    const files = {
      "a.json": stamp("a"),
      "sub/b.json": stamp("b", { extends: "../a.json" }),
      "top.json": { extends: ["sub\\b.json", "a.json"] },
      "c.json": stamp("c"),
      "two.json": { extends: ["c.json", "a.json"] },
    };
    expect(await stampFrom(files, "top.json")).toBe("b");
    expect(await stampFrom(files, "two.json")).toBe("a");
  });

  test("a folder's files are equals, unless one extends another", async () => {
    expect(
      await stampFrom({ "r/a.json": stamp("a"), "r/b.json": stamp("b"), "r/._a.json": "junk", "r/notes.txt": "" }, "r"),
    ).toBe("rules/conflict");
    expect(await stampFrom({ "r/a.json": stamp("a", { extends: "b.json" }), "r/b.json": stamp("b") }, "r")).toBe("a");
  });

  test("a higher layer switches a rule off by name", async () => {
    expect(
      await stampFrom({ "a.json": stamp("a"), "b.json": { extends: "a.json", disable: ["a"] } }, "b.json"),
    ).toBeUndefined();
  });

  test.each([
    ["a circle", { "r/a.json": { extends: "b.json" }, "r/b.json": { extends: "a.json" } }, "r/a.json", "extends-cycle"],
    ["a missing file", { "a.json": { extends: "b.json" } }, "a.json", "file-not-found"],
    ["no such path", {}, "a.json", "file-not-found"],
    ["an empty folder", { "r/notes.txt": "" }, "r", "no-rule-files"],
    [
      "equals that disagree",
      { "r/a.json": { fields: { id: "x" } }, "r/b.json": { fields: { id: "y" } } },
      "r",
      "layer-conflict",
    ],
    ["a repeated key", { "a.json": '{ "rules": [], "rules": [] }' }, "a.json", "repeated-key"],
    ["a missing comma", { "a.json": '{ "version": 1 "rules": [] }' }, "a.json", "invalid-json"],
    ["a list at the top", { "a.json": "[]" }, "a.json", "wrong-type"],
  ])("%s is refused", async (_, files, entry, code) => {
    expect(await faultsOf(join(scratch(files), entry))).toMatchObject([{ code }]);
  });
});
