import { resolve } from "node:path";
import { readTableSync, type Table } from "../files/index.js";
import { pathIn } from "../orders/fields/when.js";
import { withAliases } from "../orders/table/aliases.js";
import { Columns, type Link, TableRow } from "../orders/table/columns.js";
import { JoinedTable } from "../orders/table/joined.js";
import { rolesOf } from "../orders/table/roles.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { Join } from "../rules/sections/joins.js";
import { isRecord } from "../values/is-record.js";
import { error, InputError, type Problem, quote, warning } from "../values/problem.js";
import { headerList } from "./messages.js";
import { columnNotes, headersOf, type ReadTable } from "./tables.js";

interface Joined {
  readonly name: string;
  readonly table: JoinedTable;
  readonly keyOf: (record: unknown) => unknown;
  /** Its rows are the order's lines. */
  readonly isLines: boolean;
}

interface JoinSet {
  readonly links: ReadonlyMap<string, Link>;
  readonly joined: readonly Joined[];
}

/** Gives orders the rows of second tables: those of `joins`, and tables of lines that were given with the orders. */
export class Joiner {
  /** The tables given with the orders that hold none, until a join takes them. */
  readonly spare: Set<ReadTable>;
  readonly notes: Problem[] = [];
  readonly #sets = new Map<RuleSet, JoinSet>();
  readonly #ids: readonly ReadonlyMap<string, unknown>[] | undefined;

  /** `ids` has those of every order, if they are known beforehand. */
  constructor(spare: readonly ReadTable[], ids: readonly ReadonlyMap<string, unknown>[] | undefined) {
    this.spare = new Set(spare);
    this.#ids = ids;
  }

  links(rules: RuleSet): ReadonlyMap<string, Link> {
    return this.#setFor(rules).links;
  }

  /** Gives an order its lines and joined rows, and tells what is wrong with them. */
  attach(record: unknown, rules: RuleSet): Problem[] | undefined {
    const { joined } = this.#setFor(rules);
    if (joined.length === 0 || !isRecord(record)) return undefined;
    const problems = new Set<Problem | undefined>();
    let lines = record instanceof TableRow ? (record.lines ?? []) : [];
    const found = joined.filter(({ isLines }) => isLines).map((each) => ({ ...each, key: each.keyOf(record) }));
    const [first, ...repeats] = found.filter(({ table, key }) => table.rowsFor(key).length > 0);
    if (first) {
      lines = first.table.rowsFor(first.key);
      problems.add(first.table.problemFor(first.key, false));
      const spelled = ({ table, key }: typeof first) => JSON.stringify(table.rowsFor(key));
      const rival = repeats.find((other) => spelled(other) !== spelled(first));
      if (rival) problems.add(twoListings(lines, rival.table.rowsFor(rival.key)));
      if (record instanceof TableRow) record.lines = lines;
      else record[first.name] = lines;
    }
    for (const { name, table, keyOf, isLines } of joined) {
      if (isLines) continue;
      for (const row of [record, ...lines]) problems.add(table.problemFor(keyOf(row), true));
      if (!(record instanceof TableRow)) record[name] ??= table.rowsFor(keyOf(record))[0];
    }
    return [...problems].filter((problem) => problem !== undefined);
  }

  #setFor(rules: RuleSet): JoinSet {
    const set = this.#sets.get(rules) ?? this.#open(rules);
    this.#sets.set(rules, set);
    return set;
  }

  #open(rules: RuleSet): JoinSet {
    const { mapping } = rules.reader;
    const links = new Map<string, Link>();
    const joined: Joined[] = [];
    const add = (name: string, table: Table, key: number, keyOf: Joined["keyOf"], isLines: boolean) => {
      const { keys, names } = rolesOf(new Columns(table), mapping);
      const isKey = (id: string) => this.#ids?.some((ids) => ids.has(id)) === true;
      const rows = new JoinedTable(table, key, links, isLines ? { ids: keys, names, isKey } : {});
      joined.push({ name, table: rows, keyOf, isLines });
      links.set(name, (row) => (isLines ? row.lines : rows.rowsFor(keyOf(row))[0]));
      this.notes.push(...table.warnings, ...(isLines ? columnNotes({ table, rules }) : []));
      return rows;
    };
    const holdsLines = ({ name }: Join) => mapping.linePaths.includes(name);
    const id = mapping.order.find(({ name }) => name === "id");
    for (const join of rules.joins.toSorted((a, b) => Number(holdsLines(b)) - Number(holdsLines(a)))) {
      const table = this.#tableOf(join, rules, holdsLines(join));
      const keyOf = pathIn(undefined, join.on, () => {});
      const rows = add(join.name, table, keyColumn(table, join), keyOf, holdsLines(join));
      if (holdsLines(join) && id?.spec === join.on) this.#noteStrays(rows);
    }
    for (const given of this.spare) {
      const { table, roles } = given;
      const [key] = roles.id;
      if (given.rules !== rules || key === undefined || roles.line.length === 0) continue;
      this.spare.delete(given);
      const name = mapping.linePaths[0] ?? "items";
      this.#noteStrays(add(name, table, key, (record) => id?.read(record, undefined), true));
    }
    return { links, joined };
  }

  #tableOf(join: Join, rules: RuleSet, isLines: boolean): Table {
    const { name, file, key } = join;
    if (file !== undefined) {
      for (const given of this.spare) if (resolve(given.file.name) === resolve(file)) this.spare.delete(given);
      const table = readTableSync(file, headersOf(rules), `table of the join "${name}"`);
      return isLines ? withAliases(table, rules.reader.mapping.item) : table;
    }
    const fitting = [...this.spare].filter(({ table }) => new Columns(table).find(key) !== -1);
    const given =
      fitting.find(({ file }) => file.name.toLowerCase().includes(name.toLowerCase())) ??
      fitting.find(({ roles }) => roles.id.length > 0 === isLines) ??
      fitting[0];
    if (given && this.spare.delete(given)) return given.table;
    throw new InputError(
      error("no-join-file", `the join "${name}" needs a table with the column ${quote(key)}, and none was given`, {
        help: "give it after the order file, or name it as the join's `file`",
      }),
    );
  }

  #noteStrays(table: JoinedTable): void {
    const strays = this.#ids ? table.strays(this.#ids.flatMap((ids) => [...ids.keys()])) : [];
    if (strays.length === 0) return;
    const count = strays.length === 1 ? "1 line belongs" : `${strays.length} lines belong`;
    this.notes.push(
      warning("table/stray-lines", `${count} to none of the orders; this is the first`, {
        location: strays[0]?.locate(),
        help: "check that both files cover the same orders, and spell their ids alike",
      }),
    );
  }
}

function keyColumn(table: Table, { name, key }: Join): number {
  const column = new Columns(table).find(key);
  if (column !== -1) return column;
  throw new InputError(
    error("bad-join", `the table of the join "${name}" has no column ${quote(key)}`, {
      location: { file: table.name, line: table.headerRow },
      help: `its columns are ${headerList(table)}; name the right one as the join's \`key\``,
    }),
  );
}

function twoListings([first]: readonly TableRow[], [second]: readonly TableRow[]): Problem {
  return error("order/join-ambiguous", `the order has other lines here than in ${first?.columns.file}`, {
    location: second?.locate(),
    help: "give only the newer file, or put all of the order's lines in one",
  });
}
