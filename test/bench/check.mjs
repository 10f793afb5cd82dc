// Times `dazzle-rules check`, without and with --json, start-up included, on made-up files of 500 rules. Run `npm run build` first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { STATE_CODES } from "../../dist/orders/address/states.js";

const BIN = fileURLToPath(new URL("../../dist/bin.cjs", import.meta.url));
const CLASSES = ["FIRST", "PRIORITY", "MEDIAMAIL", "PRIORITYEXPRESS"];

let state = 1;
const below = (limit) => {
  state = (state * 48_271) % 2_147_483_647;
  return state % limit;
};
const one = (values) => values[below(values.length)];
const is = (fact, operator, value) => ({ fact, operator, value });
const band = (fact, from, to) => [is(fact, "greaterThan", from), is(fact, "lessThanInclusive", to)];
const sets = (all, params, priority = 1) => ({ priority, conditions: { all }, event: { type: "set", params } });

const TESTS = [
  () => [is("to.state", "in", [one(STATE_CODES), one(STATE_CODES), one(STATE_CODES)])],
  () => [is("service", "equal", `service ${below(12)}`)],
  () => [is("tags", one(["contains", "doesNotContain"]), `tag ${below(30)}`)],
  () => [is("items.sku", one(["someFact:startsWith", "everyFact:startsWith"]), `P${below(40)}-`)],
  (from = below(200)) => band("weight", from, from + 1 + below(60)),
  (from = below(400)) => band("value", from, from + 1 + below(200)),
  () => [is("destination", "equal", one(["domestic", "domestic", "international", "military"]))],
];
const mixed = () => [0, 1, 2].flatMap(() => one(TESTS)());

const SHAPES = {
  "a table of states and weights": (index) => {
    const from = 16 * Math.floor(index / 50);
    const where = is("to.state", "equal", STATE_CODES[index % 50]);
    return sets([where, ...band("weight", from, from + 16)], { MailClass: one(CLASSES) });
  },
  "mixed conditions, ten priorities": () => sets(mixed(), { MailClass: one(CLASSES) }, 1 + below(10)),
  "mixed conditions, one priority": () => sets(mixed(), { MailClass: one(CLASSES) }),
  "a rule for each SKU, all in conflict": (index) =>
    sets([is("items.sku", "contains", `SKU-${index}`)], { RubberStamp1: `Shelf ${index}` }),
  "ZIP areas against weights": (index) =>
    index % 2
      ? sets([is("to.postalCode", "startsWith", String(100 + index))], { MailClass: "FIRST" })
      : sets(band("weight", index, index + 2), { MailClass: "PRIORITY" }),
};

const folder = mkdtempSync(join(tmpdir(), "dazzle-rules-"));
const usual = { event: { type: "default", params: { MailClass: "PRIORITY", PackageType: "RECTPARCEL" } } };
for (const [shape, make] of Object.entries(SHAPES)) {
  const rules = [usual, ...Array.from({ length: 499 }, (_, index) => ({ name: `rule ${index}`, ...make(index) }))];
  const file = join(folder, "rules.json");
  writeFileSync(file, JSON.stringify({ rules }, null, 2));
  const timed = (...flags) => {
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [BIN, "check", file, ...flags], { maxBuffer: 2 ** 29 });
    return { stdout, seconds: ((performance.now() - start) / 1000).toFixed(2) };
  };
  const [text, { stdout, seconds }] = [timed(), timed("--json")];
  const { findings, complete } = JSON.parse(stdout);
  const pairs = findings.reduce((sum, finding) => sum + (finding.pairs?.length ?? 0), 0);
  console.log(
    `${text.seconds} s, ${seconds} s with --json  ${shape}: ${findings.length} findings, ${pairs} pairs in conflict${complete ? "" : ", NOT complete"}`,
  );
}
rmSync(folder, { recursive: true });
