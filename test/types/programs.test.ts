import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { missingFrom, released } from "../promises/release.js";
import { typeErrors } from "./compilers.js";

const FOLDER = join(import.meta.dirname, "fixtures");
const PROGRAMS = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name), "utf8")]),
);

test.each([
  ["typescript", { exactOptionalPropertyTypes: true }],
  ["typescript", { module: "node20" }],
  ["typescript-5", { exactOptionalPropertyTypes: true, module: "node20" }],
])("with %s and %o, users' programs get the errors that they should, and no others", (compiler, options) => {
  expect(typeErrors(compiler, PROGRAMS, options)).toBe("");
});

test("the program for the first release uses every type of that release", () => {
  const { types, optionTypes } = released("exports");
  const used = PROGRAMS["released.mts"].match(/(?<=\b[Do]\.)\w+/g);
  expect(missingFrom(used, [...types, ...optionTypes])).toEqual([]);
});
