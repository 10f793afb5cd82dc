import { headerKey } from "../../files/index.js";
import { columnsOf, type Field, type Mapping } from "../fields/mapping.js";
import { keysOf, pathKey } from "./aliases.js";
import type { Columns } from "./columns.js";
import { headerUnit } from "./header-unit.js";

/** What a table's columns are for, under one mapping. */
export interface Roles {
  /** Every column that is read or tested. */
  readonly used: readonly number[];
  readonly id: readonly number[];
  /** Columns of ids and SKUs, which a spreadsheet may have made numbers of. */
  readonly keys: readonly number[];
  readonly street: readonly number[];
  /** The columns of joins that the table has, as the joins name them. */
  readonly links: readonly string[];
  /** Columns that only a line has; `names` are those that say what the line is. */
  readonly line: readonly number[];
  readonly names: readonly number[];
  /** Columns that the order must not read, and that its lines must not. */
  readonly notOrder: readonly number[];
  readonly notLine: readonly number[];
  /** Columns that could as well hold the order's weight as a line's. */
  readonly eitherWeight: readonly number[];
}

export function rolesOf(columns: Columns, mapping: Mapping, extra: readonly string[] = []): Roles {
  const named = (fields: readonly Field[], ...names: string[]) =>
    names.flatMap((name) =>
      fields.filter((field) => field.name === name).flatMap((field) => columnsOf(field, columns)),
    );
  const shared = (name: string) => {
    const both = named(mapping.order, name).filter((column) => named(mapping.item, name).includes(column));
    const [ofOrder = -1, ofItem = -1] = [mapping.order, mapping.item].map(
      (fields) => fields.find((field) => field.name === name)?.layer,
    );
    // The rule file that spoke last says whose the column is.
    return { both, owner: ofOrder === ofItem ? undefined : ofOrder > ofItem ? "order" : "line" };
  };
  const [weight, description] = [shared("weight"), shared("description")];
  const line = mapping.item
    .flatMap((field) => columnsOf(field, columns))
    .filter((column) => [weight, description].every(({ both, owner }) => owner === "line" || !both.includes(column)));
  description.owner ??= line.length > 0 ? "line" : "order";
  if (line.length === 0 || named(mapping.item, "weight").length > weight.both.length) weight.owner ??= "order";
  else if (named(mapping.order, "weight").length > weight.both.length) weight.owner ??= "line";
  const owned = (owner: string) => [weight, description].flatMap((part) => (part.owner === owner ? part.both : []));
  const aliased = [...(columns.table.aliases?.values() ?? [])];
  const isKnown = knownHeaders([...mapping.paths, ...extra]);
  return {
    used: columns.headers.flatMap((header, index) => (isKnown(header) || aliased.includes(index) ? index : [])),
    id: named(mapping.order, "id"),
    keys: [...named(mapping.order, "id", "reference"), ...named(mapping.item, "sku")],
    links: extra.filter((path) => columns.find(path) !== -1),
    street: named(mapping.order, "to.address1"),
    line: [...new Set([...line, ...owned("line")])],
    names: named(mapping.item, "sku", "description"),
    notOrder: owned("line"),
    notLine: owned("order"),
    eitherWeight: weight.owner ? [] : weight.both,
  };
}

/** Tells the headers that these paths read, with or without a unit after them. */
export function knownHeaders(paths: readonly string[]): (header: string) => boolean {
  const keys = new Set(paths.flatMap((path) => [headerKey(path), headerKey(path.slice(path.lastIndexOf(".") + 1))]));
  const wordKeys = new Set(paths.map(pathKey));
  return (header: string) =>
    keys.has(headerKey(header)) ||
    (header.length < 100 && keysOf(header).some((key) => wordKeys.has(key))) ||
    (["weight", "length", "money"] as const).some((kind) => keys.has(headerUnit(header, kind)?.key ?? " "));
}
