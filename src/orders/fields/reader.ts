import { LENGTH_UNITS } from "../../values/length.js";
import type { DecimalMark } from "../../values/number.js";
import { Fault, quote } from "../../values/problem.js";
import { decodeEntities, withoutTags } from "../../values/text.js";
import { WEIGHT_UNITS } from "../../values/weight.js";
import { matchesWildcard } from "../../values/wildcard.js";
import type { FactType } from "../facts.js";
import { oneWeight, withUnit } from "../table/amounts.js";
import { type Columns, perTable, TableRow } from "../table/columns.js";
import { isMeasure, type Measure } from "../table/header-unit.js";
import { difference, gathered, quotient, sum } from "./arithmetic.js";
import { type Converted, type Converter, converterFor, toText } from "./convert.js";
import { type FieldReader, type FieldValue, Unreadable } from "./field-value.js";
import { type FieldObject, type FieldSpec, isFieldObject, type SpecReporter, within } from "./spec.js";
import { leavesRow, NOTHING, pathIn, whenTest } from "./when.js";

/** With `columns`, the reader is for the rows of that table only. */
type Wanted = Pick<FactType, "kind" | "list"> & { readonly name?: string; readonly columns?: Columns };
type Finish = (raw: unknown, mark: DecimalMark, path?: string) => FieldValue | Unreadable | undefined;

/** Turns a field's spec into the function that reads it. `outer` lends its unit, map and the like to the paths in it. */
export function fieldReader(
  spec: FieldSpec,
  wanted: Wanted,
  report: SpecReporter,
  outer: FieldObject = {},
): FieldReader {
  if (typeof spec === "string") return pathReader(spec, wanted, finisher(outer, wanted), report);
  if (!isFieldObject(spec)) {
    return firstOf(spec.map((entry, index) => fieldReader(entry, wanted, within(report, index), outer)));
  }
  const { over, ...inner } = spec;
  if (over !== undefined) {
    const list = pathIn(undefined, over, within(report, "over"));
    const entry = perTable((columns) => fieldReader(inner, { ...wanted, columns }, columns ? () => {} : report, outer));
    return (record, mark) => {
      const read = (each: unknown) => entry(each)(each, each instanceof TableRow ? each.columns.mark : mark) ?? [];
      return gathered(listOf(list(record))?.flatMap(read) ?? [], wanted);
    };
  }
  const { unit, map, split, decode, after, before } = outer;
  const own = { unit, map, split, decode, after, before, ...spec };
  checkObject(spec, wanted, report);
  const readers: FieldReader[] = [];
  if (spec.from !== undefined) readers.push(fieldReader(spec.from, wanted, within(report, "from"), own));
  if (spec.join) readers.push(joinReader(spec, wanted, finisher(own, wanted), within(report, "join")));
  if (spec.sum !== undefined) {
    const amounts = finisher({ ...own, split: "\n" }, { kind: wanted.kind, list: true });
    readers.push(
      sum(pathReader(spec.sum, wanted, amounts, within(report, "sum")), wanted.kind, spec.distinct === true),
    );
  }
  for (const key of ["value", "default"] as const) {
    if (spec[key] === undefined) continue;
    const value = finisher({ unit: own.unit, split: own.split }, wanted)(spec[key], ".");
    if (value instanceof Unreadable) report([key], `${quote(value.raw)} ${value.fault.message}`, value.fault.help);
    readers.push(() => value);
  }
  let read = firstOf(readers);
  if (spec.minus !== undefined)
    read = difference(read, fieldReader(spec.minus, wanted, within(report, "minus"), { unit: own.unit }));
  if (spec.dividedBy !== undefined) {
    const number: Wanted = { kind: "number", columns: wanted.columns };
    read = quotient(read, fieldReader(spec.dividedBy, number, within(report, "dividedBy")));
  }
  if (!spec.when || read === NOTHING) return read;
  const applies = whenTest(spec.when, wanted.columns, within(report, "when"));
  return (record, mark) => (applies(record) ? read(record, mark) : undefined);
}

function checkObject(spec: FieldObject, { kind, list }: Wanted, report: SpecReporter): void {
  const ways = (["from", "join", "sum", "value"] as const).filter((key) => spec[key] !== undefined);
  if (ways.length > 1) report([], `has both \`${ways[0]}\` and \`${ways[1]}\``, "keep one, or list them as fallbacks");
  if (spec.otherwise) report(["otherwise"], "has `otherwise`, which only `items` takes", "list fallbacks instead");
  if (spec.fields)
    report(["fields"], "has `fields`, which only `items` takes", "name each fact in full, as in `to.city`");
  for (const key of ["sum", "minus", "dividedBy"] as const) {
    if (spec[key] !== undefined && (list || (kind !== "number" && !isMeasure(kind))))
      report([key], `is not one amount, and so takes no \`${key}\``, 'leave it out, or add "type": "number"');
  }
  const units: readonly string[] = kind === "weight" ? WEIGHT_UNITS : kind === "length" ? LENGTH_UNITS : [];
  if (spec.unit && !units.includes(spec.unit)) {
    const help = units.length > 0 ? `use one of ${units.join(", ")}` : "only a weight or a length has a unit";
    report(["unit"], `is of type ${kind}, which is not measured in ${spec.unit}`, help);
  }
}

function pathReader(path: string, { kind, columns }: Wanted, finish: Finish, report: SpecReporter): FieldReader {
  if (columns && isMeasure(kind) && !leavesRow(columns, path)) return amountReader(columns, path, kind, finish);
  const read = pathIn(columns, path, report);
  if (read === NOTHING) return NOTHING;
  const steps = isMeasure(kind) ? /^(.+)\.([^.[\]]+)$/.exec(path) : null;
  if (!steps || !isMeasure(kind)) return (record, mark) => finish(read(record), mark, path);
  // An amount in a joined row has the unit and the decimal mark of that row's table.
  const [, outer = "", header = ""] = steps;
  const owner = pathIn(undefined, outer, () => {});
  const joined = perTable((other) => other && amountReader(other, header, kind, finish));
  return (record, mark) => {
    const row = owner(record);
    return row instanceof TableRow ? joined(row)?.(row, mark) : finish(read(record), mark, path);
  };
}

/** Headers match whatever their punctuation, so `Discount %` is found where `Discount` is asked for. */
const PERCENT_OFF = /discounts?\W*(%|percent|pct)|%\W*(\w+ )?discount/i;
const A_PERCENTAGE = new Fault("is a percentage", "give the amount that was taken off");

function amountReader(columns: Columns, path: string, kind: Measure, finish: Finish): FieldReader {
  const found = columns.measured(path, kind);
  const [first] = found;
  if (!first) return NOTHING;
  const header = columns.headers[first.index];
  if (kind === "money" && PERCENT_OFF.test(header ?? "")) {
    return (record) => {
      const cell = (record as TableRow).cells[first.index] ?? "";
      return /[1-9]/.test(cell) ? new Unreadable(cell, A_PERCENTAGE, header) : undefined;
    };
  }
  if (found.length === 1 || kind !== "weight")
    return (record) => finish(withUnit((record as TableRow).cells, first), columns.mark, header);
  return (record) => {
    const cells = found.flatMap((column) => withUnit((record as TableRow).cells, column) ?? []);
    const text = oneWeight(cells, columns.mark);
    return text instanceof Fault ? new Unreadable(cells, text, header) : finish(text, columns.mark, header);
  };
}

function firstOf(all: readonly FieldReader[]): FieldReader {
  const readers = all.filter((read) => read !== NOTHING);
  if (readers.length <= 1) return readers[0] ?? NOTHING;
  return (record, mark) => {
    for (const read of readers) {
      const value = read(record, mark);
      if (value !== undefined) return value;
    }
    return undefined;
  };
}

function joinReader(
  { join = [], with: between = " " }: FieldObject,
  { columns }: Wanted,
  finish: Finish,
  report: SpecReporter,
): FieldReader {
  const readers = join.map((part, index) => fieldReader(part, { kind: "text", columns }, within(report, index)));
  if (readers.every((read) => read === NOTHING)) return NOTHING;
  return (record, mark) => {
    const parts = readers.map((read) => read(record, mark)).filter((part) => part !== undefined);
    return parts.find((part) => part instanceof Unreadable) ?? finish(parts.join(between), mark);
  };
}

/** The steps from a raw value to a typed one: decode, cut, split, map, convert. */
function finisher(
  { unit, map, split = ",", decode, after, before }: FieldObject,
  { kind, list, name }: Wanted,
): Finish {
  const typed = converterFor(kind, unit, name);
  const convert = map ? mapped(map, typed) : typed;
  const one = (raw: unknown, mark: DecimalMark, path?: string) => {
    if (raw === undefined || raw === null || (typeof raw === "string" && raw.trim() === "")) return undefined;
    const value = convert(raw, mark);
    return value instanceof Fault ? new Unreadable(raw, value, path) : value;
  };
  const decoded = (raw: unknown) => {
    if (typeof raw !== "string") return raw;
    const text = decode ? withoutTags(decodeEntities(raw)) : raw;
    const head = before ? text.split(before, 1)[0] : text;
    return after ? head?.split(after).at(-1) : head;
  };
  if (!list) return decode || after || before ? (raw, mark, path) => one(decoded(raw), mark, path) : one;
  return (raw, mark, path) => {
    if (raw === undefined) return undefined;
    const whole = decoded(raw);
    const entries = typeof whole === "string" ? whole.split(split) : (listOf(whole) ?? [whole]).map(decoded);
    const values: Converted[] = [];
    for (const entry of entries) {
      const value = one(entry, mark, path);
      if (value instanceof Unreadable) return value;
      if (value !== undefined) values.push(value);
    }
    return values.length > 0 ? values : undefined;
  };
}

/** The entries of an array, or of a Set or the like. */
export function listOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value.values()];
  return typeof value === "object" && value !== null && Symbol.iterator in value
    ? [...(value as Iterable<unknown>)]
    : undefined;
}

/** An exact entry beats a pattern, and a longer pattern a shorter. A value with no entry stays as it is. */
function mapped(map: NonNullable<FieldObject["map"]>, convert: Converter): Converter {
  const exact = new Map(Object.entries(map).map(([key, value]) => [key.trim().toLowerCase(), value]));
  const patterns = byNarrowness([...exact.keys()].filter((key) => /[*?]/.test(key)));
  return (raw, mark) => {
    const text = typeof raw === "string" ? raw.trim() : toText(raw);
    const given = text instanceof Fault ? "" : text.toLowerCase();
    const key = exact.has(given) ? given : patterns.find((pattern) => matchesWildcard(given, pattern));
    if (key === undefined) return convert(raw, mark);
    const value = exact.get(key);
    return value === null || value === "" ? undefined : convert(value, ".");
  };
}

/** Patterns with more of their own letters first. The order in a file never decides. */
export function byNarrowness(patterns: readonly string[]): string[] {
  const letters = (pattern: string) => pattern.replaceAll("*", "").length;
  return patterns.toSorted((a, b) => letters(b) - letters(a) || (a < b ? -1 : 1));
}
