import { join } from "node:path";
import { expect, test } from "vitest";
import { loadRules, testRules } from "../../src/index.js";
import { blocksOf, followPage } from "../support/docs.js";
import { ROOT, scratch } from "../support/project.js";

test.each(["docs/authoring.md", "docs/cookbook.md", "docs/tutorial.md"])(
  "%s does what it says",
  { timeout: 120_000 },
  (page) => {
    expect(followPage(page)).toBeGreaterThan(0);
  },
);

const [base, ...policies] = blocksOf("docs/cookbook.md").filter(({ file }) => file);

test("the cookbook has a dozen policies", () => {
  expect(policies.length).toBeGreaterThanOrEqual(12);
});

test.each(policies)("$file works by itself, and its tests fire all its rules", async ({ text }) => {
  const folder = scratch({ "base.json": base.text, "policy.json": text });
  const rules = await loadRules([join(folder, "base.json"), join(folder, "policy.json")]);
  const { passed, tests } = await testRules(rules, { minCoverage: 100 });
  expect(tests.flatMap(({ failures }) => failures)).toEqual([]);
  expect(passed).toBe(true);
});

test.each(["fast", "reference"])("the sample shop's tests fire every rule, with the %s engine", async (engine) => {
  const report = await testRules(await loadRules(join(ROOT, "samples/shop/rules.json")), { engine });
  expect(report).toMatchObject({ passed: true, coverage: { unfired: [] } });
});
