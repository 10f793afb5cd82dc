// Bundles the preview page's script and style, which src/preview/html.ts puts into each page. tsc builds the rest.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

buildSync({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: { page: "src/preview/page/main.ts", style: "src/preview/page/style/index.css" },
  outdir: "dist/preview",
  bundle: true,
  minify: true,
  format: "iife",
  target: ["chrome111", "firefox115", "safari16.4"],
  logLevel: "warning",
});
