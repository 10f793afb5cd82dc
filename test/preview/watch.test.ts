import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, run } from "../support/project.js";
import { choose, inBrowser, open, soon, textOf } from "./browser.js";
import { manyOrders } from "./many-orders.mjs";
import { edit, liveResults, PREVIEW, shop } from "./shop.js";

async function watch(cwd, ...flags) {
  const child = spawn(process.execPath, [BIN, ...PREVIEW, "--watch", "--port", "0", "--json", ...flags], { cwd });
  onTestFinished(() => void child.kill());
  const reports = [];
  createInterface(child.stdout).on("line", (line) => reports.push(JSON.parse(line)));
  await soon(() => reports.length).toBeGreaterThan(0);
  return { child, url: reports[0].url, port: new URL(reports[0].url).port, latest: () => soon(() => reports.at(-1)) };
}

async function statusOf(url, options) {
  const [response] = await once(request(url, { agent: false, ...options }).end(), "response");
  await once(response.resume(), "end");
  return response.statusCode;
}

const holdAll = { version: 1, rules: [{ name: "stop", event: { type: "hold", params: { reason: "closed" } } }] };

describe("preview --watch", () => {
  test("serves the page on loopback, to its own name, and nothing else", async () => {
    const { url, port } = await watch(shop());
    expect(url).toBe(`http://127.0.0.1:${port}/`);
    for (const host of [`127.0.0.1:${port}`, `localhost:${port}`])
      expect(await statusOf(url, { headers: { host } })).toBe(200);
    for (const host of [`shop.example:${port}`, `localhost.example:${port}`, "localhost"])
      for (const path of ["/", "/data", "/changes"]) expect(await statusOf(url, { path, headers: { host } })).toBe(403);
    for (const path of ["/orders.json", "/../rules.json", "//"]) expect(await statusOf(url, { path })).toBe(404);
    expect(await statusOf(url, { method: "POST" })).toBe(405);
  });

  test("says that its port is in use", async () => {
    const cwd = shop();
    const { port } = await watch(cwd);
    const { status, stderr } = run([...PREVIEW, "--watch", "--port", port], { cwd, timeout: 60_000 });
    expect([status, stderr]).toEqual([2, expect.stringMatching(`port ${port} is in use.*\n.*--port`)]);
  });

  test("ends cleanly on Ctrl-C while a page listens", async () => {
    const { child, url } = await watch(shop());
    // The server ends by cutting this connection, which either object may report.
    const listening = request(`${url}changes`).on("error", () => undefined);
    const [response] = await once(listening.end(), "response");
    response.on("error", () => undefined).resume();
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test("follows orders saved by rename, twice over, and the product file", async () => {
    const cwd = shop();
    const { latest } = await watch(cwd);
    for (const ready of [2, 3]) {
      writeFileSync(join(cwd, ".saving"), JSON.stringify(manyOrders(ready)));
      renameSync(join(cwd, ".saving"), join(cwd, "orders.json"));
      await latest().toMatchObject({ counts: { ready } });
    }
    edit(cwd, "products.csv", "MUG", "CUP");
    await latest().toMatchObject({ counts: { ready: 2, held: 1 } });
  });

  test("follows an extended folder that is missing at first, and the files that come and go in it", async () => {
    const cwd = shop({ "top.json": { version: 1, extends: ["more"] } });
    const { latest } = await watch(cwd, "-r", "top.json");
    await latest().toMatchObject({ problems: [{ code: "file-not-found" }] });
    mkdirSync(join(cwd, "more"));
    writeFileSync(join(cwd, "more/a.json"), '{ "version": 1 }');
    await latest().toMatchObject({ counts: { held: 1 } });
    writeFileSync(join(cwd, "more/b.json"), JSON.stringify(holdAll));
    await latest().toMatchObject({ counts: { held: 8 } });
    rmSync(join(cwd, "more/b.json"));
    await latest().toMatchObject({ counts: { held: 1 } });
  });

  test.each([[["--source", "own.json"]], [["-r", "top.json"]]])(
    "follows a source file and its joined table, by %j",
    async (flags) => {
      const joins = { buyer: { file: "buyers.csv", on: "id" } };
      const own = { version: 1, system: { name: "own" }, joins, fields: { "to.name": "buyer.name" } };
      const files = {
        "own.json": own,
        "top.json": { version: 1, source: "own.json" },
        "buyers.csv": "id,name\n100000,Pat Example\n",
      };
      const cwd = shop({ ...files, "orders.json": manyOrders(2) });
      const { latest } = await watch(cwd, ...flags);
      await latest().toMatchObject({ counts: { ready: 1 } });
      edit(cwd, "buyers.csv", "Example\n", "Example\n100001,Jo Example\n");
      await latest().toMatchObject({ counts: { ready: 2 } });
      writeFileSync(join(cwd, "own.json"), JSON.stringify({ ...own, ...holdAll }));
      await latest().toMatchObject({ counts: { ready: 0 } });
    },
  );

  test("follows a result file that is not there yet", async () => {
    const cwd = shop();
    const { latest } = await watch(cwd, "--live", "--results", "result-001-priority.xml");
    await latest().toMatchObject({ problems: [{ code: "file-not-found" }] });
    liveResults(cwd);
    await latest().toMatchObject({ states: { shipped: 3 } });
  });
});

inBrowser("the watched page", () => {
  test("keeps its selection, filters and scroll, and shows errors over the last good result", async () => {
    const cwd = shop({ "orders.json": manyOrders(900) });
    const { child, url } = await watch(cwd);
    const page = await open(url);
    await page.getByRole("button", { name: "books", exact: true }).click();
    await page.getByRole("searchbox").fill("boston");
    await page.getByRole("listbox").evaluate((list) => list.scrollTo(0, 560));
    const panel = await choose(page, "100109", "Options");
    await textOf(panel).toContain("MailClass MEDIAMAIL books");
    const scrolled = () => page.locator(".list, .overview").evaluateAll((boxes) => boxes.map((box) => box.scrollTop));
    const before = await scrolled();
    expect(Math.min(...before)).toBeGreaterThan(0);

    edit(cwd, "rules.json", "MEDIAMAIL", "PIGEON");
    await textOf(page.getByRole("alert")).toMatch(/last good result. rules.json:\d+:\d+ .*PIGEON/);
    await textOf(panel).toContain("MailClass MEDIAMAIL books");
    edit(cwd, "rules.json", "PIGEON", "LIBRARYMAIL");
    await textOf(panel).toContain("MailClass LIBRARYMAIL books");
    await soon(() => page.getByRole("alert").count()).toBe(0);
    await textOf(page.locator(".order h2")).toBe("Order 100109");
    await textOf(page.locator(".shown")).toMatch(/^100 of 900 orders books fired/);
    expect(await scrolled()).toEqual(before);

    child.kill("SIGINT");
    await textOf(page.getByRole("alert")).toContain("No longer watching");
  });

  test("starts from a broken rule file, whose text stays text", async () => {
    const markup = "</script><!--<script>\u2028<b>";
    const cwd = shop();
    const good = readFileSync(join(cwd, "rules.json"));
    writeFileSync(join(cwd, "rules.json"), JSON.stringify({ version: 1, [markup]: 1 }));
    const page = await open((await watch(cwd)).url);
    await textOf(page.getByRole("alert")).toContain("</script><!--<script> <b>");
    writeFileSync(join(cwd, "rules.json"), good);
    await textOf(page.getByRole("status")).toBe("9 orders");
  });
});
