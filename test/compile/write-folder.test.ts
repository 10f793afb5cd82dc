import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, loadRules, writeBatches } from "../../src/index.js";
import { BASE, order } from "../support/orders.js";
import { scratch } from "../support/project.js";

const rules = await loadRules([BASE, { batching: { maxPackages: 1 } }]);
const batches = (count) =>
  compile(
    Array.from({ length: count }, (_, id) => order({ id })),
    rules,
  );
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

test("a rerun leaves no stale batch, and touches nothing else", async () => {
  const others = {
    "notes.txt": "mine",
    "009-priority.xml": "mine too",
    "001-priority-output.xml": "results",
    "002-priority.BAK": "printed",
  };
  const folder = scratch(others);
  await writeBatches(await batches(3), folder);
  const result = await batches(1);
  await writeBatches(result, folder);
  const { "manifest.json": manifest, ...rest } = contents(folder);
  expect(rest).toEqual({ ...others, "001-priority.xml": result.batches[0].toXml() });
  expect(JSON.parse(manifest)).toEqual(result.manifest);
});

test.each(["001-priority.xml", "manifest.json"])(
  "someone else's %s stops the run before anything is written",
  async (name) => {
    const folder = scratch({ [name]: '{ "name": "my app" }' });
    await expect(writeBatches(await batches(2), folder)).rejects.toMatchObject({
      problems: [{ code: "file-in-the-way" }],
    });
    expect(contents(folder)).toEqual({ [name]: '{ "name": "my app" }' });
  },
);

test("a manifest cannot have other files removed", async () => {
  const manifest = {
    version: 1,
    orders: [],
    batches: ["../keep.xml", "notes.txt"].map((file) => ({ file, packages: [] })),
  };
  const folder = scratch({ "keep.xml": "mine", "out/notes.txt": "mine", "out/manifest.json": manifest });
  await writeBatches(await batches(0), join(folder, "out"));
  expect([...readdirSync(folder), ...readdirSync(join(folder, "out"))]).toEqual([
    "keep.xml",
    "out",
    "manifest.json",
    "notes.txt",
  ]);
});

test("a failure while writing leaves the earlier run whole", async () => {
  const folder = scratch();
  await writeBatches(await batches(2), folder);
  const before = contents(folder);
  const result = await batches(3);
  result.batches[2].chunks = function* () {
    yield "<DAZzle>";
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  };
  await expect(writeBatches(result, folder)).rejects.toMatchObject({ problems: [{ code: "disk-full" }] });
  expect(contents(folder)).toEqual(before);
});

test("batches that a crashed run left without a manifest are still known to be ours", async () => {
  const folder = scratch();
  await writeBatches(await batches(2), folder);
  rmSync(join(folder, "manifest.json"));
  writeFileSync(join(folder, ".dazzle-rules-writing"), "001-priority.xml\n002-priority.xml");
  writeFileSync(join(folder, ".dazzle-rules-1-2.tmp"), "{");
  await writeBatches(await batches(1), folder);
  expect(readdirSync(folder)).toEqual(["001-priority.xml", "manifest.json"]);
});
