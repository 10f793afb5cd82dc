import { existsSync } from "node:fs";
import { relative } from "node:path";
import { resolveFrom } from "../rules/file/layers.js";
import type { RuleSet } from "../rules/rule-set.js";
import { commandLine } from "./terminal.js";

/** How to give products their weights, which depends on how far the shop has come. */
export function weightsHelp(rules: RuleSet): string {
  if (rules.files.length === 0) return "`init` writes a rule file, and a table for the weights";
  const tables = productTables(rules);
  const unused = existsSync("products.csv") ? "missing-weights.csv" : "products.csv";
  const write = `\`compile --missing-weights ${unused}\``;
  return tables.length > 0
    ? `fill in the weights, such as 9 oz, in ${tables.join(" or ")}; if rows are missing, ${write} writes them`
    : `${write} writes them to a table; fill in the weights, such as 9 oz,\n  and name the table in the rule file: "products": "${unused}"`;
}

function productTables({ layers }: RuleSet): string[] {
  return layers.flat().flatMap(({ document, sections }) =>
    [sections.products].flat().flatMap((table) => {
      const file = typeof table === "string" ? table : (table as { file?: unknown } | undefined)?.file;
      return typeof file === "string" ? relative(".", resolveFrom(document, file)) : [];
    }),
  );
}

export function noRulesYet(orderPaths: readonly string[]): string {
  const file = orderPaths.find((path) => path !== "-") ?? "FILE";
  return `There is no rule file here yet. Make one for these orders with: ${commandLine("init", file)}`;
}
