import { oncePer } from "../../values/lazy.js";
import { columnsOf, type Field, type Mapping } from "../fields/mapping.js";
import { pathsOf } from "../fields/spec.js";
import { Columns, type TableRow } from "../table/columns.js";
import { topicOf } from "./topics/index.js";
import { isIgnored, stepsOf, type Unread, type UnreadSettings } from "./unread.js";
import { valueFor } from "./value.js";

export type FindInRow = (row: TableRow) => Unread[];

export function rowFinder(mapping: Mapping, settings: UnreadSettings): FindInRow {
  const suspectsOf = oncePer(({ table }: Columns) => {
    const columns = new Columns(table);
    const { read, guessed } = columnsRead(columns, mapping, settings);
    // A line's total is read only where there is no unit price.
    const price = mapping.item.find(({ name }) => name === "price") as Field;
    const spareTotals = settings.guessed && !price.own ? columnsOf(price, columns).slice(1) : [];
    for (const index of spareTotals) read.delete(index);
    return table.headers.flatMap((name, index) => {
      const topic = isIgnored([name], settings) ? undefined : topicOf(name);
      return topic && !read.has(index) ? { name, index, topic, guessed: guessed.has(index) } : [];
    });
  });
  return (row) => {
    const found: Unread[] = [];
    for (const { name, index, topic, guessed } of suspectsOf(row.columns)) {
      const value = valueFor(topic, row.cells[index]);
      if (value !== undefined) found.push({ name, topic, guessed, value, owner: row, location: row.locate(index) });
    }
    return found;
  };
}

/** A plain table's address and status are only `guessed`: which column counts depends on the row, and on its words. */
function columnsRead(columns: Columns, mapping: Mapping, settings: UnreadSettings) {
  const [read, guessed] = [new Set<number>(), new Set<number>()];
  // `items[*].Vendor` and `$.Vendor` read the column Vendor.
  const columnsAt = (path: string) => [path, stepsOf(path).at(-1) ?? path].map(columns.find);
  for (const field of [...mapping.order, ...mapping.item]) {
    const own = columnsOf(field, columns);
    const isGuess = settings.guessed && !field.own;
    if (isGuess && field.type.status) guessed.add(own[0] ?? -1);
    if (isGuess && (field.type.status || field.name.startsWith("to."))) continue;
    const weights =
      field.type.kind === "weight" ? pathsOf(field.spec).flatMap((path) => columns.measured(path, "weight")) : [];
    const others = [...pathsOf(field.spec, true).flatMap(columnsAt), ...weights.map(({ unitColumn }) => unitColumn)];
    for (const index of [...own, ...others]) read.add(index);
  }
  for (const index of [...settings.otherPaths, ...mapping.filterPaths].flatMap(columnsAt)) read.add(index);
  return { read, guessed };
}
