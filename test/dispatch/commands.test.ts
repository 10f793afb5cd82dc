import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, ROOT } from "../support/project.js";
import { order, postageLog, shop, simulate, statesOf, UNMARKED } from "./shop.js";

const sample = (name) => join(ROOT, "samples/sources", name);

test("print, simulate and collect, each in a process of its own", async () => {
  const { cli, save, flags, queue, results } = shop();
  const sent = await cli("print", save("o.json", [order("1"), order("2")]), ...flags.queue, "--no-wait");
  expect([sent.status, sent.stdout]).toEqual([0, expect.stringContaining("1 batch has no result yet")]);
  expect((await cli("collect")).status).toBe(1);
  expect((await cli("simulate", "--queue", queue, "--once", "--reject", "2=-4", "--json")).json().printed).toHaveLength(
    1,
  );
  const collected = await cli("collect", "--results", results, "--json");
  expect([collected.status, statesOf(collected.json().statuses)]).toEqual([1, ["1 tested", "2 rejected"]]);
  expect(await cli("collect")).toMatchObject({ status: 0, stdout: "0 new results\n" });
});

test.each([
  [[], "--simulator rehearses"],
  [["--exe", "nowhere.exe"], "no such file"],
  [["--queue", "."], "--results"],
  [["--simulator", "--format", "amazn"], "did you mean `amazon`"],
  [["--simulator", "--route", "military"], "batch:NAME=FOLDER"],
])("print %j cannot run", async (args, words) => {
  const { cli, save, ledger } = shop();
  expect(await cli("print", save("o.json", [order("1")]), ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
  expect(existsSync(ledger.path)).toBe(false);
});

test("a tracking file has its own source's orders; the others wait, and any can be had again", async () => {
  const { cli, flags } = shop();
  const files = [sample("amazon.txt"), sample("ebay.csv"), "-r", sample("rules.json")];
  const amazon = await cli("print", ...files, ...flags.launch, "--live", "--format", "amazon");
  expect(amazon.stdout).toMatch(/^order-id\t.*\n.*\t9400\d{18}/);
  expect(amazon.stderr).toContain("kept in the ledger");
  expect((await cli("collect", "--format", "ebay")).stdout).toMatch(/9400\d{18}/);
  expect((await cli("collect", "--json")).json().statuses).toEqual([]);
  expect((await cli("ledger", "updates", "--since", "2000-01-01", "--format", "amazon")).stdout).toBe(amazon.stdout);
});

test("print and ledger updates give a Shopify shop the file to upload", async () => {
  const { cli, flags } = shop();
  const files = [sample("shopify.csv"), "-r", sample("rules.json")];
  const { stdout, stderr } = await cli("print", ...files, ...flags.launch, "--live", "--format", "matrixify");
  expect(stdout).toMatch(/^ID,Name,.*\n5100000000001,#1001,UPDATE,Fulfillment Line,success,USPS,9400\d{18},TRUE\n/);
  expect(stderr).toContain("Orders.csv");
  expect((await cli("ledger", "updates", "--since", "2000-01-01", "--format", "matrixify")).stdout).toBe(stdout);
});

test("updates that no reader took are not lost", async () => {
  const { flags, collect } = shop();
  const child = spawn(process.execPath, [
    BIN,
    "print",
    "-",
    "-r",
    join(ROOT, "samples/shop/rules.json"),
    "--live",
    ...flags.launch,
  ]);
  child.stdout.destroy();
  child.stdin.end(JSON.stringify([order("1")]));
  expect((await once(child, "exit"))[0]).toBe(1);
  expect((await collect()).statuses).toMatchObject([{ update: { note: expect.stringContaining("on its way") } }]);
});

test("a person settles what a crash left unknown", async () => {
  const { cli, save, flags, bought } = shop();
  simulate({ DIE_AFTER: "1" });
  const crashed = await cli("print", save("o.json", [order("1"), order("2")]), ...flags.launch, "--live", "--json");
  expect([crashed.status, crashed.json().batches[0].exitCode]).toEqual([1, 70]);
  const log = save("log.xml", postageLog([{ ReferenceID: "1", PIC: bought()[0].tracking }]));
  expect(await cli("ledger", "reconcile", log)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("order 2 stays unknown"),
  });
  expect((await cli("ledger", "show", "1")).stdout).toContain(bought()[0].tracking);
  expect((await cli("ledger", "release", "2")).status).toBe(0);
  expect(statesOf((await cli("ledger", "list", "--json")).json())).toEqual(["1 shipped", "2 released"]);
});

test("verify shows corrections beside the originals, and codes in words", async () => {
  const { cli, save, ledger } = shop();
  const correcting = `import fs from "node:fs";
    const codes = [31, 22];
    const xml = fs.readFileSync(process.argv[2], "utf8").replace("12 Example St", "12 EXAMPLE AVE");
    fs.writeFileSync(process.argv[2], xml.replaceAll("</Package>", (end) => "<ToReturnCode>" + codes.shift() + "</ToReturnCode>" + end).replace(/<ToReturnCode\\/>/g, ""));`;
  const { status, stdout } = await cli(
    "verify",
    save("o.json", [order("1"), order("2")]),
    "--exe",
    save("stand-in.mjs", correcting),
  );
  expect(stdout).toMatch(/given +12 Example St, Salem.*\n +corrected +12 EXAMPLE AVE, Salem/);
  expect(stdout).toContain("2 unverified: more than one address matches (22)");
  expect([status, existsSync(ledger.path)]).toEqual([1, false]);
});

const hasScript = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

describe.runIf(hasScript)("on a terminal", () => {
  test.each([
    ["o.json --live", "y\n", 1],
    ["o.json --live", "\n", 0],
    ["o.json --live", "\x03", 0],
    ["- --live < o.json", "n\n", 0],
    ["o.json --live --yes", undefined, 1],
    ["o.json", undefined, 0],
  ])("print %s, answered %j, buys %i", async (args, answer, labels) => {
    const { save, home, bought } = shop();
    save("o.json", [order("1")]);
    const env = { ...process.env, NODE: process.execPath, BIN, UNMARKED };
    const child = spawn("script", ["-qec", `exec "$NODE" "$BIN" print --exe "$UNMARKED" ${args}`, "/dev/null"], {
      cwd: home,
      env,
    });
    let screen = "";
    child.stdout.on("data", (more) => {
      const asked = screen.includes("[y/N]");
      screen += more;
      if (!asked && screen.includes("[y/N]")) child.stdin.write(answer ?? "n\n");
    });
    await once(child, "close");
    expect([screen.includes("Buy real postage for 1 label?"), bought().length]).toEqual([answer !== undefined, labels]);
    expect(screen).toContain(labels || !answer ? "1 package sent to" : "called off");
  });
});

test("npm start goes the whole way, and leaves nothing behind", () => {
  const { work, ledger } = shop();
  const env = { ...process.env, TMPDIR: work, TEMP: work };
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, "samples/start.mjs")], {
    cwd: work,
    env,
    encoding: "utf8",
  });
  expect([status, readdirSync(work), existsSync(ledger.path)]).toEqual([0, [], false]);
  expect(stdout).toMatch(/1007[\s\S]*tested[\s\S]*on its way/);
});
