import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { outputFor } from "../support/carry-over.js";
import { BASE, order, rule } from "../support/orders.js";
import { run, scratch } from "../support/project.js";

const COMPILE = ["compile", "orders.json", "--rules", "rules.json", "--out", "batches"];

test("orders become batches, and DAZzle's output becomes updates", () => {
  const cwd = scratch({ "rules.json": BASE, "orders.json": [order(), order({ id: "1002" })] });
  const compiled = run([...COMPILE, "--live"], { cwd });
  expect(compiled).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/2 ready[\s\S]*001-priority.xml +2 packages +LIVE/),
  });

  const batch = readFileSync(join(cwd, "batches/001-priority.xml"), "utf8");
  const status = (results) => {
    writeFileSync(join(cwd, "any name.xml"), outputFor(batch, results));
    return run(["status", "any name.xml", "--manifest", "batches/manifest.json", "--json"], { cwd });
  };
  const success = { Status: "Success", FinalPostage: "4.60" };
  expect(status(() => success).status).toBe(0);
  const partial = status((id) => id === 2 && success);
  expect(partial.status).toBe(1);
  expect(partial.json()).toMatchObject([
    { order: "1001", state: "unknown" },
    { order: "1002", state: "shipped", postage: "4.60" },
  ]);
});

test("a held order is exit 1, with its field named, and the rest compile", () => {
  const lines = [order({ weight: "\u001b[2Jheavy", id: "\u001b[2J1" }), order({ id: "1002" })].map((record) =>
    JSON.stringify(record),
  );
  const cwd = scratch({ "dazzle-rules.json": BASE, "orders.jsonl": `${lines[0]}\n{ broken\n${lines[1]}\n` });
  const { status, stdout, stderr } = run(["compile", "orders.jsonl"], { cwd });
  expect([status, readdirSync(join(cwd, "out"))]).toEqual([1, ["001-priority.xml", "manifest.json"]]);
  expect(stdout).toContain("3 orders: 1 ready, 2 held, 0 skipped");
  expect(stderr).toMatch(/orders.jsonl:1.*`weight`[\s\S]*orders.jsonl:2/);
  expect(stdout + stderr).not.toContain("\u001b");
  expect(run(["compile", "orders.jsonl", "--json"], { cwd }).json().counts).toEqual({ ready: 1, held: 2, skipped: 0 });
});

test.each([
  [
    "broken rules",
    { "rules.json": { rules: [rule("r", "set", { MailClas: "FIRST" })] } },
    [],
    /rules.json:\d+:\d+ error unknown-option/,
  ],
  ["broken orders", { "orders.json": '[{ "id": 1 ' }, [], /orders.json:1:\d+ error/],
  ["no orders", { "orders.json": "[]" }, [], /no order/],
  ["a missing file", {}, ["more.json"], /more.json error file-not-found/],
  ["an unknown flag", {}, ["--lve"], /--live/],
])("%s is exit 2, and nothing is written", (_, files, more, message) => {
  const cwd = scratch({ "rules.json": BASE, "orders.json": [order()], ...files });
  const { status, stderr, json } = run([...COMPILE, ...more, "--json"], { cwd });
  expect([status, existsSync(join(cwd, "batches"))]).toEqual([2, false]);
  expect(stderr).toMatch(message);
  expect(json().problems).toHaveLength(1);
});

test("a warning that many orders share is said once", () => {
  const orders = Array.from({ length: 12 }, (_, id) => order({ id, length: undefined }));
  const { stderr } = run(COMPILE, { cwd: scratch({ "rules.json": BASE, "orders.json": orders }) });
  expect(stderr).toMatch(
    /^warning usps\/dimensions: 12 orders\n {2}orders 0, 1, .*, 9 and 2 more: .*\n {2}help: .*\n\n$/,
  );
});

test("every command has --json, and help is exit 0", () => {
  const { status, stdout } = run(["--help"]);
  const commands = [...stdout.split("To start:")[0].matchAll(/^ {2}([a-z]+) /gm)]
    .map(([, name]) => name)
    .filter((name) => name !== "help");
  expect([status, commands]).toEqual([0, expect.arrayContaining(["compile", "status"])]);
  for (const name of commands) expect(run([name, "--help"]).stdout, name).toMatch(/--json|Commands:/);
});
