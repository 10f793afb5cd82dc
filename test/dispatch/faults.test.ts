// Real processes, killed. DAZZLE_FAULTS=all kills at every step instead of a seeded few; DAZZLE_FAULT_SEED picks others.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { BIN, ROOT } from "../support/project.js";
import { codesOf, order, postageLog, shop, simulate, UNMARKED } from "./shop.js";

const ALL = process.env.DAZZLE_FAULTS === "all";
const seed = Number(process.env.DAZZLE_FAULT_SEED ?? 1);
const timeout = ALL ? 1_800_000 : 120_000;
const node = ["--import", pathToFileURL(join(ROOT, "test/dispatch/fixtures/fault.mjs")).href];
const tally = { kills: 0, fullDisks: 0, orders: 0, heldUnknown: 0 };

afterAll(() => ALL && console.log(tally));

/** Every step, or one from each of a few equal stretches. */
function pick(steps, few) {
  if (ALL) return Array.from({ length: steps }, (_, at) => at + 1);
  return fc
    .sample(fc.noBias(fc.nat(999)), { seed, numRuns: few })
    .map((part, at) => 1 + Math.floor(((at + part / 1000) * steps) / few));
}

/** A shop in which each trial prints three new orders, in two batches. */
function trials(way) {
  const place = shop();
  if (way === "queue") {
    const watcher = spawn(process.execPath, [UNMARKED, "--watch", place.queue, "--interval-ms=10"], {
      stdio: "ignore",
    });
    onTestFinished(() => watcher.kill());
  }
  let number = 0;
  const next = () => {
    number++;
    const orders = ["a", "b", "c"].map((letter) =>
      order(`${number}${letter}`, { service: letter < "c" ? "one" : "two" }),
    );
    return { orders, args: ["print", place.save("orders.json", orders), "--live", "--json", ...place.flags[way]] };
  };
  const stepsOf = async (args) => {
    const FAULT_STEPS = join(place.home, "steps");
    await place.start(args, { node, env: { FAULT_STEPS } }).done;
    return Number(readFileSync(FAULT_STEPS, "utf8"));
  };
  return { ...place, way, next, stepsOf };
}

/** Does what the manual says to do after a fault, then holds the ledger and the updates to what the simulator saw. */
async function recover(place, orders, outputs, timeoutMs = 5000) {
  const ids = orders.map(({ id }) => id);
  const ours = () => place.bought().filter(({ reference }) => ids.includes(reference));
  const told = outputs.flatMap(({ stdout }) => (stdout ? (JSON.parse(stdout).statuses ?? []) : []));
  const again = async () => {
    told.push(...(await place.print(orders, {}, place.ways[place.way])).statuses);
    told.push(...(await place.collect({ timeoutMs })).statuses);
  };
  await again();
  const unknown = () => place.ledger.list({ orders: ids, state: "unknown" });
  const held = (await unknown()).length;
  if (held > 0) {
    await place.ledger.reconcile(
      postageLog(ours().map(({ reference, tracking }) => ({ ReferenceID: reference, PIC: tracking }))),
    );
    await place.ledger.release((await unknown()).map(({ order }) => order));
    await again();
  }
  const pairs = (list) => list.map(({ order, reference = order, tracking }) => `${reference} ${tracking}`).sort();
  const reached = place.journalled().filter(({ reference }) => ids.includes(reference));
  expect(reached.map(({ reference }) => reference).sort(), "each order reaches DAZzle once").toEqual([...ids].sort());
  expect(pairs(await place.ledger.list({ orders: ids, state: "shipped" })), "the ledger has each").toEqual(
    pairs(ours()),
  );
  expect(pairs(told.filter(({ state }) => state === "shipped")), "each is told of").toEqual(
    expect.arrayContaining(pairs(ours())),
  );
  tally.orders += ids.length;
  tally.heldUnknown += held;
  return held;
}

describe.each(["launch", "queue"])("%s", (way) => {
  test.for(["kill", "full"])("a print meets a fault at any step: %s", { timeout }, async (FAULT) => {
    const place = trials(way);
    await place.cli(...place.next().args);
    const steps = await place.stepsOf(place.next().args);
    expect(steps).toBeGreaterThan(40);
    let trialsWithUnknown = 0;
    for (const FAULT_AT of pick(steps, FAULT === "kill" ? 5 : 2)) {
      const { orders, args } = place.next();
      const ended = await place.start(args, { node, env: { FAULT, FAULT_AT } }).done;
      expect(ended.signal, `step ${FAULT_AT}`).toBe(FAULT === "kill" ? "SIGKILL" : null);
      expect(ended.stderr).not.toContain("internal");
      if (ended.status === 2) expect(place.bought().filter(({ reference }) => reference === orders[0].id)).toEqual([]);
      tally[FAULT === "kill" ? "kills" : "fullDisks"]++;
      if ((await recover(place, orders, [ended])) > 0) trialsWithUnknown++;
    }
    // Had what the faults left behind added steps, later trials would have hit the same place again.
    expect(await place.stepsOf(place.next().args)).toBe(steps);
    // Only a kill between naming a batch and starting the program leaves a person anything to settle.
    expect(trialsWithUnknown).toBeLessThanOrEqual(way === "launch" && FAULT === "kill" ? 2 : 0);
    expect(readdirSync(place.queue)).toEqual([]);
  });

  test("four prints at once on overlapping orders, some of them killed", { timeout }, async () => {
    const place = trials(way);
    const rounds = fc.sample(fc.noBias(fc.integer({ min: 1, max: 40 })), { seed, numRuns: ALL ? 12 : 1 });
    for (const FAULT_AT of rounds) {
      const orders = [1, 2, 3].flatMap(() => place.next().orders);
      const running = [0, 1, 2, 3].map((at) => {
        const file = place.save(`${at}.json`, orders.slice(at, at + 6));
        const args = ["print", file, "--live", "--json", ...place.flags[way]];
        return place.start(args, at === FAULT_AT % 4 ? { node, env: { FAULT_AT } } : {}).done;
      });
      const ended = await Promise.all(running);
      expect(ended.filter(({ status }) => status === 2)).toEqual([]);
      tally.kills += ended.filter(({ signal }) => signal).length;
      await recover(place, orders, ended);
    }
  });
});

test("a collect is killed at any step", { timeout }, async () => {
  const place = trials("queue");
  const sent = async () => {
    const { orders } = place.next();
    await place.print(orders, { wait: false }, place.ways.queue);
    while (readdirSync(place.queue).some((name) => name.endsWith(".xml"))) await sleep(10);
    return orders;
  };
  await sent();
  for (const FAULT_AT of pick(await place.stepsOf(["collect", "--json"]), 3)) {
    const orders = await sent();
    const ended = await place.start(["collect", "--json"], { node, env: { FAULT_AT } }).done;
    expect(ended.signal).toBe("SIGKILL");
    tally.kills++;
    expect(await recover(place, orders, [ended])).toBe(0);
  }
});

test.runIf(ALL)("a print is killed by the clock, as inside a commit", { timeout }, async () => {
  const place = trials("queue");
  await place.cli(...place.next().args);
  for (const pause of fc.sample(fc.noBias(fc.nat(40)), { seed, numRuns: 30 })) {
    const { orders, args } = place.next();
    const { child, done } = place.start(args);
    while (
      child.exitCode === null &&
      !existsSync(`${place.ledger.path}-journal`) &&
      readdirSync(place.queue).length === 0
    )
      await sleep(1);
    await sleep(pause);
    child.kill("SIGKILL");
    const ended = await done;
    if (ended.signal) tally.kills++;
    await recover(place, orders, [ended]);
  }
});

test.for([{ DIE_AFTER: "1" }, { OUTPUT: "truncated" }, { OUTPUT: "malformed" }])("DAZzle fails: %j", async (fault) => {
  const place = trials("launch");
  const { orders, args } = place.next();
  simulate(fault);
  const ended = await place.cli(...args);
  simulate({ DIE_AFTER: "", OUTPUT: "" });
  expect([ended.status, ended.json().totals]).toMatchObject([1, { shipped: 0, unknown: 2 }]);
  expect(await recover(place, orders, [ended], 0)).toBe(2);
});

test.skipIf(process.platform === "win32").for([
  ["is left alone", 0, ["ledger/in-progress"], 0],
  ["sends nothing once it has been taken for dead", 3_600_000, [], 1],
])("a print that is slow to hand over %s", async ([, later, codes, status]) => {
  const place = shop();
  const args = ["print", place.save("o.json", [order("1")]), "--live", "--json", ...place.flags.launch];
  const { child, done } = place.start(args, { node, env: { FAULT: "pause" } });
  onTestFinished(() => child.kill("SIGKILL"));
  await once(child.stderr, "readable");
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + later);
  const second = await place.print(["1"]).finally(() => clock.mockRestore());
  const waking = setInterval(() => child.kill("SIGCONT"), 50);
  const first = await done.finally(() => clearInterval(waking));
  expect([codesOf(second.orders[0]), first.status, place.bought().length]).toEqual([codes, status, 1]);
});

test("a folder that is missing, or goes missing, holds no order back afterwards", async () => {
  const place = shop();
  const confirm = () => rmSync(place.queue, { recursive: true }) ?? true;
  const { orders } = await place.print(["1"], { confirm }, place.ways.queue);
  expect(codesOf(orders[0])).toEqual(["dispatch/not-sent"]);
  await expect(place.print(["1"], {}, place.ways.queue)).rejects.toThrow("no such file or folder");
  expect((await place.print(["1"])).totals.shipped).toBe(1);
});

test.skipIf(process.platform === "win32")(
  "the system refuses a write halfway through the batch or the ledger",
  async () => {
    const place = trials("queue");
    await place.cli(...place.next().args);
    for (const [kilobytes, status] of [
      [100, 1],
      [40, 2],
    ]) {
      const orders = Array.from({ length: 100 }, (_, at) => order(`${kilobytes}-${at}`));
      const command = [
        process.execPath,
        BIN,
        "print",
        place.save("many.json", orders),
        "--live",
        "--json",
        ...place.flags.queue,
      ];
      const ended = spawnSync("bash", ["-c", `ulimit -f ${kilobytes}; exec "$@"`, "-", ...command], {
        cwd: place.home,
        encoding: "utf8",
      });
      expect([ended.status, place.bought().filter(({ reference }) => reference === orders[0].id)]).toEqual([
        status,
        [],
      ]);
      expect(await recover(place, orders, [ended])).toBe(0);
    }
  },
);
