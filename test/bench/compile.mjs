// `npm run bench`: the floor, the libraries as they come, and us, as whole processes on one workload.
// `--quick` leaves out the two slow ones. Build first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile, loadRules } from "../../dist/index.js";
import { orders, shopRules, writeOrders } from "./workload.mjs";

const quick = process.argv.includes("--quick");
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "dazzle-rules-bench-"));
const at = (name) => join(folder, name);
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const ours = (file, rules, count) => ({
  args: [here("../../dist/bin.cjs"), "compile", file, "--rules", rules, "--out", "out"],
  count,
});

function once({ args, count }) {
  rmSync(at("out"), { recursive: true, force: true });
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", here("peak.cjs"), ...args], {
    cwd: folder,
    // Extra certificates, say, slow every start alike, and would flatter each ratio.
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  // A run that held its orders would be fast for the wrong reason.
  if (status !== 0 || (count && !String(output[1]).includes(`${count} ready`)))
    throw new Error(`${args.join(" ")}\n${output[1]}${output[2]}`);
  const files = count
    ? readdirSync(at("out")).map((name) => join("out", name))
    : args.filter((name) => name.endsWith(".xml"));
  return {
    seconds,
    megabytes: Number(String(output[3])) / 1024,
    written: files.reduce((sum, name) => sum + statSync(at(name)).size, 0) / 2 ** 20,
  };
}

/** Takes the programs in turn, `rounds` times, so that a busy moment falls on all of them alike. */
function measure(rounds, programs) {
  const runs = Array.from({ length: rounds }, () => Object.values(programs).map(once));
  return Object.keys(programs).map((name, index) => {
    const [seconds, megabytes, written] = ["seconds", "megabytes", "written"].map((key) =>
      median(runs.map((run) => run[index][key])),
    );
    console.log(
      `${name.padEnd(44)} ${seconds.toFixed(3).padStart(7)} s ${megabytes.toFixed(0).padStart(5)} MB peak ${written.toFixed(0).padStart(5)} MB written`,
    );
    return { seconds, megabytes };
  });
}

async function oneOrderInProcess() {
  const rules = await loadRules(JSON.parse(readFileSync(at("50.json"), "utf8")));
  const times = [];
  for (const order of orders(20_000)) {
    const start = performance.now();
    (await compile([order], rules)).batches[0].toXml();
    times.push(performance.now() - start);
  }
  return { first: median(times.slice(0, 1000)), all: median(times) };
}

try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}; medians\n`);
  for (const count of [50, 500]) writeFileSync(at(`${count}.json`), JSON.stringify(shopRules(count), null, 2));
  for (const [name, count] of [
    ["1.jsonl", 1],
    ["20k.jsonl", 20_000],
    ["20k.csv", 20_000],
  ])
    writeOrders(at(name), count);
  writeFileSync(at("bare.js"), "");

  const [floor, us, many, csv] = measure(quick ? 3 : 7, {
    "floor, 20,000 orders": { args: [here("floor.mjs"), "20k.jsonl", "floor.xml"] },
    "dazzle-rules, 50 rules": ours("20k.jsonl", "50.json", 20_000),
    "dazzle-rules, 500 rules": ours("20k.jsonl", "500.json", 20_000),
    "dazzle-rules, 50 rules, CSV": ours("20k.csv", "50.json", 20_000),
  });
  const [bare, one] = measure(21, {
    "bare node": { args: ["bare.js"] },
    "dazzle-rules, one order": ours("1.jsonl", "50.json", 1),
  });
  const inProcess = await oneOrderInProcess();
  const ratios = [
    ["20,000 orders, times the floor", us.seconds / floor.seconds],
    ["500 rules, times 50", many.seconds / us.seconds],
    ["CSV, times JSON Lines", csv.seconds / us.seconds],
    ["one order by command, times bare node", one.seconds / bare.seconds],
    ["one order to XML in a program, ms", inProcess.all],
    ["the same, the first 1,000 calls only", inProcess.first],
  ];
  if (!quick) {
    for (const name of ["200k.jsonl", "200k.csv"]) writeOrders(at(name), 200_000);
    const [year] = measure(3, {
      "dazzle-rules, 200,000 orders": ours("200k.jsonl", "50.json", 200_000),
      "dazzle-rules, 200,000 orders, CSV": ours("200k.csv", "50.json", 200_000),
    });
    const [baseline] = measure(1, {
      "the libraries as they come, 20,000 orders": {
        args: [here("baseline.mjs"), "20k.jsonl", "50.json", "baseline.xml"],
      },
    });
    ratios.push(
      ["200,000 orders, times 20,000", year.seconds / us.seconds],
      ["the libraries as they come, times the floor", baseline.seconds / floor.seconds],
    );
  }
  console.log();
  for (const [name, figure] of ratios) console.log(`${name.padEnd(44)} ${figure.toFixed(2).padStart(7)}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
