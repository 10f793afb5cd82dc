import { headerKey } from "../../files/index.js";
import type { Location } from "../../values/problem.js";
import { matchesWildcard } from "../../values/wildcard.js";
import { columnsOf, type Field } from "../fields/mapping.js";
import { pathsOf } from "../fields/spec.js";
import { TableRow } from "../table/columns.js";
import type { Topic } from "./topics/topic.js";
import { ZERO_OR_NO } from "./value.js";

export interface Unread {
  /** The header, or the path from the record or from its line. */
  readonly name: string;
  readonly topic: Topic;
  readonly value: string;
  /** The row, line or object that has it. */
  readonly owner: object;
  readonly inLine?: boolean;
  /** A plain table's source has acted on it, if it knew what the value means. */
  readonly guessed?: boolean;
  /** It counts only if it says that the order is cancelled or has shipped. */
  readonly onlyIfClosed?: boolean;
  /** It is one of a list of names and values, which no path can pick out. */
  readonly hasNoPath?: boolean;
  /** A field reads it too, but without its unit. */
  readonly replacesField?: boolean;
  readonly location?: Location;
}

export interface UnreadSettings {
  /** Names and patterns from `ignore`. */
  readonly ignored: readonly string[];
  /** Paths that rules and joins read from the record itself. */
  readonly otherPaths: readonly string[];
  /** The fields are only guesses at a plain table, so a second column for one fact may be another thing. */
  readonly guessed: boolean;
  /** Whether a JSON record looks like the export of a built-in source. */
  readonly isKnownExport: (record: object) => boolean;
}

export function isIgnored(names: readonly string[], { ignored }: UnreadSettings): boolean {
  return ignored.some((pattern) =>
    names.some(
      (name) => headerKey(name) === headerKey(pattern) || matchesWildcard(name.toLowerCase(), pattern.toLowerCase()),
    ),
  );
}

/** The names in a path, without its indexes. */
export const stepsOf = (path: string) =>
  path
    .replace(/^\$/, "")
    .split(/[.[\]'"*]+/)
    .filter((step) => !/^\d*$/.test(step));

export const isZero = ({ value }: Unread) => ZERO_OR_NO.test(value);

/** The header or key by which a field finds its value in this row or object. */
export function nameOf(field: Field, owner: object): string | undefined {
  if (owner instanceof TableRow) return owner.columns.headers[columnsOf(field, owner.columns)[0] ?? -1];
  return pathsOf(field.spec)[0];
}
