// Makes the preview of 20,000 made-up orders, and times opening, scrolling, searching and choosing in Chromium.
// Run `npm run build` first. An argument gives another number of orders.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launch } from "../preview/chromium.mjs";
import { manyOrders } from "../preview/many-orders.mjs";

const count = Number(process.argv[2] ?? 20_000);
const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const rank = (times, share) => times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1].toFixed(1);
const spread = (times) =>
  `median ${rank(times, 0.5)} ms, 95th percentile ${rank(times, 0.95)}, worst ${rank(times, 1)}`;

// These run in the page.
async function scroll() {
  const list = document.querySelector("[role=listbox]");
  const frames = [];
  let [rows, before] = [0, await new Promise(requestAnimationFrame)];
  for (let frame = 1; frame <= 300; frame++) {
    // From top to bottom in 300 frames, as when the bar is dragged: every frame needs new rows.
    list.scrollTop = (list.scrollHeight * frame) / 300;
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - before);
    [rows, before] = [Math.max(rows, list.querySelectorAll("[role=option]").length), now];
  }
  return { frames, rows };
}

async function chooseAndSearch() {
  const [list, search] = ["[role=listbox]", "input"].map((selector) => document.querySelector(selector));
  const [choices, keys] = [[], []];
  for (let step = 1; step <= 20; step++) {
    list.scrollTop = (list.scrollHeight * step) / 21;
    await new Promise(requestAnimationFrame);
    const drawn = new Promise((done) =>
      new MutationObserver(done).observe(document.querySelector(".order"), { childList: true }),
    );
    const start = performance.now();
    list.querySelector("[role=option]").click();
    await drawn;
    choices.push(performance.now() - start);
  }
  for (const letter of "salem mug 1001") {
    search.value += letter;
    const start = performance.now();
    search.dispatchEvent(new Event("input"));
    keys.push(performance.now() - start);
    await new Promise(requestAnimationFrame);
  }
  return { choices, keys };
}

const browser = await launch();
const folder = mkdtempSync(join(tmpdir(), "dazzle-rules-"));
try {
  const [orders, file] = ["orders.json", "preview.html"].map((name) => join(folder, name));
  writeFileSync(orders, JSON.stringify(manyOrders(count)));
  const start = performance.now();
  const args = [inProject("dist/bin.cjs"), "preview", orders, "-r", inProject("samples/shop/rules.json"), "-o", file];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  console.log(stdout.split("\n")[0]);
  console.log(
    `command: ${((performance.now() - start) / 1000).toFixed(2)} s, page ${(statSync(file).size / 1e6).toFixed(1)} MB`,
  );

  const openings = [];
  let page;
  for (let round = 0; round < 5; round++) {
    await page?.close();
    page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(pathToFileURL(file).href, { waitUntil: "commit" });
    openings.push(
      await (await page.waitForFunction(() => document.querySelector(".order h2") && performance.now())).jsonValue(),
    );
  }
  console.log(`opening, until the first order is drawn: ${spread(openings)}`);
  const { frames, rows } = await page.evaluate(scroll);
  console.log(`a frame while scrolling: ${spread(frames)}; at most ${rows} rows in the document`);
  const { choices, keys } = await page.evaluate(chooseAndSearch);
  console.log(`choosing an order: ${spread(choices)}`);
  console.log(`a key in the search: ${spread(keys)}`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
