// Makes docs/preview.png from the sample shop. Run `npm run build` first.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadRules, preview } from "../../dist/index.js";
import { launch } from "./chromium.mjs";

process.chdir(fileURLToPath(new URL("../../samples/shop", import.meta.url)));
const orders = JSON.parse(readFileSync("orders.json", "utf8"));
const { html } = await preview(orders, await loadRules("rules.json"), { title: "orders.json" });
const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 1380, height: 670 } });
  await page.setContent(html);
  await page.getByRole("option", { name: "1005" }).click();
  await page.getByRole("heading", { name: "Customs form" }).waitFor();
  await page.screenshot({ path: "../../docs/preview.png" });
} finally {
  await browser.close();
}
