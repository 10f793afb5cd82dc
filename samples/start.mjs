// What `npm start` runs: the made-up shop's orders, from rules to updates. It buys nothing, and keeps no file.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

const rules = ["--rules", "samples/shop/rules.json"];
const shop = ["samples/shop/orders.json", ...rules];
const results = readdirSync(join(root, "samples/results")).filter((name) => name.endsWith(".xml"));

const folder = mkdtempSync(join(tmpdir(), "dazzle-rules-sample-"));

function step(title, ...args) {
  console.log(`\n== ${title}\n$ dazzle-rules ${args.join(" ")}\n`);
  const { status } = spawnSync(process.execPath, ["dist/bin.cjs", ...args], { cwd: root, stdio: ["ignore", 1, 1] });
  // Exit code 1 asks for a person, and the sample has a held order on purpose.
  if (status !== 0 && status !== 1) throw new Error(`dazzle-rules ${args[0]} could not run`);
}

try {
  step(
    "1. Orders and rules become DAZzle files, which this sample sends nowhere",
    "compile",
    ...shop,
    "--live",
    "--out",
    folder,
  );
  step(
    "2. The same orders go through the simulator",
    "print",
    ...shop,
    "--simulator",
    "--ledger",
    join(folder, "ledger.db"),
  );
  step(
    "3. A made-up result of step 1, as if its postage had been bought, becomes updates",
    "status",
    ...results.map((name) => `samples/results/${name}`),
    ...rules,
    "--manifest",
    join(folder, "manifest.json"),
  );
  console.log("\nNo postage was bought, and the files are removed again. docs/tutorial.md starts on your own orders.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
