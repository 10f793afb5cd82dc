import * as z from "zod/mini";
import { STREET_LINES } from "../../dazzle/label.js";
import { RESULT_FIELDS } from "../../dazzle/output/fields.js";
import { STATES } from "../../rules/catalog.js";
import { described, optionalKeys } from "../../values/schema.js";

const words = z.string().check(z.minLength(1));
const table = z.record(z.string(), z.unknown());
const codes = z.array(words);

const ADDRESS_LINES = STREET_LINES.map((name) => ({ name, description: "A street line" }));
const resultSchema = optionalKeys(
  Object.fromEntries(
    [...RESULT_FIELDS.filter(({ read }) => read), ...ADDRESS_LINES].map(({ name, description }) => [
      name,
      described(z.union([z.string(), z.number(), z.null()]), description),
    ]),
  ),
);

/** The keys of `expect`. */
export const EXPECT_KEYS = {
  outcome: described(z.enum(["ready", "held", "skipped"]), "What becomes of the order"),
  options: described(table, "Options of the label, compared by value; null is absent or neutral"),
  problems: described(
    z.union([
      codes,
      optionalKeys({
        includes: described(codes, "Codes that must be among the problems"),
        excludes: described(codes, "Codes that must not be"),
      }),
    ]),
    "Problem codes: a list of exactly these, or `includes` and `excludes`",
  ),
  batch: described(words, "The name of the order's batch: its Batch, or else its MailClass"),
  facts: described(table, "Facts by name, compared by value; null is missing"),
  state: described(z.enum(STATES), "What `result` amounts to"),
  update: described(table, "Fields of the update that `result` makes; null is absent, and {} is no update at all"),
};

/** The keys of `testDefaults`, which a test has too. */
export const TEST_DEFAULT_KEYS = {
  order: described(table, "The order's record. Objects merge with the defaults, lists replace, and null removes"),
  live: described(z.boolean(), "The fact run.live; if absent, true only for a test with a `result`"),
  date: described(
    z.string().check(z.regex(/^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/, 'write a day such as "2026-12-20"')),
    "The fact run.date; today if absent",
  ),
  source: described(words, "The order system whose record the order is"),
  options: described(table, "Options given outright, which beat every rule"),
  result: described(resultSchema, "The elements of DAZzle's result for the package, such as Status and PIC"),
};

/** The keys of one entry of `tests`. `name` and `expect` are required. */
export const TEST_KEYS = {
  name: described(words, "What the test shows"),
  description: described(z.string(), "More about it"),
  ...TEST_DEFAULT_KEYS,
  expect: described(optionalKeys(EXPECT_KEYS), "What the rules should make of the order"),
};
