import { readdirSync } from "node:fs";
import { join } from "node:path";

/** A folder's rule files, by name. Names that start with a dot are editors' and macOS's side files. */
export function jsonFiles(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /^[^.].*\.jsonc?$/i.test(name));
  return names.sort().map((name) => join(folder, name));
}
