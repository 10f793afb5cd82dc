import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, loadRules, testRules } from "../../src/index.js";
import { parseJson } from "../../src/values/json.js";
import { ROOT, scratch } from "../support/project.js";

const text = (file) => readFileSync(join(ROOT, file), "utf8");
const read = (file) => parseJson(text(file), file);
const failures = ({ tests }) => tests.filter(({ passed }) => !passed).map(({ name }) => name);

const { checks } = read("rules/usps.json");
const CASES = read("rules/tests/usps.json");
const casesOf = (check, side = "") => CASES.tests.filter(({ name }) => name.startsWith(`${check} ${side}`));

test.each(["fast", "reference"])(
  "the cases pass, and fire every built-in rule (%s engine)",
  async (engine) => {
    const report = await testRules(await loadRules(join(ROOT, "rules/tests/usps.json")), { builtIn: true, engine });
    expect(failures(report)).toEqual([]);
    expect(report.coverage.unfired).toEqual([]);
    expect(report.coverage.rules).toBeGreaterThan(checks.length);
  },
  120_000,
);

test("the built-in files pass the checks that a user's file meets", async () => {
  const copies = ["label", "statuses", "usps"].map((name) => [`${name}.json`, text(`rules/${name}.json`)]);
  const rules = await loadRules(scratch({ ...Object.fromEntries(copies), "own.json": { dazzle: CASES.dazzle } }));
  expect(rules.programs.checks.rules).toHaveLength(2 * checks.length);
});

test("each check has a name of its own, a dated source, a way out, and a case on either side", () => {
  expect(new Set(checks.map(({ name }) => name)).size).toBe(checks.length);
  for (const { name, description, source, asOf, event } of checks) {
    expect(name).toMatch(/^(usps|dazzle)\/[a-z-]+$/);
    expect([description, source, event.params.help].every(Boolean), name).toBe(true);
    expect(asOf, name).toMatch(/^(before )?20\d\d(-\d\d){0,2}$/);
    if (/unverified|unofficial/i.test(source)) expect(event.type, name).toBe("warn");
    for (const side of ["inside", "outside"]) {
      const fires = casesOf(name, side).map((each) => each.expect.problems.includes(name));
      expect(new Set(fires), `${name} ${side}`).toEqual(new Set([side === "outside"]));
    }
  }
});

describe("the cases lie right at the limits", () => {
  const step = (fact) => (/Weight/.test(fact) ? 0.1 : /Digits|Count|StreetLine|Origin/.test(fact) ? 1 : 0.01);

  /** Copies of a condition, each with one of its limits moved by the least that a label can show. */
  function nudged(node) {
    if (node.not) return nudged(node.not).map((not) => ({ not }));
    const key = ["all", "any"].find((each) => node[each]);
    if (key) return node[key].flatMap((part, at) => nudged(part).map((copy) => ({ [key]: node[key].with(at, copy) })));
    if (typeof node.value !== "number") return [];
    return [-1, 1].map((sign) => ({ ...node, value: Number((node.value + sign * step(node.fact)).toFixed(3)) }));
  }

  test.each(checks.filter(({ conditions }) => nudged(conditions).length > 0))("$name", async (check) => {
    for (const conditions of nudged(check.conditions)) {
      const file = { ...CASES, tests: casesOf(check.name), disable: [check.name], checks: [{ ...check, conditions }] };
      expect(failures(await testRules(await loadRules(file))), JSON.stringify(conditions)).not.toEqual([]);
    }
  });
});

test("the sample shop's orders raise no check", async () => {
  const { orders } = await compile(
    read("samples/shop/orders.json"),
    await loadRules(join(ROOT, "samples/shop/rules.json")),
  );
  const ready = orders.filter(({ outcome }) => outcome === "ready");
  expect(ready.length).toBeGreaterThan(5);
  expect(ready.flatMap(({ problems }) => problems)).toEqual([]);
  expect(orders.flatMap(({ problems }) => problems).filter(({ code }) => /^(usps|dazzle)\//.test(code))).toEqual([]);
});

test.each(["label", "statuses", "usps"])("rules/%s.json is plain JSON but for whole lines of comment", (name) => {
  const file = `rules/${name}.json`;
  expect(JSON.parse(text(file).replace(/^ *\/\/.*$/gm, ""))).toEqual(read(file));
});
