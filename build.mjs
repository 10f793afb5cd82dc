// What tsc does not build. Each step works on what the steps before it left in dist/.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync, transformSync } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const common = { absWorkingDir: process.cwd(), bundle: true, logLevel: "warning", metafile: true };
// Names are kept, for the sake of stack traces.
const forNode = {
  ...common,
  platform: "node",
  format: "cjs",
  target: "node20.19",
  minifyWhitespace: true,
  lineLimit: 200,
};

buildPage();
const packages = copyPackages();
await embed("./dist/rules/file/built-in-texts.js");
await embed("./dist/preview/assets.js");
const command = buildCommand();
writeNotices([packages, command]);

function buildPage() {
  buildSync({
    ...common,
    entryPoints: { page: "src/preview/page/main.ts", style: "src/preview/page/style/index.css" },
    outdir: "dist/preview",
    minify: true,
    format: "iife",
    target: ["chrome111", "firefox115", "safari16.4"],
  });
}

/** Makes one file of each package that src/values/packages.ts names, and has that module load those files. */
function copyPackages() {
  const REQUIRE = /require\("(.+?)"\)/g;
  const loader = readFileSync("dist/values/packages.js", "utf8");
  // Only CommonJS can load a file on first use, at once, and in a way that bundlers follow.
  const { code } = transformSync(loader.replace(REQUIRE, 'require("../packages/$1.cjs")'), {
    format: "cjs",
    platform: "node",
  });
  writeFileSync("dist/values/packages.cjs", code);
  writeFileSync("dist/values/packages.js", 'export * from "./packages.cjs";\n');
  const names = [...loader.matchAll(REQUIRE)].map(([, name]) => name);
  const built = buildSync({
    ...forNode,
    entryPoints: Object.fromEntries(names.map((name) => [name, name])),
    outdir: "dist/packages",
    outExtension: { ".js": ".cjs" },
    mainFields: ["module", "main"],
    // All that is left to `require` is Node's own modules, and this way no bundler has to provide them.
    banner: { js: "((require) => {" },
    footer: { js: "})(process.getBuiltinModule);" },
  });
  // What esbuild makes of a JSON file here exports nothing.
  for (const name of names.filter((name) => name.endsWith(".json"))) {
    const data = JSON.parse(readFileSync(new URL(import.meta.resolve(name)), "utf8"));
    writeFileSync(`dist/packages/${name}.cjs`, `module.exports = ${JSON.stringify(data)};\n`);
  }
  return built;
}

/** Replaces a module whose functions read our own files with one that holds what they read. */
async function embed(file) {
  const functions = Object.entries(await import(file));
  const lines = functions.map(([name, read]) => `export const ${name} = () => (${JSON.stringify(read())});\n`);
  writeFileSync(file, lines.join(""));
}

/** One file, since loading some two hundred modules takes longer than all else that one order needs. */
function buildCommand() {
  return buildSync({
    ...forNode,
    entryPoints: ["dist/cli/bin.js"],
    outfile: "dist/bin.cjs",
    external: ["./dist/packages/*"],
    define: { "import.meta.url": "__filename" },
  });
}

function writeNotices(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    // saxes, for one, is published without the text of its licence.
    const text = file ? readFileSync(join(folder, file), "utf8") : `${license} licence, by ${author?.name ?? author}\n`;
    return `${name} ${version}\n\n${text}`;
  });
  const heading = "bin.cjs and the files in packages/ hold code of these packages.\n";
  writeFileSync("dist/licenses.txt", [heading, ...notices].join("\n---\n\n"));
}
