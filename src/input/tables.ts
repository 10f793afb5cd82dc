import type { Table, TableFile } from "../files/index.js";
import { pathsOf } from "../orders/fields/spec.js";
import { withAliases } from "../orders/table/aliases.js";
import { Columns } from "../orders/table/columns.js";
import { knownHeaders, type Roles, rolesOf } from "../orders/table/roles.js";
import type { RuleSet } from "../rules/rule-set.js";
import { builtInSource, everyBuiltIn, type Source, SPREADSHEET, sourceWith } from "../rules/sources/source.js";
import { type Problem, quote, warning } from "../values/problem.js";
import { notApplied, readAsSpreadsheet } from "./messages.js";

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

function sourceByHeaders(file: TableFile, candidates: readonly Source[]): string | undefined {
  const marks = new Columns(file.findTable(candidates.flatMap(({ recognise }) => recognise.flat())));
  // Only its punctuation tells ShipStation's `Order - Number` from anybody's `Order Number`.
  const spelling = (header: string) => header.normalize("NFKC").toLowerCase();
  const spelled = marks.headers.map(spelling);
  const has = (mark: string) => (mark[0] === "=" ? spelled.includes(spelling(mark.slice(1))) : marks.find(mark) !== -1);
  return sourceWith(candidates, has);
}

/** Finds a file's source by its headers, and then the table that the source's rules read. */
export function readTable(file: TableFile, { sources }: RuleSet, forced: string | undefined): ReadTable {
  const notes: Problem[] = [];
  const named = sources.rulesFor(forced).source;
  // Who says "shopify" of a table means Shopify's CSV.
  const sibling = builtInSource(`${named}-csv`);
  let source = forced;
  if (sibling) source = sourceByHeaders(file, [sibling]) ?? source;
  else if (forced === undefined && !sources.settled) {
    const alike = sourceByHeaders(file, sources.candidates());
    source = alike && sources.recognises ? alike : sources.forPlainTable;
    if (alike && !sources.recognises) notes.push(notApplied(file.name, alike));
  } else if (forced === undefined && named === SPREADSHEET) {
    const alike = sourceByHeaders(file, everyBuiltIn());
    if (alike) notes.push(readAsSpreadsheet(file.name, alike));
  }
  const rules = sources.rulesFor(source);
  const { order, item } = rules.reader.mapping;
  const table = withAliases(sources.tableFor(rules, file.findTable(headersOf(rules))), [...order, ...item]);
  const columns = new Columns(table);
  const keys = rules.joins.map(({ on }) => on);
  const roles = rolesOf(columns, rules.reader.mapping, keys);
  return { file, table, source, rules, roles, notes };
}

/** Warnings about columns of a table of orders or lines that may not be read as they were meant. */
export function columnNotes(given: Pick<ReadTable, "table" | "rules">): Problem[] {
  return bareWeightNotes(given);
}

/** Ounces are right for our own form, but a sheet that says only `Weight` may well mean pounds. */
function bareWeightNotes({ table, rules }: Pick<ReadTable, "table" | "rules">): Problem[] {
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
