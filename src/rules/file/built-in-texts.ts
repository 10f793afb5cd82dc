// The build replaces this module with what its function gives, so that a bundle needs no rules/ folder.
import { relative } from "node:path";
import { readText } from "../../values/files.js";
import { packagePath } from "../../values/package-root.js";
import { jsonFiles } from "./json-files.js";

/** The built-in rule files, each with its path from `rules/`. */
export function builtInTexts(): Record<"layer" | "sources", { path: string; text: string }[]> {
  const rules = packagePath("rules");
  const read = (file: string) => ({
    path: relative(rules, file).replaceAll("\\", "/"),
    text: readText(file, "rule file"),
  });
  return {
    layer: jsonFiles(rules)
      .filter((file) => !file.endsWith("schema.json"))
      .map(read),
    sources: jsonFiles(packagePath("rules", "sources")).map(read),
  };
}
