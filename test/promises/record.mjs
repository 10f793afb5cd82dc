// Writes fixtures/read/ from a built checkout of the release: node test/promises/record.mjs FOLDER
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fixture, readCollected, readLedger, readManifest, readShop, SHOPS } from "./readings.mjs";
import { jsonKeysOf, ruleNamesOf, typesOf, usageOf, valuesOf } from "./surface.mjs";

const root = resolve(process.argv[2]);
const work = mkdtempSync(join(tmpdir(), "dazzle-rules-"));
const run = (args, cwd) =>
  spawnSync(process.execPath, [join(root, "dist/bin.cjs"), ...args], { cwd, encoding: "utf8" }).stdout;
const load = (path) => import(pathToFileURL(join(root, "dist", path)));

/** An entry a line, down to `depth`. */
function laidOut(value, depth, indent = "") {
  const parts = Object.entries(value ?? {});
  if (depth === 0 || parts.every(([, part]) => typeof part !== "object")) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const lines = parts.map(
    ([key, part]) => `${indent}  ${isList ? "" : `"${key}": `}${laidOut(part, depth - 1, `${indent}  `)}`,
  );
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
const write = (name, value, depth = 2) => writeFileSync(fixture("read", `${name}.json`), `${laidOut(value, depth)}\n`);

/** The commands that the help lists under `parent`, and theirs. */
function commandsUnder(parent) {
  const names = run([...parent, "--help"]).match(/(?<=^ {2})[a-z]+(?= +\[options\]| {2,}see )/gm) ?? [];
  return names.flatMap((name) => [[...parent, name].join(" "), ...(name === "ledger" ? commandsUnder([name]) : [])]);
}

const library = await load("index.js");
const shops = {};
for (const shop of Object.keys(SHOPS)) shops[shop] = await readShop(library, shop);
write("shops", shops, 3);
write("manifest", await readManifest(library));
write("ledger", await readLedger(library, join(work, "ledger")));
write("collected", await readCollected(run, join(work, "collected")));

// Members marked @internal are not in the declarations, and were never promised.
const declared = ["dispatch/batch", "builder/batch", "builder/shipment", "builder/common", "builder/errors"]
  .concat("builder/report", "dispatch/dispatcher", "dispatch/events", "dispatch/ledger/ledger", "values/problem")
  .map((module) => readFileSync(join(root, "dist", `${module}.d.ts`), "utf8"))
  .flatMap((text) => text.match(/^export declare class [\s\S]*?^\}/gm) ?? [])
  .join("\n");
const isDeclared = (name) =>
  !/[#.]/.test(name) || new RegExp(`^ {4}(\\w+ )*${name.split(/[#.]/)[1]}[(<:]`, "m").test(declared);
write("exports", {
  paths: Object.keys(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports),
  values: valuesOf(library).filter(isDeclared),
  types: typesOf(join(root, "dist/index.d.ts")),
  options: valuesOf(await load("builder/options.js")),
  optionTypes: typesOf(join(root, "dist/builder/options.d.ts")),
});
write("rule-names", ruleNamesOf(root));
const commands = {};
for (const name of ["", ...commandsUnder([])]) commands[name] = await usageOf(run, name);
write("commands", commands, 1);
write("json-keys", await jsonKeysOf(run, join(work, "keys")));
rmSync(work, { recursive: true });
