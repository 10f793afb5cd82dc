// `node test/bench/diff.mjs [orders]`: replays orders through two sets of 50 rules that differ for every order, beside
// a compile of the same orders. Build first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { shopRules, writeOrders } from "./workload.mjs";

const count = Number(process.argv[2] ?? 200_000);
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "dazzle-rules-bench-"));
const heavier = { extends: "old.json", rules: [{ name: "tape", event: { type: "add", params: { WeightOz: 0.5 } } }] };
const figure = count.toLocaleString("en-US");

try {
  writeOrders(join(cwd, "orders.jsonl"), count);
  writeFileSync(join(cwd, "old.json"), JSON.stringify(shopRules(50)));
  writeFileSync(join(cwd, "new.json"), JSON.stringify(heavier));
  for (const [args, expected] of [
    [["compile", "orders.jsonl", "--rules", "old.json"], `${count} ready`],
    [["diff", "old.json", "new.json", "orders.jsonl"], `${figure} changed`],
  ]) {
    const start = performance.now();
    const command = ["--require", here("peak.cjs"), here("../../dist/bin.cjs"), ...args];
    const { output } = spawnSync(process.execPath, command, { cwd, stdio: ["ignore", "pipe", "pipe", "pipe"] });
    if (!String(output[1]).includes(expected)) throw new Error(`${args[0]}\n${output[1]}${output[2]}`);
    const [seconds, megabytes] = [(performance.now() - start) / 1000, Number(String(output[3])) / 1024];
    console.log(`${args[0].padEnd(8)} ${figure} orders ${seconds.toFixed(1)} s ${megabytes.toFixed(0)} MB peak`);
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
