import type { JsonFile, Table } from "../../files/index.js";
import { columnsOf, type Field } from "../../orders/fields/mapping.js";
import { isRecord } from "../../orders/read-order.js";
import { Columns } from "../../orders/table/columns.js";
import { headerUnit } from "../../orders/table/header-unit.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { guessPlaces, ITEM_ENDINGS, isDelivery, ORDER_ENDINGS, type Place, wordsOf } from "./guess.js";

/** Where a fact seems to be. Several places are joined, as a first and a last name. */
export interface Guess {
  readonly places: readonly Place[];
  readonly unit?: string;
  /** It leads nowhere, and only keeps a `weight` of unknown unit from being read as ounces. */
  readonly standIn?: boolean;
}

/** How to read a file that is from no known system. */
export interface Proposal {
  /** By the names that `fields` takes: `to.city`, `items`, `items.sku`. */
  readonly fields: ReadonlyMap<string, Guess>;
  /** Where the list of orders is in a JSON file. */
  readonly records?: Place;
  /** What a label needs and was not found. */
  readonly missing: readonly string[];
  /** The columns or paths that nothing reads. */
  readonly unused: readonly Place[];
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
  const places = table.headers.flatMap((header, index) =>
    found.some((each) => each.index === index) ? [] : [[header]],
  );
  const fields = orderGuesses(places);
  for (const [name, place] of guessPlaces(unusedOf(places, fields), ITEM_ENDINGS))
    fields.set(`items.${name}`, { places: [place] });
  for (const { fact, index } of found) {
    // Beside `Deliver Town`, a plain `City` may well be the billing address's.
    const better = fields.get(fact)?.places.every(isDelivery) && !isDelivery([table.headers[index] ?? ""]);
    if (!better) fields.delete(fact);
  }
  const missing = NEEDED.filter((name) => !fields.has(name) && !found.some(({ fact }) => fact === name));
  return { fields, missing, unused: unusedOf(places, fields) };
}

/** Guesses from the first records, which may be in a list under some key. */
export function proposeForJson(file: JsonFile): Proposal {
  const [documents = []] = file.documents;
  const tops = documents.flatMap((document) => ("value" in document ? document.value : [])).filter(isRecord);
  const inner = survey(tops).lists.map(({ place, records }) => ({ ...proposeFor(records), records: place }));
  return [proposeFor(tops), ...inner].reduce((best, next) => (next.missing.length < best.missing.length ? next : best));
}

function proposeFor(records: readonly object[]): Proposal {
  const { leaves, lists } = survey(records);
  const fields = orderGuesses(leaves);
  const [lines] = lists
    .map(({ place, records: entries }) => ({ place, guesses: lineGuesses(entries) }))
    .filter(({ guesses }) => guesses.has("sku") || guesses.has("quantity"))
    .sort((a, b) => b.guesses.size - a.guesses.size);
  if (lines) fields.set("items", { places: [lines.place] });
  for (const [name, guess] of lines?.guesses ?? []) fields.set(`items.${name}`, guess);
  const weight = weightAmong(leaves, records);
  if (weight) fields.set("weight", weight);
  return { fields, missing: NEEDED.filter((name) => !fields.has(name)), unused: unusedOf(leaves, fields) };
}

function orderGuesses(places: readonly Place[]): Map<string, Guess> {
  const guessed = guessPlaces(places, ORDER_ENDINGS);
  const parts = ["first name", "last name"].flatMap((part) => (guessed.has(part) ? [guessed.get(part) as Place] : []));
  const fields = new Map(
    [...guessed].flatMap(([name, place]) => (name.includes(" ") ? [] : [[name, { places: [place] }]])),
  );
  return fields.has("to.name") || parts.length < 2 ? fields : fields.set("to.name", { places: parts });
}

function lineGuesses(lines: readonly object[]): Map<string, Guess> {
  const places = survey(lines).leaves;
  const guessed = guessPlaces(places, ITEM_ENDINGS);
  const name = places.find((place) => wordsOf(place) === "name");
  if (name && !guessed.has("description")) guessed.set("description", name);
  const fields = new Map<string, Guess>([...guessed].map(([field, place]) => [field, { places: [place] }]));
  const weight = weightAmong(places, lines);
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
function weightAmong(places: readonly Place[], records: readonly object[]): Guess | undefined {
  const found = places.flatMap((place) => {
    const named = headerUnit(wordsOf(place), "weight");
    const unit = named?.key === "weight" && UNITS[named.unit.replace(/s$/, "")];
    return unit ? { places: [place], unit } : [];
  });
  if (found.length === 1) return found[0];
  const bare = records.some((record) => "weight" in record && /^[\d.,\s]+$/.test(String(record.weight)));
  return bare ? { places: [["weightWithItsUnit"]], standIn: true } : undefined;
}

function unusedOf(places: readonly Place[], fields: ReadonlyMap<string, Guess>): Place[] {
  const used = new Set([...fields.values()].flatMap((guess) => guess.places));
  return places.filter((place) => !used.has(place));
}

/** The places at which the first records have a value, and those at which they have a list of objects. */
function survey(records: readonly object[]) {
  const leaves = new Map<string, Place>();
  const lists = new Map<string, { place: Place; records: object[] }>();
  const visit = (value: unknown, place: Place) => {
    const key = JSON.stringify(place);
    if (Array.isArray(value)) {
      const entries = value.slice(0, SAMPLE).filter(isRecord);
      if (entries.length > 0) lists.set(key, { place, records: [...(lists.get(key)?.records ?? []), ...entries] });
    } else if (!isRecord(value)) leaves.set(key, place);
    else if (place.length < MAX_DEPTH)
      for (const [name, inner] of Object.entries(value)) visit(inner, [...place, name]);
  };
  for (const record of records.slice(0, SAMPLE)) visit(record, []);
  // A null where other records have an object or a list is no value of its own.
  const outer = new Set([...lists.keys(), ...[...leaves.values()].map((place) => JSON.stringify(place.slice(0, -1)))]);
  return { leaves: [...leaves].flatMap(([key, place]) => (outer.has(key) ? [] : [place])), lists: [...lists.values()] };
}

/** A place as `fields` spells it. */
export function pathOf(place: Place): string {
  if (place.length === 1) return place[0] as string;
  return place.map((key, index) => (/^[^.[\]$*]+$/.test(key) ? (index > 0 ? `.${key}` : key) : `['${key}']`)).join("");
}

/** A guess as the value of an entry of `fields`. */
export function specOf({ places, unit }: Guess): string | object {
  const [path = "", ...more] = places.map(pathOf);
  return more.length > 0 ? { join: [path, ...more] } : unit ? { from: path, unit } : path;
}
