import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, onTestFinished } from "vitest";
import { run } from "../support/project.js";
import { CHROMIUM, launch, NO_BROWSER } from "./chromium.mjs";
import { PREVIEW } from "./shop.js";

let browser: ReturnType<typeof launch> | undefined;

/** Tests that need Chromium. Without it they are skipped, or fail if REQUIRE_BROWSER is 1. */
export function inBrowser(name, tests) {
  const skip = !CHROMIUM && process.env.REQUIRE_BROWSER !== "1";
  if (skip) process.stderr.write(`Skipping the browser tests of ${name}. ${NO_BROWSER}\n`);
  describe.skipIf(skip)(name, () => {
    afterAll(async () => {
      await (await browser?.catch(() => undefined))?.close();
      // The next test file may share this module.
      browser = undefined;
    });
    tests();
  });
}

/** Opens an address. The test fails if the page throws, opens a dialog, breaks its policy or asks for anything else. */
export async function open(url, options = {}) {
  browser ??= launch();
  const page = await (await browser).newPage({ viewport: { width: 1440, height: 860 }, ...options });
  const faults = [];
  page.on("pageerror", (thrown) => faults.push(thrown.message));
  page.on("dialog", (dialog) => faults.push(`dialog ${dialog.message()}`));
  page.on("console", (line) => /Content Security Policy|Trusted/.test(line.text()) && faults.push(line.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(`request ${request.url()}`));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export async function openPreview(cwd, flags = [], options = {}) {
  const { status, stderr } = run([...PREVIEW, ...flags], { cwd });
  expect(status, stderr).toBeLessThan(2);
  const page = await open(pathToFileURL(join(cwd, "dazzle-preview.html")).href, { offline: true, ...options });
  await page.locator(".order h2").waitFor({ state: "attached" });
  return page;
}

export const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 25 });

/** An element's text as it is laid out, on one line. */
export const textOf = (locator) => soon(async () => (await locator.innerText()).replace(/\s+/g, " ").trim());

export const listed = (page) => soon(() => page.locator("[role=option] .who b").allTextContents());

export async function choose(page, id, tab = "Label") {
  await page
    .getByRole("option")
    .filter({ has: page.locator("b", { hasText: id }) })
    .click();
  await textOf(page.locator(".order h2")).toBe(`Order ${id}`);
  await page.getByRole("tab", { name: tab }).click();
  return page.getByRole("tabpanel");
}
