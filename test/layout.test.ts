import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/project.js";

const SRC = join(ROOT, "src");
// The table of docs/architecture.md is the order: each folder imports only from those above it.
const FOLDERS = [...readFileSync(join(ROOT, "docs/architecture.md"), "utf8").matchAll(/^\| `(\w+)\/`/gm)].map(
  ([, name]) => name,
);
const rank = (file) => [...FOLDERS, "index.ts"].indexOf(file.split(sep)[0]);

/** Each file's imports, types too, as paths from src/. */
const imports = new Map(
  readdirSync(SRC, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => {
      const paths = readFileSync(join(SRC, file), "utf8").matchAll(/(?:from|import\(?) ?"(\.[^"]+)\.js"/g);
      return [file, Array.from(paths, ([, path]) => relative(SRC, join(SRC, dirname(file), `${path}.ts`)))];
    }),
);

function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...way, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test("src has the folders that the architecture lists, and no others", () => {
  expect(readdirSync(SRC).sort()).toEqual([...FOLDERS, "index.ts"].sort());
});

test("imports run one way", () => {
  const pairs = [...imports].flatMap(([from, files]) => files.map((to) => [from, to]));
  expect(pairs.length).toBeGreaterThan(imports.size);
  const upward = pairs.filter(([from, to]) => rank(to) < 0 || rank(to) > rank(from));
  expect(upward.map((pair) => pair.join(" imports "))).toEqual([]);
});

test("no files import each other in a circle", () => {
  expect(circlesIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] })))).toEqual(["b > c > b"]);
  expect(circlesIn(imports)).toEqual([]);
});

test("the simulator shares no code with the writer that it checks", () => {
  const used = [...imports].flatMap(([file, files]) => (file.startsWith(`simulator${sep}`) ? files : []));
  expect(used.filter((file) => /^dazzle.(write|document|statement|byte-writer)/.test(file))).toEqual([]);
});
