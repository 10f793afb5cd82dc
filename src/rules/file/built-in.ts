import { basename, join } from "node:path";
import { packageRoot } from "../../values/package-root.js";
import { builtInTexts } from "./built-in-texts.js";
import { type RuleDocument, textDocument } from "./document.js";

/** A way to parse each built-in file, by its name. In a bundle, a file's place is given as `dazzle-rules/rules/…`. */
export function builtInDocuments(kind: "layer" | "sources"): Map<string, () => RuleDocument> {
  const folder = join(packageRoot() ?? "dazzle-rules", "rules");
  return new Map(
    builtInTexts()[kind].map(({ path, text }) => [
      basename(path, ".json"),
      () => textDocument(text, join(folder, path), true),
    ]),
  );
}
