import type { Problem } from "../../values/problem.js";
import { columnsOf, type Mapping } from "../fields/mapping.js";
import { TableRow } from "./columns.js";

/** A problem with the cell that it is about, if its order came from a table. */
export function located(problem: Problem, record: unknown, mapping: Mapping): Problem {
  if (problem.location || problem.field === undefined || !(record instanceof TableRow)) return problem;
  const [, index, name = problem.field] = /^items\[(\d+)\]\.(.+)$/.exec(problem.field) ?? [];
  const row = index === undefined ? record : (mapping.lines(record) as TableRow[] | undefined)?.[Number(index)];
  const field = (index === undefined ? mapping.order : mapping.item).find((known) => known.name === name);
  if (!row || !field) return problem;
  const columns = columnsOf(field, row.columns);
  const column = columns.find((candidate) => row.cells[candidate]) ?? columns[0];
  return column === undefined ? problem : { ...problem, location: row.locate(column) };
}
