import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { lazy } from "./lazy.js";
import { error, InputError } from "./problem.js";

const HELP =
  "run `npm install` again; if this is a bundle, build it with `--external:dazzle-rules` and install dazzle-rules beside it";

/** The installed package's folder. An application's bundle may have none in reach. */
export const packageRoot = lazy((): string | undefined => {
  const file = findModule("dazzle-rules/package.json");
  return file && dirname(file);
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
  const file = findModule(name, root && join(root, "package.json"));
  if (file === undefined) throw notInstalled(`${neededBy} needs the package ${name}, which is not installed`);
  return createRequire(file)(file) as T;
}

/** Looks from this module, or from the bundle that holds it, unless `from` is given. */
function findModule(name: string, from?: string): string | undefined {
  try {
    // A CommonJS bundle has no `import.meta.url`.
    return createRequire(from ?? import.meta.url ?? __filename).resolve(name);
  } catch {
    return undefined;
  }
}

function notInstalled(message: string): InputError {
  return new InputError(error("broken-install", message, { help: HELP }));
}
