import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadRules } from "../../src/index.js";
import { PARCEL_FACTS } from "../../src/rules/parcel-facts.js";
import { followPage } from "../support/docs.js";
import { ROOT } from "../support/project.js";

const INTRODUCTION = readFileSync(join(ROOT, "test/generated/checks-introduction.md"), "utf8");
const UNITS = { length: "inches", money: "dollars", boolean: "true or false" };

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ").replaceAll("$", "\\$")} |`).join("\n");

/** A comment that stands between two checks of the file heads those after it. */
function sections(rules) {
  const text = readFileSync(join(ROOT, "rules/usps.json"), "utf8");
  const [, ...parts] = text.slice(text.indexOf('"checks": [')).split(/^ {4}\/\/ /m);
  return parts.map((part) => {
    const [, heading, note] = /^([^.\n]+)(?:\. (.*))?/.exec(part);
    const rows = rules
      .filter(({ name }) => part.includes(`"name": "${name}",`))
      .map(({ name, type, description, source, asOf }) => [`\`${name}\``, `${type}s`, description, source, asOf]);
    const body = table(["Check", "Effect", "Rule", "Source", "As of"], rows);
    return [`## ${heading}`, ...(note ? [`${note}.`] : []), body].join("\n\n");
  });
}

test("docs/checks.md lists the built-in checks", async () => {
  const checks = (await loadRules({})).rules.filter(({ stage }) => stage === "checks");
  const facts = PARCEL_FACTS.map(({ name, kind, list, about }) => [
    `\`${name}\``,
    `${list ? "list of " : ""}${UNITS[kind] ?? kind}`,
    about,
  ]);
  const page = [
    "<!-- Made by `npm run generate` from rules/usps.json and test/generated/checks-introduction.md. -->",
    INTRODUCTION.trimEnd(),
    ...sections(checks),
    "## Facts for checks",
    "Fallbacks, checks, batching and status rules see these, beside the order's facts and `label.<Option>`.",
    table(["Fact", "Type", "Meaning"], facts),
  ].join("\n\n");
  for (const { name } of checks) expect(page).toContain(`| \`${name}\` |`);
  await expect(`${page}\n`).toMatchFileSnapshot(join(ROOT, "docs/checks.md"));
});

test("its example works", () => {
  expect(followPage("test/generated/checks-introduction.md")).toBe(1);
});
