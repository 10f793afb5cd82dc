import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));

/** The browser that CHROMIUM names, or else the first on PATH. */
export const CHROMIUM = (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find((path) => existsSync(path));

export const NO_BROWSER = "No Chromium was found: put it on PATH, or name it in CHROMIUM.";

export async function launch() {
  if (!CHROMIUM) throw new Error(NO_BROWSER);
  const { chromium } = await import("playwright-core");
  const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return chromium.launch({
    executablePath: CHROMIUM,
    args: ["--disable-gpu", "--disable-lcd-text", "--no-first-run", ...quiet],
  });
}
