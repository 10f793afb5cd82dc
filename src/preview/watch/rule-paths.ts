import { type LoadedFile, readLayers, resolveFrom } from "../../rules/file/layers.js";
import { isRecord } from "../../values/is-record.js";

/**
 * The files and folders that rules are loaded from: those given, what they extend, their source files, and their
 * product and joined tables. It reads as far as it can, so a broken or missing file is among them.
 */
export function rulePathsBehind(given: readonly string[]): string[] {
  const [rules, others] = [new Set(given), new Set<string>()];
  // A source file that is added here gets its own turn. A built-in source's name is just a file that is not there.
  for (const path of rules) {
    for (const file of readLayers([path], []).flat()) {
      const { source, extends: extended, products, joins = {} } = file.sections;
      const tables = Object.values(joins).map((join) => isRecord(join) && join.file);
      for (const named of pathsIn(file, source)) rules.add(named);
      for (const named of pathsIn(file, extended, products, tables)) others.add(named);
    }
  }
  return [...rules, ...others];
}

function pathsIn({ document }: LoadedFile, ...values: unknown[]): string[] {
  return values
    .flat(Number.POSITIVE_INFINITY)
    .flatMap((path) => (typeof path === "string" ? resolveFrom(document, path) : []));
}
