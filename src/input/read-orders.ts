import { type DataInput, type JsonFile, openDataFile } from "../files/index.js";
import { pathsOf } from "../orders/fields/spec.js";
import { FileRecord } from "../orders/order.js";
import { survey } from "../orders/table/groups.js";
import { type OrderTable, tableOrders, weightNotes } from "../orders/table/table-orders.js";
import { assertRuleSet } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { Joiner } from "./joiner.js";
import { jsonOrders } from "./json-orders.js";
import { noColumn, noRows } from "./messages.js";
import { columnNotes, type ReadTable, readTable } from "./tables.js";

/** A path, `-` for standard input, or a file that is already in memory. */
export type OrderFile = string | { readonly name: string; readonly bytes: Uint8Array };

export interface ReadOptions {
  /** The order system that the files are from, or the path of a source file; recognised if absent. */
  readonly source?: string;
}

/**
 * The orders of JSON, JSON Lines, CSV, TSV and xlsx files, for `compile`. They are read as they are asked for.
 * A file that cannot be used is an `InputError`; a row that cannot be read holds its order.
 */
export function readOrders(
  files: OrderFile | readonly OrderFile[],
  rules: RuleSet,
  { source }: ReadOptions = {},
): Iterable<unknown> {
  assertRuleSet(rules);
  rules.sources.rulesFor(source);
  const opened = [files].flat().map((input: DataInput) => {
    const file = openDataFile(input, "order file", "orders");
    return file.kind === "json" ? file : readTable(file, rules, source);
  });
  return { [Symbol.iterator]: () => recordsOf(opened, rules, source) };
}

function* recordsOf(
  opened: readonly (JsonFile | ReadTable)[],
  rules: RuleSet,
  source: string | undefined,
): Generator<FileRecord> {
  const tables = opened.filter((file) => "table" in file);
  const surveys = new Map(
    tables.filter(holdsOrders).map((given) => [given, survey(given.table, given.roles)] as const),
  );
  const ids = tables.length === opened.length ? [...surveys.values()].map(({ ends }) => ends) : undefined;
  const joiner = new Joiner(
    tables.filter((given) => !surveys.has(given)),
    ids,
  );
  for (const given of surveys.keys()) joiner.links(given.rules);
  if (!ids) joiner.links(rules.sources.rulesFor(source));
  for (const { table, rules, roles } of joiner.spare) {
    throw roles.id.length === 0
      ? noColumn(table, rules, "id", "the order's id")
      : noColumn(table, rules, "to.address1", "the street address");
  }

  for (const file of opened) {
    if ("table" in file) {
      const found = surveys.get(file);
      if (found) yield* tableRecords(file, { ...file, mapping: file.rules.reader.mapping, survey: found }, joiner);
    } else yield* jsonOrders(file, rules, source, joiner);
  }
}

/** An address may also be in a joined table, such as one of customers. */
function holdsOrders({ roles, rules }: ReadTable): boolean {
  const street = rules.reader.mapping.order.find(({ name }) => name === "to.address1");
  const join = rules.joins.find(({ name }) => pathsOf(street?.spec).some((path) => path.startsWith(`${name}.`)));
  return roles.id.length > 0 && (roles.street.length > 0 || (join !== undefined && roles.links.includes(join.on)));
}

function* tableRecords(given: ReadTable, input: OrderTable, joiner: Joiner): Generator<FileRecord> {
  const { table, rules, source } = given;
  const notes = [...given.notes, ...table.warnings, ...joiner.notes, ...columnNotes(given), ...weightNotes(input)];
  let count = 0;
  for (const { record, problems } of tableOrders(input, joiner.links(rules))) {
    const joined = joiner.attach(record, rules);
    count++;
    yield new FileRecord(record, {
      location: record.locate(),
      problems: joined ? [...problems, ...joined] : problems,
      source,
      notes,
    });
  }
  if (count === 0) throw noRows(table);
}
