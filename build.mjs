// What tsc does not build: the preview page's script and style, and the command as one file.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const root = fileURLToPath(new URL(".", import.meta.url));
const common = { absWorkingDir: root, bundle: true, logLevel: "warning" };

buildSync({
  ...common,
  entryPoints: { page: "src/preview/page/main.ts", style: "src/preview/page/style/index.css" },
  outdir: "dist/preview",
  minify: true,
  format: "iife",
  target: ["chrome111", "firefox115", "safari16.4"],
});

// Loading some two hundred modules takes twice as long as all else that one order needs. In this file, each
// still runs only once a command asks for it. Names are kept, for the sake of stack traces.
const { metafile } = buildSync({
  ...common,
  entryPoints: ["src/cli/bin.ts"],
  outfile: "dist/bin.cjs",
  platform: "node",
  target: "node20",
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__filename" },
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
});

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /node_modules\/([^/]+)\//.exec(path)?.[1] ?? []),
);
const notices = [...bundled].sort().map((name) => {
  const folder = join(root, "node_modules", name);
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return `${name}\n\n${readFileSync(join(folder, licence), "utf8")}`;
});
writeFileSync(
  join(root, "dist/bin.licenses.txt"),
  ["bin.cjs holds code of these packages.\n", ...notices].join("\n---\n\n"),
);
