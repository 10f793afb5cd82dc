import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { lazy } from "./lazy.js";
import { error, InputError } from "./problem.js";

const HELP =
  "run `npm install` again; if this is a bundle, build it with `--external:dazzle-rules` and install dazzle-rules beside it";

/** This module's file, or the bundle that holds it. A CommonJS bundle has no `import.meta.url`. */
const ownFile = (): string => import.meta.url ?? __filename;

/** The installed package's folder. An application's bundle may have none in reach. */
export const packageRoot = lazy((): string | undefined => {
  try {
    return dirname(createRequire(ownFile()).resolve("dazzle-rules/package.json"));
  } catch {
    return undefined;
  }
});

/** A file of the installed package. */
export function packagePath(...parts: string[]): string {
  const root = packageRoot();
  if (root === undefined) throw notInstalled(`cannot find dazzle-rules/${parts.join("/")}`);
  return join(root, ...parts);
}

/** Loads a native package, which no bundle can hold. Bundlers do not see this call, so they need no flag for it. */
export function requireInstalled<T>(name: string, neededBy: string): T {
  const root = packageRoot();
  const load = createRequire(root === undefined ? ownFile() : join(root, "package.json"));
  try {
    load.resolve(name);
  } catch {
    throw notInstalled(`${neededBy} needs the package ${name}, which is not installed`);
  }
  return load(name) as T;
}

function notInstalled(message: string): InputError {
  return new InputError(error("broken-install", message, { help: HELP }));
}
