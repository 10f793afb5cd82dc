import { quote } from "../../values/problem.js";
import { nearest } from "../../values/suggest.js";
import { DERIVED_FACTS, type FactType, type FactTypes, ITEM_FIELDS, ORDER_FIELDS } from "../facts.js";
import { type Columns, perTable, TableRow } from "../table/columns.js";
import { isMeasure } from "../table/header-unit.js";
import type { FieldReader } from "./field-value.js";
import { isListPath, type PathReader } from "./path.js";
import { fieldReader, listOf } from "./reader.js";
import { type FieldObject, type FieldSpec, isFieldObject, pathsOf, type SpecReporter, within } from "./spec.js";
import { pathIn, whenTest } from "./when.js";

/** One entry of a rule file's `fields`. */
export interface FieldEntry {
  /** `to.city`, `items` for where the lines are, or `items.sku` for a fact of each line. */
  readonly name: string;
  readonly spec: FieldSpec;
  readonly report: SpecReporter;
  /** The layer of its rule file. */
  readonly layer?: number;
  readonly builtIn?: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: FactType;
  readonly read: FieldReader;
  /** A rule file said where it is. */
  readonly mapped: boolean;
  readonly spec: FieldSpec;
  /** The layer that said so, or -1. */
  readonly layer: number;
  /** It is the shop that said so, not a built-in source. */
  readonly own: boolean;
}

/** How to read one system's records. */
export interface Mapping {
  readonly order: readonly Field[];
  readonly item: readonly Field[];
  readonly lines: PathReader;
  /** Where `items` says that the lines are. */
  readonly linePaths: readonly string[];
  /** The paths that `items.when` tests. */
  readonly filterPaths: readonly string[];
  /** Every path that is read or tested. */
  readonly paths: readonly string[];
}

const FACT_NAME = /^[A-Za-z][\w-]*(\.[A-Za-z][\w-]*)*$/;
const RESERVED = /^(order|to|run|label|status|items\.line(Weight|Value))$|^(order|run|label|status)\./;
const ITEMS = "items.";
/** The entry that `items.when` becomes. No fact can have this name. */
const FILTER = "items when";

/** Splits `items: { from, fields }` into its parts, so that a later layer can replace one of them. */
export function flattenEntry(entry: FieldEntry): FieldEntry[] {
  const { name, spec, report } = entry;
  if (name !== "items" || !isFieldObject(spec)) return [entry];
  const { from, fields = {}, when, otherwise, description: _, ...rest } = spec;
  for (const key of Object.keys(rest))
    report([key], `has \`${key}\``, "`items` takes `from`, `when`, `otherwise` and `fields`");
  const parts: FieldEntry[] = Object.entries(fields).map(([field, inner]) => ({
    name: ITEMS + field,
    spec: inner,
    report: within(report, "fields", field),
  }));
  if (otherwise && !when) report(["otherwise"], "has `otherwise` and no `when`", "call it `when`");
  if (when) parts.push({ name: FILTER, spec: { when, otherwise }, report: within(report, "when") });
  return from === undefined ? parts : [{ name, spec: from, report: within(report, "from") }, ...parts];
}

/** Builds a mapping from flattened entries, lowest layer first. A fact with no entry is read by its own name. */
export function buildMapping(entries: readonly FieldEntry[]): Mapping {
  const usable = entries.filter((entry) => entry.name !== FILTER && hasUsableName(entry));
  const ofItems = usable.filter(({ name }) => name.startsWith(ITEMS));
  const order = fieldsOf(
    ORDER_FIELDS,
    usable.filter(({ name }) => name !== "items" && !name.startsWith(ITEMS)),
  );
  const item = fieldsOf(
    ITEM_FIELDS,
    ofItems.map((entry) => ({ ...entry, name: entry.name.slice(ITEMS.length) })),
  );
  const from = usable.findLast(({ name }) => name === "items");
  const filter = entries.findLast(({ name }) => name === FILTER);
  const paths = linePaths(from);
  return {
    order,
    item,
    lines: linesReader(paths, from, filter),
    linePaths: paths,
    filterPaths: pathsOf(filter?.spec, true),
    paths: [...order, ...item, filter].flatMap((field) => pathsOf(field?.spec, true)),
  };
}

/** Whether an entry's name is that of a fact of a rule file's own. */
export function isDeclared(name: string): boolean {
  if (name.startsWith(ITEMS)) return !Object.hasOwn(ITEM_FIELDS, name.slice(ITEMS.length));
  return name !== "items" && name !== FILTER && !Object.hasOwn(ORDER_FIELDS, name);
}

function knownType(name: string): FactType | undefined {
  return name.startsWith(ITEMS) ? ITEM_FIELDS[name.slice(ITEMS.length)] : ORDER_FIELDS[name];
}

function hasUsableName({ name, spec, report }: FieldEntry): boolean {
  if (!FACT_NAME.test(name))
    report([], "is not a name for a fact", "use letters, digits and dots, as in customer.tier");
  else if (RESERVED.test(name) || (Object.hasOwn(DERIVED_FACTS, name) && !DERIVED_FACTS[name]?.recent)) {
    report(
      [],
      "is a name that dazzle-rules fills itself",
      name === "to" ? "map each part, as in `to.city`" : "choose another name",
    );
  } else {
    // A slip in a known name would otherwise declare a new fact, and leave the real one empty.
    const known = [...Object.keys(ORDER_FIELDS), "items", ...Object.keys(ITEM_FIELDS).map((field) => ITEMS + field)];
    if (known.includes(name) || (isFieldObject(spec) && (spec.type || spec.status))) return true;
    const meant = nearest(
      name,
      known.filter((other) => !knownType(other)?.recent),
    );
    if (meant === undefined && !name.startsWith("to.")) return true;
    const declare = 'for a fact of your own, give its type: { "from": "…", "type": "text" }';
    report([], "is not a field of an order", meant ? `did you mean \`${meant}\`? If not, ${declare}` : declare);
  }
  return false;
}

export function fieldsOf(known: FactTypes, entries: readonly FieldEntry[]): Field[] {
  const fields = new Map<string, Field>();
  for (const [name, type] of Object.entries(known)) {
    fields.set(name, {
      name,
      type,
      read: readerOf(name, name, type, () => {}),
      mapped: false,
      spec: name,
      layer: -1,
      own: false,
    });
  }
  for (const { name, spec, report, layer = 0, builtIn } of entries) {
    const object = isFieldObject(spec) ? spec : undefined;
    const earlier = fields.get(name)?.type;
    const isOwnFact = !earlier || (earlier.recent && object?.type !== undefined && object.type !== earlier.kind);
    const type = isOwnFact ? declaredType(spec) : earlier;
    if (object?.type && object.type !== type.kind)
      report(["type"], `is always of type ${type.kind}`, "leave `type` out");
    const saysWhere = !object || (object.from ?? object.join ?? object.sum ?? object.value) !== undefined;
    const whole = saysWhere ? spec : { ...object, from: name };
    fields.set(name, {
      name,
      type,
      read: readerOf(name, whole, type, report),
      mapped: true,
      spec: whole,
      layer,
      own: !builtIn,
    });
  }
  return [...fields.values()];
}

/** Headers are looked up once for each table, not for each row. */
function readerOf(name: string, spec: FieldSpec, { kind, list }: FactType, report: SpecReporter): FieldReader {
  const reader = perTable((columns) => fieldReader(spec, { name, kind, list, columns }, columns ? () => {} : report));
  return (record, mark) => reader(record)(record, record instanceof TableRow ? record.columns.mark : mark);
}

export function declaredType(spec: FieldSpec): FactType {
  const { type, unit, list, split, from, status, description }: FieldObject = isFieldObject(spec)
    ? spec
    : { from: spec };
  const measured = unit && (["in", "cm", "mm"].includes(unit) ? "length" : "weight");
  const isList = list ?? (split !== undefined || (typeof from === "string" && isListPath(from)));
  return { kind: type ?? measured ?? "text", list: isList, status, about: description ?? "Declared under `fields`" };
}

/** A table's order has its lines already; any other record has them at one of `paths`. */
function linesReader(
  paths: readonly string[],
  from: FieldEntry | undefined,
  filter: FieldEntry | undefined,
): PathReader {
  const readers = paths.map((path) => pathIn(undefined, path, (_, ...fault) => from?.report([], ...fault)));
  const all: PathReader = (record) => {
    if (record instanceof TableRow) return record.lines;
    for (const read of readers) {
      const lines = read(record);
      if (lines !== undefined) return lines;
    }
    return undefined;
  };
  if (!filter || !isFieldObject(filter.spec)) return all;
  const tests = [filter.spec.when, filter.spec.otherwise].flatMap((when) =>
    when ? perTable((columns) => whenTest(when, columns, filter.report)) : [],
  );
  return (record) => {
    const given = all(record);
    const lines = listOf(given);
    if (!lines) return given;
    for (const test of tests) {
      const kept = lines.filter((line) => typeof line !== "object" || test(line)(line));
      if (kept.length > 0) return kept;
    }
    return [];
  };
}

function linePaths(entry: FieldEntry | undefined): string[] {
  return [entry?.spec ?? "items"].flat().filter((path) => {
    if (typeof path !== "string") entry?.report([], `${quote(path)} is not a path`, "give a path, or a list of paths");
    return typeof path === "string";
  }) as string[];
}

/** The columns from which a field takes its value. */
export function columnsOf({ spec, type: { kind } }: Field, columns: Columns): number[] {
  const found = pathsOf(spec).flatMap((path) =>
    isMeasure(kind) ? columns.measured(path, kind).map(({ index }) => index) : columns.find(path),
  );
  return [...new Set(found)].filter((index) => index !== -1);
}
