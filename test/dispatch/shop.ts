import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished, vi } from "vitest";
import { Dispatcher, Ledger, loadRules } from "../../src/index.js";
import { BIN, ROOT } from "../support/project.js";
import { stationFolders } from "./batches.js";

/** The simulator without its mark: to the ledger, its postage is real. */
export const UNMARKED = join(ROOT, "test/dispatch/fixtures/unmarked-simulator.mjs");

export const set = (params, name = "usual") => ({ name, event: { type: "set", params } });

export const RULES = {
  version: 1,
  rules: [set({ MailClass: "PRIORITY", PackageType: "RECTPARCEL", Batch: { fact: "service" } })],
};

export const order = (id, more = {}) => ({
  id,
  weight: "8 oz",
  length: 8,
  width: 6,
  depth: 4,
  to: { name: "Pat Example", address1: "12 Example St", city: "Salem", state: "OR", postalCode: "97301" },
  ...more,
});

export const codesOf = ({ problems }) => problems.map(({ code }) => code);
export const statesOf = (list) => list.map(({ order, state }) => `${order} ${state}`);

/** Settings for the simulators that this test starts. */
export function simulate(settings) {
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(`DAZZLE_SIMULATOR_${name}`, value);
}

/** A made-up shop with a ledger of its own, for one test. */
export function shop(ruleFile = RULES) {
  const place = stationFolders();
  const { home, queue, results } = place;
  const path = join(home, "ledger.db");
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("DAZZLE_RULES_LEDGER", path);
  simulate({ JOURNAL: place.journal });
  const save = (name, content) => {
    writeFileSync(join(home, name), typeof content === "string" ? content : JSON.stringify(content));
    return name;
  };
  save("dazzle-rules.json", ruleFile);
  const ways = { launch: { exe: UNMARKED }, queue: { queue, results } };

  /** Starts the command. `done` gives how it ended. */
  const start = (args, { node = [], env = {} } = {}) => {
    const child = spawn(process.execPath, [...node, BIN, ...args], { cwd: home, env: { ...process.env, ...env } });
    const done = Promise.all([once(child, "exit"), text(child.stdout), text(child.stderr)]).then(
      ([[status, signal], stdout, stderr]) => ({ status, signal, stdout, stderr, json: () => JSON.parse(stdout) }),
    );
    return { child, done };
  };
  return {
    ...place,
    ways,
    save,
    start,
    ledger: new Ledger(path),
    cli: (...args) => start(args).done,
    flags: { launch: ["--exe", UNMARKED], queue: ["--queue", queue, "--results", results] },
    async print(orders, options = {}, through = ways.launch) {
      const dispatcher = through instanceof Dispatcher ? through : new Dispatcher(through);
      const records = orders.map((each) => (typeof each === "string" ? order(each) : each));
      return dispatcher.print(records, await loadRules(ruleFile), { live: true, ...options });
    },
    collect: (options) => new Dispatcher().collect(options),
    /** Has the queue printed, as for real. */
    async drain() {
      await once(spawn(process.execPath, [UNMARKED, "--watch", queue, "--once"], { stdio: "ignore" }), "exit");
    },
    bought: () => place.journalled().filter(({ bought }) => bought),
  };
}

/** A postage log export. A line's time is now, unless it says how many minutes `ago`. */
export function postageLog(lines) {
  const records = lines.map(({ ago = 0, ...given }) => {
    const [date, time] = new Date(Date.now() - ago * 60_000).toLocaleString("sv-SE").split(" ");
    const [year, month, day] = date.split("-");
    const usual = {
      TransactionDateTime: `${month}/${day}/${year} ${time.slice(0, 5)}`,
      Status: "Success",
      TransactionType: "08",
      ToAddress: "PAT EXAMPLE, 12 EXAMPLE ST, SALEM, OR",
      ToPostalCode: "973010000",
      FinalPostage: "4.60",
      RefundStatus: "NO",
    };
    return `<Record>${Object.entries({ ...usual, ...given })
      .map(([tag, value]) => `<${tag}>${value}</${tag}>`)
      .join("")}</Record>`;
  });
  return `<DAZzleLog>${records.join("\n")}</DAZzleLog>`;
}
