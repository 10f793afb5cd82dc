// A program, script or rule file written for the first release keeps working: names may be added, and none may go.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as options from "../../src/builder/options.js";
import * as library from "../../src/index.js";
import { ROOT, scratch } from "../support/project.js";
import { missingFrom, released, stdoutOf } from "./release.js";
import { jsonKeysOf, ruleNamesOf, typesOf, usageOf, valuesOf } from "./surface.mjs";

/** Each name of `then` that `now` lacks, after the name of its list. */
const lostNames = (now, then) =>
  Object.entries(then).flatMap(([list, names]) => missingFrom(now[list], names).map((name) => `${list}: ${name}`));

test("both entry points export what they did, and classes have their methods", () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const now = {
    paths: Object.keys(exports),
    values: valuesOf(library),
    types: typesOf(join(ROOT, "dist/index.d.ts")),
    options: valuesOf(options),
    optionTypes: typesOf(join(ROOT, "dist/builder/options.d.ts")),
  };
  expect(lostNames(now, released("exports"))).toEqual([]);
});

test("a rule file can name the files, rules, facts, operators, options and values that it could", () => {
  expect(lostNames(ruleNamesOf(ROOT), released("rule-names"))).toEqual([]);
});

test.each(Object.entries(released("commands")))("`dazzle-rules %s` takes what it did", async (command, then) => {
  const now = await usageOf(stdoutOf, command);
  expect(missingFrom(now.flags, then.flags)).toEqual([]);
  // An argument may become optional or take several values, and a new one must be optional.
  const widened = (form) => (form.startsWith("<") ? [form, `[${form.slice(1, -1)}]`] : [form]);
  for (const [index, form] of then.arguments.entries())
    expect([...widened(form), ...widened(form.replace(/\.*(?=.$)/, "..."))]).toContain(now.arguments[index]);
  expect(now.arguments.slice(then.arguments.length).filter((form) => form.startsWith("<"))).toEqual([]);
});

test("the --json of every command has the keys that it had, with the same types", async () => {
  expect(lostNames(await jsonKeysOf(stdoutOf, scratch()), released("json-keys"))).toEqual([]);
});
