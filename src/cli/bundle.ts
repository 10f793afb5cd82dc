import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

/** The build's names for the command as one function, and for V8's bytecode of it. */
export const BUNDLE = "command.bundle";
export const BYTECODE = "command.bytecode";

/**
 * Runs the command from a built folder. Its bytecode saves a third of a short run. V8 checks that it is its own, and
 * under another version of Node compiles the source instead.
 */
export function runBundle(folder: string): Script {
  const [filename, bytecode] = [join(folder, BUNDLE), join(folder, BYTECODE)];
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  script.runInThisContext()(createRequire(filename), filename);
  return script;
}
