import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { lazy } from "./lazy.js";

/** The build gives the command's bundle its own path, which spares it the resolver. */
declare const OWN_BUNDLE: string | undefined;

const root = lazy(() =>
  typeof OWN_BUNDLE === "string"
    ? dirname(dirname(OWN_BUNDLE))
    : dirname(createRequire(import.meta.url).resolve("dazzle-rules/package.json")),
);

/** A file that ships with this package, wherever the package is installed and however it is bundled. */
export function packagePath(...parts: string[]): string {
  return join(root(), ...parts);
}
