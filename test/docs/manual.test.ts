import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadRules } from "../../src/index.js";
import { blocksOf, followPage, userFolder } from "../support/docs.js";

test("the examples of docs/library.md run", () => {
  expect(followPage("docs/library.md")).toBe(3);
});

test("the rule files of docs/rule-files.md load, and its command runs", async () => {
  const folder = userFolder();
  expect(followPage("docs/rule-files.md", folder)).toBe(1);
  const files = blocksOf("docs/rule-files.md").filter(({ language, file }) => language === "jsonc" && file);
  expect(await Promise.all(files.map(({ file }) => loadRules(join(folder, file))))).toHaveLength(5);
});

test("the README's examples run", () => {
  const folder = userFolder();
  expect(followPage("README.md", folder)).toBe(3);
  expect(readFileSync(join(folder, "tracking.csv"), "utf8")).toMatch(/^order,state,tracking.*\r?\n#1001,tested,9400/);
});
