// Prints 100 orders into an empty ledger and into one with 1,000,000, turn and turn about: node test/bench/ledger.mjs
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Store } from "../../dist/ledger/store.js";

const [ORDERS, ROUNDS] = [1_000_000, 7];
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "dazzle-rules-bench-"));
const to = { name: "Pat Example", address1: "12 Example St", city: "Salem", state: "OR", postalCode: "97301" };

/** The whole command, in milliseconds. The ids fall all over the index, which is the slow case. */
function print(ledger, round) {
  const orders = Array.from({ length: 100 }, (_, at) => ({
    id: `${at * 9973}-${round}`,
    to,
    items: [{ sku: "MUG", quantity: 1, price: "12.50" }],
  }));
  writeFileSync(join(folder, "orders.json"), JSON.stringify(orders));
  const flags = [
    "-r",
    here("../../samples/shop/rules.json"),
    "--exe",
    here("../dispatch/fixtures/unmarked-simulator.mjs"),
  ];
  const args = [here("../../dist/bin.cjs"), "print", "orders.json", ...flags, "--ledger", ledger, "--live", "--json"];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  const took = performance.now() - start;
  if (JSON.parse(stdout).totals?.shipped !== 100) throw new Error(`not all were shipped: ${stderr}`);
  return took;
}

/** Copies the rows of a real print, under other ids. */
function fill(path) {
  const store = new Store(path);
  const upTo = (last) => `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${last})`;
  store.transaction(() => {
    store.run(
      `${upTo(ORDERS / 100 - 1)} INSERT INTO batches (phase, open, details) SELECT phase, open, details FROM n, batches WHERE id = 1`,
    );
    store.run(`${upTo(ORDERS - 100)} INSERT INTO prints (batch, order_id, alias, live, state, tracking, sent, changed, piece, answer)
      SELECT 2 + (i - 1) / 100, i, i || ' PATEXAMPLE 97301', live, state, printf('94%020d', i), sent, changed, piece, answer FROM n, prints WHERE id = 1`);
  });
  const [{ count }] = store.all("SELECT count(*) AS count FROM prints WHERE state = 'shipped'");
  store.close();
  return count;
}

try {
  const full = join(folder, "full.db");
  print(full, "first");
  console.log(`${fill(full).toLocaleString("en-US")} shipped orders, ${Math.round(statSync(full).size / 1e6)} MB`);
  const rounds = Array.from({ length: ROUNDS }, (_, round) => [print(`empty-${round}.db`, round), print(full, round)]);
  const [none, million] = [0, 1].map((side) => rounds.map((times) => times[side]).sort((a, b) => a - b)[ROUNDS >> 1]);
  console.log(`100 more, median of ${ROUNDS}: ${none.toFixed(0)} ms with none, ${million.toFixed(0)} ms with those`);
  console.log(`ratio ${(million / none).toFixed(2)}; the limit is 2`);
  if (million > 2 * none) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
