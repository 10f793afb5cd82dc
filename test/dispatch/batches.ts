import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { simulatorPath } from "../../src/simulator/path.js";

const USUAL = {
  MailClass: "PRIORITY",
  WeightOz: "8.0",
  ToName: "Pat Example",
  ToAddress1: "12 Example St",
  ToCity: "Salem",
  ToState: "OR",
  ToPostalCode: "97301",
  ToCountry: "",
};

/** Made-up packages with the references R1, R2 and so on. `raw` is XML to add as it is. */
export function batchXml(root, packages = [{}, {}]) {
  const attributes = Object.entries(root).map(([name, value]) => ` ${name}="${value}"`);
  const body = packages.map(({ raw = "", ...given }, at) => {
    const tags = Object.entries({ ...USUAL, ReferenceID: `R${at + 1}`, ...given });
    return `<Package ID="${at + 1}">${tags.map(([tag, text]) => `<${tag}>${text}</${tag}>`).join("")}${raw}</Package>`;
  });
  return `<DAZzle${attributes.join("")}>${body.join("\n")}</DAZzle>`;
}

/** Folders that last for one test. */
export function stationFolders() {
  const home = mkdtempSync(join(tmpdir(), "print station $x;"));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const [queue, results, work, journal] = ["queue", "results", "work", "journal"].map((name) => join(home, name));
  for (const folder of [queue, results, work]) mkdirSync(folder);
  const journalled = () =>
    (existsSync(journal) ? readFileSync(journal, "utf8").trim().split("\n") : []).map((line) => JSON.parse(line));
  return { home, queue, results, work, journal, journalled };
}

/** The simulator monitoring a folder, as a process that ends with the test. */
export async function startWatcher(queue, ...flags) {
  const child = spawn(process.execPath, [simulatorPath(), "--watch", queue, "--interval-ms=10", ...flags]);
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  await once(child.stderr, "data");
}
