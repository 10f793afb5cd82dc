import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/project.js";

const SRC = join(ROOT, "src");
// The table of docs/architecture.md is the order: each folder imports only from those above it.
const FOLDERS = [...readFileSync(join(ROOT, "docs/architecture.md"), "utf8").matchAll(/^\| `(\w+)\/`/gm)].map(
  ([, name]) => name,
);
const rank = (file) => [...FOLDERS, "index.ts", "index.js"].indexOf(relative(SRC, file).split(sep)[0]);

const files = readdirSync(SRC, { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => join(SRC, name));
const imports = files.flatMap((file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from|import\(?) ?"(\.[^"]+)"/g)].map(([, path]) => [
    file,
    join(dirname(file), path),
  ]),
);

test("src has the folders that the architecture lists, and no others", () => {
  expect(readdirSync(SRC).sort()).toEqual([...FOLDERS, "index.ts"].sort());
});

test("imports run one way", () => {
  expect(imports.length).toBeGreaterThan(files.length);
  const upward = imports.filter(([from, to]) => rank(to) < 0 || rank(to) > rank(from));
  expect(upward.map((pair) => pair.map((file) => relative(SRC, file)).join(" imports "))).toEqual([]);
});
