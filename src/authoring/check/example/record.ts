import { type FieldObject, type FieldSpec, isFieldObject } from "../../../orders/fields/spec.js";
import type { RuleSet } from "../../../rules/rule-set.js";
import { fieldEntries } from "../../../rules/sections/fields.js";
import { sectionsOf } from "../../../rules/sections/section.js";
import { isRecord } from "../../../values/is-record.js";
import { isDecimal } from "../../../values/number.js";
import type { DraftOrder, FactValues } from "./draft.js";

type Json = Record<string, unknown>;

/** Where each fact is read from, by its name; one that is absent is read by that name. */
export type FieldSpecs = ReadonlyMap<string, FieldSpec>;

/** The name under which the loader keeps `items.when`, the test that tells a line from a subtotal or the like. */
const LINE_FILTER = "items when";

export function fieldSpecsOf({ layers, reader: { mapping } }: RuleSet): FieldSpecs {
  const sections = sectionsOf(layers, "fields", []).flat();
  const filters = sections
    .flatMap(({ value, site }) => fieldEntries(value, site))
    .filter(({ name }) => name === LINE_FILTER);
  return new Map<string, FieldSpec>([
    ...[...mapping.order, ...filters].map(({ name, spec }) => [name, spec] as const),
    ...mapping.item.map(({ name, spec }) => [`items.${name}`, spec] as const),
    ["items", mapping.linePaths],
  ]);
}

/** A record that `specs` should read back as the draft. The caller runs it to make sure. */
export function recordFrom({ facts, lines, recordPaths }: DraftOrder, specs: FieldSpecs): Json {
  const fill = (values: FactValues, prefix: string) => {
    const target: Json = {};
    for (const [name, value] of Object.entries(values)) {
      if (value !== undefined) writeField(target, specs.get(prefix + name) ?? name, name, toJsonValue(value));
    }
    return target;
  };
  const record = fill(facts, "");
  const items = lines.map(({ sku, ...rest }) => fill({ sku, ...rest }, "items."));
  for (const item of items) satisfyWhen(item, specs.get(LINE_FILTER) as FieldObject | undefined);
  if (items.length > 0) writeField(record, specs.get("items") ?? "items", "items", items);
  for (const [path, value] of Object.entries(recordPaths)) setPath(record, path, toJsonValue(value));
  return record;
}

function toJsonValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toJsonValue);
  if (!isDecimal(value)) return value;
  return value.equals(value.toNumber()) ? value.toNumber() : value.toFixed();
}

const textMatching = (pattern: string) => pattern.replaceAll("*", "").replaceAll("?", "1") || "other";

function satisfyWhen(target: Json, spec: FieldObject | undefined): void {
  for (const [path, wanted] of Object.entries(spec?.when ?? {})) {
    const [one] = [wanted].flat();
    if (one !== null) setPath(target, path, typeof one === "string" ? textMatching(one) : one);
  }
}

/** The reverse of reading a field: puts the value where `spec` would find it. */
function writeField(target: Json, spec: FieldSpec, name: string, value: unknown): void {
  if (typeof spec === "string") setPath(target, spec, value);
  else if (!isFieldObject(spec)) {
    const fits = (one: FieldSpec) => !isFieldObject(one) || one.value === undefined || one.value === value;
    // A way with a `when` is for special lines, such as a discount, unless it gives this very value.
    const isUsual = (one: FieldSpec) => !isFieldObject(one) || !one.when || one.value !== undefined;
    const way = spec.find((one) => fits(one) && isUsual(one)) ?? spec.find(fits);
    if (way !== undefined) writeField(target, way, name, value);
  } else {
    satisfyWhen(target, spec);
    if (spec.value !== undefined) return;
    const { from, join, unit, map = {}, split } = spec;
    const unmapped = (one: unknown) => {
      const key = Object.keys(map).find((known) => String(map[known]).toLowerCase() === String(one).toLowerCase());
      if (key !== undefined) return textMatching(key);
      return unit && typeof one === "number" ? `${one} ${/^(in|cm|mm)$/.test(unit) ? "in" : "oz"}` : one;
    };
    const given = Array.isArray(value) ? value.map(unmapped) : unmapped(value);
    writeField(target, from ?? join ?? name, name, split && Array.isArray(given) ? given.join(split) : given);
  }
}

const DOTTED = /^(\$\.)?[\w-]+(\.[\w-]+|\[(\d{1,2}|\*)\])*$/;

/** A path that is not plainly dotted, such as a column's header, is also read as one key. */
function setPath(target: Json, path: string, value: unknown): void {
  const steps = DOTTED.test(path) ? (path.match(/[\w*-]+/g) as string[]) : [path];
  if (!steps.includes("__proto__")) withValueAt(target, steps, value);
}

function withValueAt(owner: unknown, [step, ...rest]: readonly string[], value: unknown): unknown {
  if (step === undefined) return owner ?? value;
  const entries = Array.isArray(owner) ? owner : [];
  if (step === "*") return [value].flat().map((entry, index) => withValueAt(entries[index], rest, entry));
  const parent = (isRecord(owner) ? owner : /^\d{1,2}$/.test(step) ? entries : {}) as Json;
  parent[step] = withValueAt(Object.hasOwn(parent, step) ? parent[step] : undefined, rest, value);
  return parent;
}
