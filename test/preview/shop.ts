import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, scratch } from "../support/project.js";

export const PREVIEW = ["preview", "orders.json", "-r", "rules.json"];

/** A copy of the sample shop, to edit. */
export function shop(files = {}) {
  const folder = scratch(files);
  for (const name of ["orders.json", "rules.json", "products.csv"])
    cpSync(join(ROOT, "samples/shop", name), join(folder, name), { force: false });
  return folder;
}

export function edit(folder, name, from, to) {
  const text = readFileSync(join(folder, name), "utf8");
  if (!text.includes(from)) throw new Error(`${name} does not have ${from}`);
  writeFileSync(join(folder, name), text.replace(from, to));
}

/** Has the simulator answer the shop's live batches as DAZzle would. Gives the result files' names. */
export function liveResults(cwd, ...simulatorFlags) {
  run(["compile", "orders.json", "-r", "rules.json", "--live", "-o", "out"], { cwd });
  const simulator = join(ROOT, "test/dispatch/fixtures/unmarked-simulator.mjs");
  const batches = readdirSync(join(cwd, "out")).filter((name) => name.endsWith(".xml"));
  return batches.map((name) => {
    const { stdout } = spawnSync(process.execPath, [simulator, "-f", join("out", name), ...simulatorFlags], { cwd });
    writeFileSync(join(cwd, `result-${name}`), stdout);
    return `result-${name}`;
  });
}
