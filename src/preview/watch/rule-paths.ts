import { readLayers, resolveFrom } from "../../rules/file/layers.js";

/**
 * The files and folders that rules are loaded from: those given, and whatever they extend or take products from.
 * It reads as far as it can, so a broken or missing file is among them.
 */
export function rulePathsBehind(given: readonly string[]): string[] {
  const named = readLayers(given, [])
    .flat()
    .flatMap(({ document, sections }) =>
      [sections.extends, sections.products]
        .flat(Number.POSITIVE_INFINITY)
        .flatMap((path) => (typeof path === "string" ? resolveFrom(document, path) : [])),
    );
  return [...given, ...named];
}
