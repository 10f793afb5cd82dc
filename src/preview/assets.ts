// The build replaces this module with what its function gives, so that a bundle needs no files beside it.
import { readFileSync } from "node:fs";
import { packagePath } from "../values/package-root.js";

/** The page's script and style, as the build made them from `page/`. */
export function pageAssets(): { script: string; style: string } {
  const built = (name: string) => readFileSync(packagePath("dist", "preview", name), "utf8");
  return { script: built("page.js"), style: built("style.css") };
}
