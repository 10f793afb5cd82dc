import { packagePath } from "../values/package-root.js";

/** The simulator's program. */
export function simulatorPath(): string {
  return packagePath("dist", "simulator", "main.js");
}
