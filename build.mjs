// What tsc does not build: the preview page's script and style, and the command as one file.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { BUNDLE, BYTECODE } from "./dist/cli/bundle.js";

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

const node = { ...common, platform: "node", target: "node20", format: "cjs" };

buildSync({
  ...node,
  entryPoints: ["src/cli/bin.ts"],
  outfile: "dist/bin.cjs",
  define: { "import.meta.dirname": "__dirname" },
});

// Loading some two hundred modules takes twice as long as all else that one order needs. In this file, each
// still runs only once a command asks for it. Names are kept, for the sake of stack traces.
const { metafile } = buildSync({
  ...node,
  entryPoints: ["src/cli/command.ts"],
  outfile: `dist/${BUNDLE}`,
  banner: { js: "(function (require, OWN_BUNDLE) {" },
  footer: { js: "})" },
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "OWN_BUNDLE" },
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
  join(root, "dist/command.licenses.txt"),
  [`${BUNDLE} holds code of these packages.\n`, ...notices].join("\n---\n\n"),
);

// V8 compiles a function when it is first called, so the bytecode is taken after a run on the sample shop.
const rehearsal = `
  import { writeFileSync } from "node:fs";
  import { runBundle } from "./dist/cli/bundle.js";
  const script = runBundle(${JSON.stringify(join(root, "dist"))});
  process.on("exit", () => writeFileSync("dist/${BYTECODE}", script.createCachedData()));`;
const out = mkdtempSync(join(tmpdir(), "dazzle-rules-build-"));
const args = ["-", "compile", "samples/shop/orders.json", "--rules", "samples/shop/rules.json", "--out", out];
rmSync(join(root, "dist", BYTECODE), { force: true });
spawnSync(process.execPath, ["--input-type=module", ...args], { cwd: root, input: rehearsal });
rmSync(out, { recursive: true });
