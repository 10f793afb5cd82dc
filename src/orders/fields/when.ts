import { Fault, quote } from "../../values/problem.js";
import { matchesWildcard } from "../../values/wildcard.js";
import { type Columns, TableRow } from "../table/columns.js";
import { type PathReader, parsePath } from "./path.js";
import type { SpecReporter, When } from "./spec.js";

export const NOTHING = () => undefined;

/** A path's reader. For a table it goes straight to the column, and is `NOTHING` if there is none. */
export function pathIn(columns: Columns | undefined, path: string, report: SpecReporter): PathReader {
  const read = parsePath(path);
  if (read instanceof Fault) {
    report([], `${quote(path)} ${read.message}`, read.help);
    return NOTHING;
  }
  if (!columns || leavesRow(columns, path)) return read;
  const index = columns.find(path);
  return index === -1 ? NOTHING : (record) => (record instanceof TableRow && record.cells[index]) || undefined;
}

/** Whether a path leads to a joined row or to the order's lines. */
export function leavesRow({ links }: Columns, path: string): boolean {
  const [, first = "", next] = /^(?:\$\.)?([^.[]*)(.?)/.exec(path) ?? [];
  return next !== "" && (links.has(first) || (first === "items" && next === "["));
}

/** Tests a record: each path must have one of its values. `null` stands for nothing, and `*` for anything else. */
export function whenTest(when: When, columns: Columns | undefined, report: SpecReporter): (record: unknown) => boolean {
  const tests = Object.entries(when).flatMap(([path, wanted]) => {
    const read = pathIn(columns, path, (_, message, help) => report([path], message, help));
    const patterns = [wanted].flat().flatMap((value) => (value === null ? [] : String(value).trim().toLowerCase()));
    const mayLack = [wanted].flat().some((value) => value === null || value === "");
    if (read === NOTHING && mayLack) return [];
    return (record: unknown) => {
      const value = read(record);
      const text = value === undefined ? "" : textOf(value);
      return text === "" ? mayLack : patterns.some((pattern) => pattern === "*" || matchesWildcard(text, pattern));
    };
  });
  return (record) => tests.every((test) => test(record));
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.some((entry) => entry !== undefined) ? "[]" : "";
  return typeof value === "object" ? "{}" : String(value).trim().toLowerCase();
}
