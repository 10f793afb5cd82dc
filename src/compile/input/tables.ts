import { pathsOf } from "../../orders/fields/spec.js";
import type { Table, TableFile } from "../../orders/files/index.js";
import { Columns } from "../../orders/table/columns.js";
import { knownHeaders, type Roles, rolesOf } from "../../orders/table/roles.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { type Problem, quote, warning } from "../../values/problem.js";
import { notApplied } from "./messages.js";

/** A table file, with the rules that read it. */
export interface ReadTable {
  readonly file: TableFile;
  readonly table: Table;
  readonly source: string | undefined;
  readonly rules: RuleSet;
  readonly roles: Roles;
  readonly notes: Problem[];
}

/** The headers that these rules may read in a table. */
export function headersOf({ reader, joins }: RuleSet): (header: string) => boolean {
  return knownHeaders([...reader.mapping.paths, ...joins.flatMap(({ on, key }) => [on, key])]);
}

/** Finds a file's source by its headers, and then the table that the source's rules read. */
export function readTable(file: TableFile, { sources }: RuleSet, forced: string | undefined): ReadTable {
  const notes: Problem[] = [];
  let source = forced;
  if (source === undefined && !sources.settled) {
    const marks = new Columns(file.findTable(sources.candidates().flatMap(({ recognise }) => recognise.flat())));
    const alike = sources.matching((header) => marks.find(header) !== -1);
    source = alike && sources.recognises ? alike : sources.forPlainTable;
    if (alike && !sources.recognises) notes.push(notApplied(file.name, alike));
  }
  const rules = sources.rulesFor(source);
  const table = file.findTable(headersOf(rules));
  const columns = new Columns(table);
  const keys = rules.joins.map(({ on }) => on);
  const roles = rolesOf(columns, rules.reader.mapping, keys);
  return { file, table, source, rules, roles, notes };
}

/** Ounces are right for our own form, but a sheet that says only `Weight` may well mean pounds. */
export function bareWeightNotes({ table, rules }: Pick<ReadTable, "table" | "rules">): Problem[] {
  const { order, item } = rules.reader.mapping;
  const columns = new Columns(table);
  const guessed = [...order, ...item].filter(({ name, own }) => name === "weight" && !own);
  const bare = guessed
    .flatMap(({ spec }) => pathsOf(spec).flatMap((path) => columns.measured(path, "weight")))
    .filter(({ unit, unitColumn, index }) => !unit && unitColumn === -1 && /[A-Z]/.test(table.headers[index] ?? ""));
  let looked = 0;
  for (const { cells, row } of bare.length > 0 ? table.rows : []) {
    const column = bare.find(({ index }) => /^[\d.,]+$/.test(cells[index] ?? ""))?.index;
    if (++looked > 1000) break;
    if (column === undefined) continue;
    const header = table.headers[column];
    return [
      warning("table/no-unit", `${quote(header)} names no unit, so ${cells[column]} is read as ounces`, {
        location: { file: table.name, line: row, column: column + 1 },
        help: `call the column "${header} (oz)" or "${header} (lb)"`,
      }),
    ];
  }
  return [];
}
