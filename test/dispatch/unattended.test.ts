import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { Batch, compile, loadRules } from "../../src/index.js";
import { codesOf, order, RULES, set, shop, simulate, statesOf, UNMARKED } from "./shop.js";

const plus = (params) => ({ ...RULES, rules: [...RULES.rules, set(params, "more")] });
const BOTH = 'AbortOnError="YES" SkipUnverified="YES"';

test("a print skips a bad address and stops at an error, and holds what it has no word of", async () => {
  const { print, bought, journalled } = shop();
  simulate({ REJECT: "1,3=-4" });
  const { statuses } = await print(["1", "2", "3", "4"]);
  expect(journalled()[0].root).toMatchObject({ AbortOnError: "YES", SkipUnverified: "YES" });
  expect(statesOf(statuses)).toEqual(["1 unknown", "2 shipped", "3 rejected", "4 unknown"]);
  expect(bought().map(({ reference }) => reference)).toEqual(["2"]);
});

test("a queued file says both too, unless a rule does", async () => {
  const { print, ways, queue } = shop(plus({ "DAZzle.SkipUnverified": false }));
  await print(["1"], { wait: false }, ways.queue);
  expect(readFileSync(join(queue, readdirSync(queue)[0]), "utf8")).toMatch(/SkipUnverified="NO".* AbortOnError="YES"/);
});

test.each([
  [{ "DAZzle.Start": "PRINTING" }, true],
  [{ "DAZzle.OutputFile": "C:\\Results\\a.xml" }, true],
  [{ "DAZzle.Start": "DAZ", "DAZzle.OutputFile": "C:\\Results\\a.xml" }, false],
  [{ "DAZzle.Start": "PRINTING", "DAZzle.Test": false, "DAZzle.Prompt": true }, false],
  [{ Stealth: false }, false],
])("a compiled file with %j says both: %s", async (params, expected) => {
  const rules = await loadRules(plus(params));
  for (const engine of ["fast", "reference"]) {
    const [batch] = (await compile([order("1")], rules, { engine })).batches;
    expect([batch.toXml().includes(BOTH), "AbortOnError" in batch.root]).toEqual([expected, expected]);
  }
});

test("so does the builder's, unless it is bare", () => {
  const batch = new Batch(o.DAZzle.Print);
  expect([batch.toXml().includes(BOTH), batch.toXml({ bare: true }).includes("Abort")]).toEqual([true, false]);
});

test("the Mac's tool gets neither, and no warning about layouts", async () => {
  const { print, journalled } = shop(plus({ CustomsFormType: "CP72" }));
  const items = [{ description: "Mug", price: 9, weight: 8, origin: "US" }];
  const result = await print([order("1", { items })], {}, { endiciatool: UNMARKED });
  expect([journalled()[0].root, codesOf(result)]).toEqual([{ Test: "NO", Prompt: "NO" }, []]);
  expect(codesOf(await print([order("2", { items })]))).toEqual(["dazzle/layout-for-customs"]);
});

test.skipIf(process.platform === "win32")(
  "a live queue warns of a path that Windows lacks, before it asks",
  async () => {
    const { print, ways, cli, save, flags } = shop();
    const told = [];
    const confirm = (_, problems) => told.push(codesOf({ problems })) < 0;
    await print(["1"], { confirm }, ways.queue);
    await print(["1"], { confirm }, { ...ways.queue, resultsAsSeen: "D:\\Results" });
    expect(told).toEqual([["results-not-windows"], []]);
    expect(codesOf(await print(["1"], { live: false, wait: false }, ways.queue))).toEqual([]);
    const { stderr } = await cli("print", save("o.json", [order("2")]), ...flags.queue, "--live", "--no-wait");
    expect(stderr.match(/--results-as-seen/g)).toHaveLength(1);
  },
);

test("compile says what a live file lacks", async () => {
  const { cli, save } = shop();
  const summary = async (...args) => (await cli("compile", save("o.json", [order("1")]), ...args)).stdout;
  expect(await summary("--live")).toMatch(/no DAZzle.Start[\s\S]*no OutputFile/);
  const whole = { ...plus({ "DAZzle.Start": "PRINTING" }), dazzle: { resultsFolder: "D:\\Results" } };
  for (const args of [[], ["--live", "-r", save("whole.json", whole)]])
    expect(await summary(...args)).toMatch(/^1 order: 1 ready(?![\s\S]*With no)/);
});
