import type { Decimal } from "decimal.js";
import type { Row, Table } from "../../files/index.js";
import { isDecimal } from "../../values/number.js";
import { error, type Problem, quote, warning } from "../../values/problem.js";
import { columnsOf, type Mapping } from "../fields/mapping.js";
import { repeatedRow, sameCells } from "./cells.js";
import { Columns, type Link, TableRow } from "./columns.js";
import { groupsOf, type Survey } from "./groups.js";
import type { Roles } from "./roles.js";

export interface TableOrder {
  readonly record: TableRow;
  readonly problems: Problem[];
}

export interface OrderTable {
  readonly table: Table;
  readonly mapping: Mapping;
  readonly roles: Roles;
  readonly survey: Survey;
}

/** A table's orders: each has the first value that its rows give for a column, and those rows as its lines. */
export function* tableOrders(input: OrderTable, links: ReadonlyMap<string, Link>): Generator<TableOrder> {
  const { table, mapping, roles, survey } = input;
  const weightsOf = (owner: string) => (survey.weightOf === owner ? roles.eitherWeight : []);
  const ofOrder = new Columns(table, links, [...roles.notOrder, ...weightsOf("line")]);
  const ofLine = new Columns(table, links, [...roles.notLine, ...weightsOf("order")]);
  const lineColumns = [...roles.line, ...weightsOf("line")];
  const unclear = survey.weightOf ? [] : roles.eitherWeight;
  const compare = comparer(mapping, ofOrder, unclear);
  const quantity = mapping.item.find(({ name }) => name === "quantity");

  for (const group of groupsOf(table, roles, survey)) {
    const problems: Problem[] = [];
    for (const rows of group.length === 1 ? [group] : copiesIn(group, table, lineColumns.length > 0, problems)) {
      const first = rows[0] as Row;
      const all = rows.map(({ cells, row }) => new TableRow(ofLine, cells, row));
      const record = new TableRow(ofOrder, rows.length === 1 ? first.cells : merged(rows), first.row);
      record.rows = all;
      if (lineColumns.length > 0) record.lines = all.filter(({ cells }) => lineColumns.some((column) => cells[column]));
      for (const { problem } of rows) if (problem) problems.push(problem);
      if (rows.length > 1 && problems.length === 0) problems.push(...compare(rows));
      const weight = unclear.find((column) => record.cells[column]);
      if (weight !== undefined && problems.length === 0) {
        const units = record.lines?.map((line) => quantity?.read(line, undefined)) ?? [];
        if (units.length > 1 || (isDecimal(units[0]) && (units[0] as Decimal).greaterThan(1)))
          record.unclearWeight = unclearWeight(record, weight);
      }
      yield { record, problems };
    }
  }
}

/** Says how a column of weights was read, where its header does not. */
export function weightNotes({ table, roles, survey }: OrderTable): Problem[] {
  const [column] = roles.eitherWeight;
  if (column === undefined || survey.weightOf !== "line") return [];
  const message = `${quote(table.headers[column])} differs between the rows of an order, and is read as the weight of one unit`;
  const help =
    'call the column Item Weight to confirm that, or Line Weight if it is for the whole quantity; keep its unit, as in "Item Weight (lb)"';
  return [
    warning("table/unit-weight", message, {
      location: { file: table.name, line: table.headerRow, column: column + 1 },
      help,
    }),
  ];
}

function merged(rows: readonly Row[]): string[] {
  const cells = [...(rows[0]?.cells ?? [])];
  for (const { cells: later } of rows.slice(1))
    for (let column = 0; column < cells.length; column++) cells[column] ||= later[column] ?? "";
  return cells;
}

/** Exports that overlap, pasted into one file, have an order twice. Its copies are told apart, so as not to double it. */
function copiesIn(rows: Row[], table: Table, hasLines: boolean, problems: Problem[]): Row[][] {
  const first = rows[0] as Row;
  const period = rows.findIndex((row, index) => index > 0 && sameCells(row, first));
  const again = rows[period];
  if (!again) return [rows];
  const repeats = rows.length % period === 0 && rows.every((row, index) => sameCells(row, rows[index % period]));
  if (repeats && (!hasLines || period > 1 || again.row > first.row + 1))
    return Array.from({ length: rows.length / period }, (_, copy) => rows.slice(copy * period, (copy + 1) * period));
  problems.push(repeatedRow(table.name, first, again));
  return [rows];
}

/** Finds where the rows of one order give different values for a fact of the order. */
function comparer(mapping: Mapping, columns: Columns, exempt: readonly number[]): (rows: readonly Row[]) => Problem[] {
  const checks = mapping.order
    .filter(({ name, type }) => !type.list && name !== "description" && name !== "id")
    .flatMap((field) => columnsOf(field, columns).map((column) => ({ field, column })))
    .filter(({ column }) => !exempt.includes(column));
  const spelled = (value: unknown) => JSON.stringify(value)?.toLowerCase().replace(/\s+/g, " ");
  return (rows) => {
    for (const { field, column } of checks) {
      let first: Row | undefined;
      for (const row of rows) {
        const cell = row.cells[column];
        if (!cell) continue;
        first ??= row;
        if (cell === first.cells[column]) continue;
        const whole = merged(rows);
        const [a, b] = [first, row].map(({ cells }) =>
          spelled(field.read(new TableRow(columns, whole.with(column, cells[column] ?? ""), 0), undefined)),
        );
        if (a === b) continue;
        const values = `${quote(first.cells[column])} in row ${first.row} and ${quote(cell)} in row ${row.row}`;
        return [
          error("order/rows-disagree", `${quote(columns.headers[column])} is ${values}`, {
            field: field.name,
            location: { file: columns.file, line: row.row, column: column + 1 },
            help: "make the rows of one order agree, or give each parcel an id of its own",
          }),
        ];
      }
    }
    return [];
  };
}

function unclearWeight(record: TableRow, column: number): Problem {
  const header = record.columns.headers[column] ?? "";
  return error("order/unclear-weight", `${quote(header)} could be the weight of the whole order, or of one unit`, {
    field: "weight",
    location: record.locate(column),
    help: `call the column ${quote(`Order ${header}`)} or ${quote(`Item ${header}`)}, or map \`weight\` or \`items.weight\` to it under \`fields\``,
  });
}
