import type { JsonFile, Table } from "../../files/index.js";
import { columnsOf, type Field } from "../../orders/fields/mapping.js";
import { Columns } from "../../orders/table/columns.js";
import { headerUnit } from "../../orders/table/header-unit.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { isRecord } from "../../values/is-record.js";
import { isBareNumber } from "../../values/number.js";
import { guessKeyPaths, ITEM_ENDINGS, isDelivery, type KeyPath, ORDER_ENDINGS, spelled } from "./guess.js";

/** Where a fact seems to be. The values of several key paths are joined, as for a first and a last name. */
export interface Guess {
  readonly keyPaths: readonly KeyPath[];
  readonly unit?: string;
  /** The path does not exist. It only keeps a `weight` with no unit from being read as ounces. */
  readonly isPlaceholder?: boolean;
}

/** How to read a file that is from no known system. */
export interface Proposal {
  /** By the names that `fields` takes: `to.city`, `items`, `items.sku`. */
  readonly fields: ReadonlyMap<string, Guess>;
  /** Where the list of orders is in a JSON file. */
  readonly records?: KeyPath;
  /** What a label needs and was not found. */
  readonly missing: readonly string[];
  /** The columns or paths that nothing reads. */
  readonly unused: readonly KeyPath[];
}

const NEEDED = ["id", "to.name", "to.address1", "to.city", "to.state", "to.postalCode"];
const SAMPLE = 50;
const MAX_DEPTH = 4;

/** Guesses for the facts that `rules`, those for a plain spreadsheet, do not find by themselves. */
export function proposeForTable(table: Table, { reader: { mapping } }: RuleSet): Proposal {
  const columns = new Columns(table);
  const read = (fields: readonly Field[], prefix: string) =>
    fields.flatMap((field) => columnsOf(field, columns).map((index) => ({ fact: prefix + field.name, index })));
  const found = [...read(mapping.order, ""), ...read(mapping.item, "items.")];
  const keyPaths = table.headers.flatMap((header, index) =>
    found.some((each) => each.index === index) ? [] : [[header]],
  );
  // In a list of payments, `To Email Address` is the shop's own.
  const isPayments = table.headers.some((header) => /^from e ?mail/.test(spelled([header])));
  const fields = orderGuesses(keyPaths.filter((keyPath) => !(isPayments && /^to e ?mail/.test(spelled(keyPath)))));
  for (const [name, keyPath] of guessKeyPaths(unusedOf(keyPaths, fields), ITEM_ENDINGS))
    fields.set(`items.${name}`, { keyPaths: [keyPath] });
  for (const { fact, index } of found) {
    // Beside `Deliver Town`, a plain `City` may well be the billing address's.
    const better = fields.get(fact)?.keyPaths.every(isDelivery) && !isDelivery([table.headers[index] ?? ""]);
    if (!better) fields.delete(fact);
  }
  const missing = NEEDED.filter((name) => !fields.has(name) && !found.some(({ fact }) => fact === name));
  return { fields, missing, unused: unusedOf(keyPaths, fields) };
}

/** Guesses from the first records, which may be in a list under some key. */
export function proposeForJson(file: JsonFile): Proposal {
  const [documents = []] = file.documents;
  const tops = documents.flatMap((document) => ("value" in document ? document.value : [])).filter(isRecord);
  const inner = keyPathsIn(tops).lists.map(({ keyPath, records }) => ({ ...proposeFor(records), records: keyPath }));
  return [proposeFor(tops), ...inner].reduce((best, next) => (next.missing.length < best.missing.length ? next : best));
}

function proposeFor(records: readonly object[]): Proposal {
  const { leaves, lists } = keyPathsIn(records);
  const fields = orderGuesses(leaves);
  const [lines] = lists
    .map(({ keyPath, records: entries }) => ({ keyPath, guesses: lineGuesses(entries) }))
    .filter(({ guesses }) => guesses.has("sku") || guesses.has("quantity"))
    .sort((a, b) => b.guesses.size - a.guesses.size);
  if (lines) fields.set("items", { keyPaths: [lines.keyPath] });
  for (const [name, guess] of lines?.guesses ?? []) fields.set(`items.${name}`, guess);
  const weight = weightAmong(leaves, records);
  if (weight) fields.set("weight", weight);
  return { fields, missing: NEEDED.filter((name) => !fields.has(name)), unused: unusedOf(leaves, fields) };
}

function orderGuesses(keyPaths: readonly KeyPath[]): Map<string, Guess> {
  const guessed = guessKeyPaths(keyPaths, ORDER_ENDINGS);
  const parts = ["first name", "last name"].flatMap((part) =>
    guessed.has(part) ? [guessed.get(part) as KeyPath] : [],
  );
  const fields = new Map(
    [...guessed].flatMap(([name, keyPath]) => (name.includes(" ") ? [] : [[name, { keyPaths: [keyPath] }]])),
  );
  return fields.has("to.name") || parts.length < 2 ? fields : fields.set("to.name", { keyPaths: parts });
}

function lineGuesses(lines: readonly object[]): Map<string, Guess> {
  const keyPaths = keyPathsIn(lines).leaves;
  const guessed = guessKeyPaths(keyPaths, ITEM_ENDINGS);
  const name = keyPaths.find((keyPath) => spelled(keyPath) === "name");
  if (name && !guessed.has("description")) guessed.set("description", name);
  const fields = new Map<string, Guess>([...guessed].map(([field, keyPath]) => [field, { keyPaths: [keyPath] }]));
  const weight = weightAmong(keyPaths, lines);
  return weight ? fields.set("weight", weight) : fields;
}

const UNITS: Readonly<Record<string, string>> = {
  oz: "oz",
  ounce: "oz",
  lb: "lb",
  pound: "lb",
  g: "g",
  gram: "g",
  kg: "kg",
};

/** Only a weight that names its unit. The wrong one would buy the wrong postage. */
function weightAmong(keyPaths: readonly KeyPath[], records: readonly object[]): Guess | undefined {
  const found = keyPaths.flatMap((keyPath) => {
    const named = headerUnit(spelled(keyPath), "weight");
    const unit = named?.key === "weight" && UNITS[named.unit.replace(/s$/, "")];
    return unit ? { keyPaths: [keyPath], unit } : [];
  });
  if (found.length === 1) return found[0];
  const bare = records.some((record) => "weight" in record && isBareNumber(record.weight));
  return bare ? { keyPaths: [["weightWithItsUnit"]], isPlaceholder: true } : undefined;
}

function unusedOf(keyPaths: readonly KeyPath[], fields: ReadonlyMap<string, Guess>): KeyPath[] {
  const used = new Set([...fields.values()].flatMap((guess) => guess.keyPaths));
  return keyPaths.filter((keyPath) => !used.has(keyPath));
}

/** The key paths at which the first records have a value, and those at which they have a list of objects. */
function keyPathsIn(records: readonly object[]) {
  const leaves = new Map<string, KeyPath>();
  const lists = new Map<string, { keyPath: KeyPath; records: object[] }>();
  const visit = (value: unknown, keyPath: KeyPath) => {
    const key = JSON.stringify(keyPath);
    if (Array.isArray(value)) {
      const entries = value.slice(0, SAMPLE).filter(isRecord);
      if (entries.length > 0) lists.set(key, { keyPath, records: [...(lists.get(key)?.records ?? []), ...entries] });
    } else if (!isRecord(value)) leaves.set(key, keyPath);
    else if (keyPath.length < MAX_DEPTH)
      for (const [name, inner] of Object.entries(value)) visit(inner, [...keyPath, name]);
  };
  for (const record of records.slice(0, SAMPLE)) visit(record, []);
  // A null where other records have an object or a list is no value of its own.
  const outer = new Set([
    ...lists.keys(),
    ...[...leaves.values()].map((keyPath) => JSON.stringify(keyPath.slice(0, -1))),
  ]);
  return {
    leaves: [...leaves].flatMap(([key, keyPath]) => (outer.has(key) ? [] : [keyPath])),
    lists: [...lists.values()],
  };
}

/** A key path as `fields` spells it. */
export function pathOf(keyPath: KeyPath): string {
  if (keyPath.length === 1) return keyPath[0] as string;
  return keyPath
    .map((key, index) => (/^[^.[\]$*]+$/.test(key) ? (index > 0 ? `.${key}` : key) : `['${key}']`))
    .join("");
}

/** A guess as the value of an entry of `fields`. */
export function specOf({ keyPaths, unit }: Guess): string | object {
  const [path = "", ...more] = keyPaths.map(pathOf);
  return more.length > 0 ? { join: [path, ...more] } : unit ? { from: path, unit } : path;
}
