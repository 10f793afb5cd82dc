import { writeFileSync } from "node:fs";
import { join } from "node:path";

const TEXT = `node_modules/

# These hold buyers' names and addresses, as your order exports do.
/out/
/dazzle-preview.html
`;

/** Writes a .gitignore if there is none, and gives its path. The rules work without one, so a failure is ignored. */
export function writeIgnoreFile(folder: string): string | null {
  const path = join(folder, ".gitignore");
  try {
    writeFileSync(path, TEXT, { flag: "wx" });
    return path;
  } catch {
    return null;
  }
}
