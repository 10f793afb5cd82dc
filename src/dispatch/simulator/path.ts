import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The simulator's program. It is found from the package's root, which a bundler does not move. */
export function simulatorPath(): string {
  const root = dirname(createRequire(import.meta.url).resolve("dazzle-rules/package.json"));
  return join(root, "dist", "dispatch", "simulator", "main.js");
}
