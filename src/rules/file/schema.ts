import * as z from "zod/mini";
import { DECLARED_VALUES } from "../../orders/discounts.js";
import { fieldSpecSchema, whenSchema } from "../../orders/fields/spec.js";
import { STATUS_MEANINGS } from "../../orders/status-words.js";
import { described, optionalKeys } from "../../values/schema.js";

/** The version of the rule file format. */
export const FORMAT_VERSION = 1;

const words = z.string().check(z.minLength(1));
const oneOrMore = z.union([words, z.array(words)]);
const list = z.array(z.unknown());
const table = z.record(z.string(), z.unknown());

// These shapes go one level deep. What lies below is checked part by part, so that all of a file's faults are found.

export const FILE_KEYS = {
  $schema: described(z.string(), "Where an editor finds the JSON Schema"),
  version: described(z.int(), "The version of the rule file format"),
  description: described(z.string(), "What this file is for"),
  extends: described(oneOrMore, "Rule files or folders that lie beneath this one"),
  dazzle: described(
    table,
    "The DAZzle to write for: its version, folders, and tags or values that are newer than we know",
  ),
  transliterate: described(z.boolean(), "Spell other scripts in Latin letters, instead of holding the order"),
  rates: described(table, "US dollars for one unit of each foreign currency, by ISO code"),
  declaredValue: described(
    z.enum(DECLARED_VALUES),
    "What customs and insurance are told: the price paid, or the list price before discounts; paid if absent",
  ),
  source: described(
    oneOrMore,
    "The order system: a built-in source, the path of a source file, or none; or a list to recognise among",
  ),
  system: described(table, "In a source file: the order system's name, and how its exports are recognised"),
  records: described(oneOrMore, "Where a JSON file has its orders, such as data.results"),
  joins: described(table, "Second tables by name, whose rows belong to the orders or lines that have their key"),
  fields: described(table, "Where facts are in this system's records"),
  ignore: described(z.array(words), "Columns and keys of the orders that do not matter; wildcards work"),
  statusWords: described(
    z.record(z.string(), z.enum(STATUS_MEANINGS)),
    "Statuses of your order system, and what becomes of an order that has one",
  ),
  products: described(
    z.union([words, table, list]),
    "What lines lack, by SKU: an object, a table file, or a list of both",
  ),
  conditions: described(table, "Conditions that rules use by name"),
  rules: described(list, "Rules over the order: they give options, or hold, skip or warn"),
  fallbacks: described(list, "Rules that also see the label, and give defaults for options that no rule gave"),
  checks: described(list, "Rules over the finished label: they hold or warn"),
  batching: described(table, "How labels are grouped into files and sorted"),
  statuses: described(list, "Rules over a result: they give the fields of the update"),
  formats: described(
    table,
    "Files that take tracking numbers back to an order system, by the name that --format takes",
  ),
  disable: described(z.array(words), "Rules of lower layers to switch off, by name; wildcards work"),
  tests: described(list, "Orders, and what the rules should make of them"),
  testDefaults: described(table, "What every test of this file starts from"),
};

export const RULE_KEYS = {
  name: described(words, "What messages and `disable` call the rule"),
  description: described(z.string(), "What the rule is for"),
  source: described(z.string(), "Where its facts come from"),
  asOf: described(z.string(), "The date of that source"),
  priority: described(z.number(), "Within a layer, the higher priority wins; 1 if absent"),
  enabled: described(z.boolean(), "False switches the rule off"),
  conditions: described(table, "When the rule fires; always, if absent"),
  event: described(table, "What the rule does"),
};

export const TAG_SCHEMA = optionalKeys({
  type: described(z.enum(["text", "number", "TRUE/FALSE", "YES/NO", "ON/OFF"]), "The kind of value; text if absent"),
  values: described(z.array(words).check(z.minLength(1)), "The only values that it takes"),
  limit: described(z.int().check(z.minimum(1)), "The most characters of text; 150 if absent"),
  neutral: described(
    z.nullable(z.union([z.string(), z.number(), z.boolean()])),
    "The value that means off; null if there is none",
  ),
  description: described(z.string(), "What it means"),
});

export const DAZZLE_KEYS = {
  version: described(
    z.string().check(z.regex(/^\d+(\.\d+){0,2}$/, 'write a version such as "14.1"')),
    "The DAZzle to write for; 15.2 if absent",
  ),
  layoutFolder: described(words, "Where layouts are on DAZzle's machine; goes before a Layout that is not a full path"),
  resultsFolder: described(words, "Where DAZzle is to write its results, as its machine spells it"),
  tags: described(z.record(z.string(), TAG_SCHEMA), "Further tags: Tag, Node.Attribute or DAZzle.Attribute"),
  values: described(z.record(z.string(), z.array(words)), "Further values of an option, such as a new MailClass"),
};

export const SYSTEM_KEYS = {
  name: described(words, "What summaries and the manifest call the source"),
  recognise: described(
    z.array(z.array(words).check(z.minLength(1))),
    "Sets of headers or paths; a file that has all of one set is from this system. A header after = must be spelled so",
  ),
  notOrders: described(whenSchema, "The rows of a table that are part of no order, such as one of descriptions"),
  cells: described(
    z.record(z.string(), fieldSpecSchema),
    "By column: what to put into a row's cell, before rows are grouped by their id",
  ),
};

export const JOIN_KEYS = {
  file: described(words, "The table; if absent, it is given with the order files"),
  on: described(words, "The column of the order or line that has the key"),
  key: described(words, "The table's column that has the key; the same as `on` if absent"),
};

export const PRODUCT_TABLE_KEYS = {
  file: described(words, "The product table: CSV, TSV or xlsx"),
  fields: described(table, "Which column has the sku, the weight and so on"),
};

export const FORMAT_KEYS = {
  description: described(z.string(), "What the file is for"),
  type: described(z.enum(["csv", "tsv", "json"]), "The kind of file; csv if absent"),
  each: described(z.enum(["package", "item"]), "What gets a row; with item, items.* facts are those of one line"),
  firstLines: described(z.array(z.string()), "Lines to write above the header"),
  row: described(table, "The columns or keys, each with a value, a fact or a template"),
  map: described(
    z.record(z.string(), z.record(z.string(), z.string())),
    "By column: values, and what to write instead",
  ),
  needs: described(z.array(words), "Facts without which a package is left out, and named"),
  unique: described(z.array(words), "Facts that are left blank where two orders have the same value"),
  note: described(z.string(), "What to tell whoever asks for the file"),
};

export const BATCHING_KEYS = {
  by: described(z.array(words), "Facts on which labels must agree to share a file"),
  sortBy: described(z.array(words), "Facts that order the labels; a leading - reverses one"),
  maxPackages: described(z.int().check(z.minimum(1)), "The most labels in one file"),
};
