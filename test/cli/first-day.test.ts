// Where a newcomer goes wrong, and what they are told.

import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, run, scratch } from "../support/project.js";

const sample = (name) => readFileSync(join(ROOT, "samples/sources", name), "utf8");

function shop(files = {}) {
  const cwd = scratch({ "orders.csv": sample("shopify.csv"), ...files });
  const env = { ...process.env, DAZZLE_RULES_LEDGER: join(cwd, "ledger.db"), npm_command: "exec" };
  return {
    cwd,
    type: (line) => run(line.split(" "), { cwd, env }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}
const readyShop = () => shop({ "dazzle-rules.json": sample("rules.json"), "products.csv": sample("products.csv") });

test.each(["compile orders.csv", "print orders.csv --simulator", "check", "test"])(
  "with no rule file, %s points to init",
  (line) => {
    expect(shop().type(line).stderr).toMatch(/npx dazzle-rules init orders\.csv|`init` writes one/);
  },
);

test.each([
  ["after init", (type) => type("init orders.csv"), {}, /such as 9 oz, in products\.csv/],
  ["with no table", () => {}, { "dazzle-rules.json": {} }, /"products": "products\.csv"/],
  [
    "with a table that no rule file names",
    () => {},
    { "dazzle-rules.json": {}, "products.csv": "mine" },
    /"products": "missing-weights\.csv"/,
  ],
])("%s, the help for missing weights can be followed", (_, before, files, wanted) => {
  const { type, read } = shop(files);
  before(type);
  const { stderr } = type("compile orders.csv");
  expect(stderr).toMatch(wanted);
  const [, table] = /`compile --missing-weights (\S+)`/.exec(stderr);
  expect(type(`compile orders.csv --missing-weights ${table}`).status).toBe(1);
  expect(read(table)).toContain("MUG,");
});

test("init keeps a products table that is there, and uses it", () => {
  const { type, read } = shop({ "products.csv": sample("products.csv") });
  expect(type("init orders.csv --json").json()).toMatchObject({ productsKept: true, products: 2, unweighed: 0 });
  expect(read("products.csv")).toBe(sample("products.csv"));
  expect(type("compile orders.csv").stdout).toContain("2 ready, 0 held");
});

test("init keeps buyers' addresses out of git, but changes nobody's .gitignore", () => {
  const fresh = shop();
  fresh.type("init orders.csv");
  expect(fresh.read(".gitignore").split("\n")).toEqual(expect.arrayContaining(["/out/", "/dazzle-preview.html"]));
  const own = shop({ ".gitignore": "mine" });
  expect(own.type("init orders.csv")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Have your .gitignore list"),
  });
  expect(own.read(".gitignore")).toBe("mine");
});

test("test takes rule files as arguments, as check does", () => {
  const { type, cwd, read } = shop();
  type("init");
  writeFileSync(
    join(cwd, "other.json"),
    read("dazzle-rules.json").replace('"MailClass": "PRIORITY" }', '"MailClass": "FIRST" }'),
  );
  expect([type("test").status, type("test other.json").status]).toEqual([0, 1]);
});

test("a rehearsal reaches a csv, and is told why the shop's format is empty", () => {
  const { type } = readyShop();
  expect(type("print orders.csv --simulator --format shopify")).toMatchObject({
    stdout: "[]\n",
    stderr: expect.stringContaining("--format csv"),
  });
  expect(type("ledger updates --since today --format csv").stdout).toMatch(/#1001,tested,9400.*\r?\n#1002,tested,9400/);
});

test("a rehearsal's results can be kept, for status and the preview", () => {
  const { type, cwd } = readyShop();
  type("compile orders.csv");
  type("print orders.csv --simulator --results results");
  const [output] = readdirSync(join(cwd, "results"));
  expect(type(`status results/${output}`).stdout).toContain("2 packages: 2 tested");
  expect(type(`preview orders.csv --results results/${output}`).stdout).toContain("results: 2 tested");
});

test("status says so when it is given the batch instead of DAZzle's output", () => {
  const { type } = readyShop();
  type("compile orders.csv");
  expect(type("status out/001-priority.xml").stderr).toContain("is a batch that `compile` wrote");
});

test.each(["compile orders.csv --date 2026-02-31", "ledger list --since 2026-04-31"])("%s is refused", (line) => {
  expect(readyShop().type(line)).toMatchObject({ status: 2, stderr: expect.stringContaining("is invalid") });
});

test("an install that lacks the ledger's native module says how to mend it", () => {
  const { cwd } = readyShop();
  const installed = join(cwd, "node_modules/dazzle-rules");
  for (const part of ["package.json", "dist/bin.cjs", "dist/packages", "dist/simulator/main.js"])
    cpSync(join(ROOT, part), join(installed, part), { recursive: true });
  const args = [join(installed, "dist/bin.cjs"), "print", "orders.csv", "--simulator", "--json"];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: {} });
  expect([status, JSON.parse(stdout).problems]).toMatchObject([
    2,
    [{ code: "broken-install", help: expect.stringContaining("npm install") }],
  ]);
});
