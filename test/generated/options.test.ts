import { expect, test } from "vitest";
import { settingsFor } from "../../src/dazzle/settings.js";
import { EARLIER_LIMITS } from "../../src/dazzle/table/customs.js";
import { LATEST_VERSION, OPTION_TABLE } from "../../src/dazzle/table/index.js";
import { Vocabulary } from "../../src/dazzle/vocabulary.js";

const vocabulary = new Vocabulary();
const code = (text) => `\`${text}\``;
const table = (head, rows) => [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
const LONG_LISTS = ["MailClass", "PackageType"];

function takes(name, { type }) {
  switch (type.kind) {
    case "text":
      return type.pattern?.expects ?? `text, ${type.limit}${type.lenient ? ", shortened" : ""}`;
    case "lines":
      return `${type.count} lines of ${type.limit}`;
    case "number":
      return `${type.min} to ${type.max}${type.unit ? ` ${type.unit}` : ""}${type.round ? `, rounded ${type.round === "nearest" ? "" : `${type.round} `}to ${(10 ** -type.places).toFixed(type.places)}` : ""}`;
    case "digits":
      return `up to ${type.limit} digits`;
    case "flag":
      return `${type.on}, ${type.off}`;
    case "choice":
      return LONG_LISTS.includes(name)
        ? `[see below](#${name.toLowerCase()})`
        : Object.entries(type.values)
            .map(([value, { since }]) => (since ? `${value} (${since})` : value))
            .join(", ");
    default:
      return "a path";
  }
}

function rows(wanted) {
  return Object.entries(OPTION_TABLE)
    .filter(([name, row]) => !row.retired && wanted(name))
    .map(([name, row]) => {
      const numbered = row.numbered ? `${code(`${name}1`)} to ${code(row.numbered)}` : undefined;
      const names = row.type.kind === "lines" ? `${code(name)}, or ${numbered}` : (numbered ?? code(name));
      const neutral = name === "ReturnAddress" || row.neutral === undefined ? "none" : row.neutral || "blank";
      const only = row.platform ? ` (${row.platform === "mac" ? "Mac" : "Windows"} only)` : "";
      return [
        names,
        takes(name, row),
        row.about + only,
        row.since ?? "",
        neutral,
        row.stated ?? (row.customsLine ? "customs" : ""),
      ];
    });
}

function replacement(name, { type, retired }) {
  if (!retired.replacement) return `refused${retired.instead ? `; use ${retired.instead}` : ""}`;
  const written = (value) => settingsFor(vocabulary.get(name), value, vocabulary);
  if (type.kind !== "flag") return code(written("x")[0].option.name);
  const list = (value) =>
    written(value)
      .map((setting) => code(`${setting.option.attribute ?? setting.option.name}=${setting.value}`))
      .join(", ");
  return [type.on, type.off].map((value) => `${value}: ${list(value) || "nothing"}`).join("; ");
}

function values(name) {
  const states = new Map();
  for (const [value, { since, retired }] of Object.entries(OPTION_TABLE[name].type.values)) {
    const fate =
      retired && (retired.replacement ? `written as ${retired.replacement}` : `refused; use ${retired.instead}`);
    const state = retired ? `retired in ${retired.version}: ${fate}` : since ? `since ${since}` : "any";
    states.set(state, [...(states.get(state) ?? []), code(value)]);
  }
  return `## ${name}\n\n${table(
    ["Values", "Version"],
    [...states].map(([state, list]) => [list.join(", "), state]),
  )}`;
}

const isRoot = (name) => name.startsWith("DAZzle.") || name === "Batch";
const limits = Object.entries(EARLIER_LIMITS).flatMap(([name, steps]) =>
  steps.map(
    ({ before, limit }) =>
      `- Before ${before}: ${name === "customsLines" ? `${limit} customs lines` : `${limit} characters of ${code(name)}`}.`,
  ),
);

const page = `<!-- Generated from src/dazzle/table by \`npm run generate\`. -->
# DAZzle's options

What a \`set\` or \`default\` event can give, after Endicia's XML Client Interface Reference Guide for DAZzle ${LATEST_VERSION}.
[Rule files](rule-files.md#dazzle) says how to write for an older DAZzle, and how to declare what a newer one has.

- Any on/off option also takes \`true\` and \`false\`. \`null\` stands for the neutral value.
- Text over its limit holds the order, unless it is marked as shortened, which draws a warning.
- **Neutral** is written to undo the package before. An option that has none must be on every package or on none.
- **Stated** says which packages carry the option even if no rule gave it: all (always), those with a customs form, those
  held for pickup, or those with a return address (sender). Any other is on every package once a rule can set it.

## For a whole file

${table(
  ["Option", "Takes", "Meaning", "Since"],
  rows(isRoot).map((row) => row.slice(0, 4)),
)}

## For each package

${table(
  ["Option", "Takes", "Meaning", "Since", "Neutral", "Stated"],
  rows((name) => !isRoot(name)),
)}

The Mac's one-piece \`ReturnAddress\` tag is never written: the numbered lines work on both systems.

${LONG_LISTS.map(values).join("\n\n")}

## Retired options

For a DAZzle older than the version shown, each is written as it is. Sunday and holiday delivery cost extra, so switching
off \`NoWeekendDelivery\` or \`NoHolidayDelivery\` does not switch them on.

${table(
  ["Option", "Retired in", "Written as"],
  Object.entries(OPTION_TABLE)
    .filter(([, row]) => row.retired)
    .map(([name, row]) => [code(name), row.retired.version, replacement(name, row)]),
)}

## Lower limits in older versions

${limits.join("\n")}
`;

test("docs/options.md is the option table", async () => {
  await expect(page).toMatchFileSnapshot("../../docs/options.md");
});
