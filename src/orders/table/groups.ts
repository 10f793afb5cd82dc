import type { Row, Table } from "../../files/index.js";
import { MAX_HELD_CELLS } from "../../files/limits.js";
import { error, InputError } from "../../values/problem.js";
import { MAX_ITEMS } from "../order.js";
import { dataRows, slidKey } from "./cells.js";
import type { Roles } from "./roles.js";

/** What a first pass over a table tells, so that the second need hold only the orders that are not yet whole. */
export interface Survey {
  /** The last row of each order, by id. */
  readonly ends: ReadonlyMap<string, number>;
  /** The ids of unreadable rows, by row. */
  readonly slid: ReadonlyMap<number, string>;
  /** Whose the weight is in a column that could be either's, if the table shows it. */
  readonly weightOf: "order" | "line" | undefined;
}

const firstOf = (cells: readonly string[], columns: readonly number[]) => {
  for (const column of columns) if (cells[column]) return cells[column];
  return "";
};

/** Gives each row's order id in turn. A line with neither id nor address goes on from the row above, as merged cells do. */
function idReader({ id, street, names }: Roles): (cells: readonly string[]) => string {
  let previous = "";
  return (cells) => {
    const own = firstOf(cells, id);
    if (own !== "" || firstOf(cells, street) !== "" || firstOf(cells, names) === "") previous = own;
    return previous;
  };
}

export function survey(table: Table, roles: Roles): Survey {
  const { id: ids, street, names, eitherWeight } = roles;
  const ends = new Map<string, number>();
  const unreadable: Row[] = [];
  const weights = new Map<string, string>();
  const shown = { line: false, order: false, repeated: false };
  const idOf = idReader(roles);
  for (const row of dataRows(table, [...ids, ...street, ...names, ...eitherWeight], ids, names)) {
    const id = idOf(row.cells);
    if (row.problem && ids[0] !== 0) {
      if (unreadable.push(row) * row.cells.length > MAX_HELD_CELLS) throw new InputError(row.problem);
      continue;
    }
    ends.set(id, row.row);
    if (eitherWeight.length === 0 || shown.line || id === "" || row.problem) continue;
    const [first, weight] = [weights.get(id), eitherWeight.map((column) => row.cells[column]).join("")];
    if (first === undefined) weights.set(id, weight);
    else if (weight === "") shown.order ||= first !== "" && firstOf(row.cells, street) === "";
    else if (weight === first) shown.repeated = true;
    else shown.line ||= first !== "";
  }
  const slid = new Map<number, string>();
  for (const { cells, row } of unreadable) {
    const id = slidKey(cells, ids[0] ?? 0, (key) => ends.has(key));
    slid.set(row, id);
    ends.set(id, Math.max(row, ends.get(id) ?? 0));
  }
  return { ends, slid, weightOf: shown.line ? "line" : shown.order && !shown.repeated ? "order" : undefined };
}

/** The rows of each order, in the order of their first rows. A row with no id is an order by itself. */
export function* groupsOf(table: Table, roles: Roles, { ends, slid }: Survey): Generator<Row[]> {
  const waiting = new Map<string | number, { rows: Row[]; end: number }>();
  const idOf = idReader(roles);
  let held = 0;
  for (const row of dataRows(table, roles.used, roles.keys, roles.names)) {
    const read = idOf(row.cells);
    const id = (row.problem && slid.get(row.row)) ?? read;
    const end = id === "" ? row.row : (ends.get(id) ?? row.row);
    if (waiting.size === 0 && end <= row.row) {
      yield [row];
      continue;
    }
    const group = waiting.get(id || row.row);
    if (!group) waiting.set(id || row.row, { rows: [row], end });
    // One row over the limit is enough to hold the order.
    else if (group.rows.length <= MAX_ITEMS) group.rows.push(row);
    else continue;
    if (++held * row.cells.length > MAX_HELD_CELLS) throw tooMuchHeld(table.name, "sort the rows by order");
    if (end > row.row) continue;
    for (const [key, { rows, end }] of waiting) {
      if (end > row.row) break;
      waiting.delete(key);
      held -= rows.length;
      yield rows;
    }
  }
  for (const { rows } of waiting.values()) yield rows;
}

export function tooMuchHeld(file: string, help: string): InputError {
  const limit = MAX_HELD_CELLS.toLocaleString("en-US");
  const message = `more than the limit of ${limit} cells would have to be kept in memory at once`;
  return new InputError(error("too-large", message, { location: { file }, help: `${help}, or split the file` }));
}
