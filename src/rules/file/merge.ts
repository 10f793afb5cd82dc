import { isDeepStrictEqual } from "node:util";
import { formatLocation } from "../../values/problem.js";
import type { Site } from "./site.js";

/** A named thing that one rule file gives: a field, a condition, a setting. */
export interface Entry<T = unknown> {
  readonly name: string;
  readonly value: T;
  readonly site: Site;
}

export function entriesOf<T>(table: Readonly<Record<string, T>> | undefined, site: Site): Entry<T>[] {
  return Object.entries(table ?? {}).map(([name, value]) => ({ name, value, site: site.at(name) }));
}

/** The entries of one layer's files. Two files of a layer may not disagree, since their order must never decide. */
export function agreeing<E extends Entry>(entries: readonly E[]): E[] {
  const seen = new Map<string, E>();
  for (const entry of entries) {
    const other = seen.get(entry.name);
    if (other && !isDeepStrictEqual(other.value, entry.value)) {
      const message = `gives \`${entry.name}\`, and so does ${formatLocation(other.site.location)}, differently`;
      entry.site
        .about("the rule file")
        .report("layer-conflict", message, "keep one, or let one file extend the other", "key");
    }
    seen.set(entry.name, entry);
  }
  return [...seen.values()];
}

/** Entries by name, a later layer's in place of an earlier one's. */
export function merged<E extends Entry>(layers: readonly (readonly E[])[]): Map<string, E> {
  return new Map(layers.flatMap(agreeing).map((entry) => [entry.name, entry]));
}
