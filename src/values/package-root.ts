import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** A file that ships with this package, wherever the package is installed and however it is bundled. */
export function packagePath(...parts: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve("dazzle-rules/package.json")), ...parts);
}
