import { Fault, quote } from "../../values/problem.js";
import { nearest } from "../../values/suggest.js";
import { DERIVED_FACTS, type FactType, type FactTypes, ITEM_FIELDS, ORDER_FIELDS } from "../facts.js";
import { isListPath, type PathReader, parsePath } from "./path.js";
import { type FieldReader, fieldReader, type SpecReporter, within } from "./reader.js";
import { type FieldSpec, isFieldObject } from "./spec.js";

/** One entry of a rule file's `fields`. */
export interface FieldEntry {
  /** `to.city`, `items` for where the lines are, or `items.sku` for a fact of each line. */
  readonly name: string;
  readonly spec: FieldSpec;
  readonly report: SpecReporter;
}

export interface Field {
  readonly name: string;
  readonly type: FactType;
  readonly read: FieldReader;
  /** A rule file said where it is. */
  readonly mapped: boolean;
}

/** How to read one system's records. */
export interface Mapping {
  readonly order: readonly Field[];
  readonly item: readonly Field[];
  readonly lines: PathReader;
}

const FACT_NAME = /^[A-Za-z][\w-]*(\.[A-Za-z][\w-]*)*$/;
const RESERVED = /^(order|to|run|label|status|items\.line(Weight|Value))$|^(order|run|label|status)\./;
const ITEMS = "items.";

/** Splits `items: { from, fields }` into its parts, so that a later layer can replace one of them. */
export function flattenEntry(entry: FieldEntry): FieldEntry[] {
  const { name, spec, report } = entry;
  if (name !== "items" || !isFieldObject(spec)) return [entry];
  const { from, fields = {}, description: _, ...rest } = spec;
  for (const key of Object.keys(rest)) report([key], `has \`${key}\``, "`items` takes `from` and `fields`");
  const parts = Object.entries(fields).map(([field, inner]) => ({
    name: ITEMS + field,
    spec: inner,
    report: within(report, "fields", field),
  }));
  return from === undefined ? parts : [{ name, spec: from, report: within(report, "from") }, ...parts];
}

/** Builds a mapping from flattened entries, lowest layer first. A fact with no entry is read by its own name. */
export function buildMapping(entries: readonly FieldEntry[]): Mapping {
  const usable = entries.filter(hasUsableName);
  const ofItems = usable.filter(({ name }) => name.startsWith(ITEMS));
  return {
    order: fieldsOf(
      ORDER_FIELDS,
      usable.filter(({ name }) => name !== "items" && !name.startsWith(ITEMS)),
    ),
    item: fieldsOf(
      ITEM_FIELDS,
      ofItems.map((entry) => ({ ...entry, name: entry.name.slice(ITEMS.length) })),
    ),
    lines: linesReader(usable.findLast(({ name }) => name === "items")),
  };
}

function hasUsableName({ name, spec, report }: FieldEntry): boolean {
  if (!FACT_NAME.test(name))
    report([], "is not a name for a fact", "use letters, digits and dots, as in customer.tier");
  else if (RESERVED.test(name) || Object.hasOwn(DERIVED_FACTS, name)) {
    report(
      [],
      "is a name that dazzle-rules fills itself",
      name === "to" ? "map each part, as in `to.city`" : "choose another name",
    );
  } else {
    // A slip in a known name would otherwise declare a new fact, and leave the real one empty.
    const known = [...Object.keys(ORDER_FIELDS), "items", ...Object.keys(ITEM_FIELDS).map((field) => ITEMS + field)];
    if (known.includes(name) || (isFieldObject(spec) && spec.type)) return true;
    const meant = nearest(name, known);
    if (meant === undefined && !name.startsWith("to.")) return true;
    const declare = 'for a fact of your own, give its type: { "from": "…", "type": "text" }';
    report([], "is not a field of an order", meant ? `did you mean \`${meant}\`? If not, ${declare}` : declare);
  }
  return false;
}

export function fieldsOf(known: FactTypes, entries: readonly FieldEntry[]): Field[] {
  const fields = new Map<string, Field>();
  for (const [name, type] of Object.entries(known)) {
    fields.set(name, { name, type, read: fieldReader(name, type, () => {}), mapped: false });
  }
  for (const { name, spec, report } of entries) {
    const type = fields.get(name)?.type ?? declaredType(spec);
    const object = isFieldObject(spec) ? spec : undefined;
    if (object?.type && object.type !== type.kind)
      report(["type"], `is always of type ${type.kind}`, "leave `type` out");
    const saysWhere = !object || (object.from ?? object.join ?? object.value) !== undefined;
    const read = fieldReader(saysWhere ? spec : { ...object, from: name }, type, report);
    fields.set(name, { name, type, read, mapped: true });
  }
  return [...fields.values()];
}

function declaredType(spec: FieldSpec): FactType {
  const { type, unit, list, split, from, description } = isFieldObject(spec) ? spec : { from: spec, ...NO_DETAILS };
  const measured = unit && (["in", "cm", "mm"].includes(unit) ? "length" : "weight");
  const isList = list ?? (split !== undefined || (typeof from === "string" && isListPath(from)));
  return { kind: type ?? measured ?? "text", list: isList, about: description ?? "Declared under `fields`" };
}

const NO_DETAILS = { type: undefined, unit: undefined, list: undefined, split: undefined, description: undefined };

function linesReader(entry: FieldEntry | undefined): PathReader {
  const readers = [entry?.spec ?? "items"].flat().flatMap((path) => {
    const read =
      typeof path === "string" ? parsePath(path) : new Fault("is not a path", "give a path, or a list of paths");
    if (!(read instanceof Fault)) return [read];
    entry?.report([], `${quote(path)} ${read.message}`, read.help);
    return [];
  });
  return (record) => {
    for (const read of readers) {
      const lines = read(record);
      if (lines !== undefined) return lines;
    }
    return undefined;
  };
}
