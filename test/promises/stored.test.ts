// What users stored with the first release opens whole. See fixtures/README.md before changing anything here.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { scratch } from "../support/project.js";
import { copyLedger, fixture, readCollected, readLedger, readManifest, readShop, SHOPS } from "./readings.mjs";
import { lossesOf, released, stdoutOf } from "./release.js";

test.each(Object.keys(SHOPS))("the rules of %s decide as they did, and pass their tests", async (shop) => {
  expect(lossesOf(await readShop(library, shop), released("shops")[shop])).toEqual([]);
});

test("a manifest and its outputs give the statuses and the tracking file that they did", async () => {
  expect(lossesOf(await readManifest(library), released("manifest"))).toEqual([]);
});

describe("a ledger", () => {
  test("gives every print and every update as it did", async () => {
    expect(lossesOf(await readLedger(library, scratch()), released("ledger"))).toEqual([]);
  });

  test("gives the updates that were not exported, and the results of the batch that was waiting", async () => {
    expect(lossesOf(await readCollected(stdoutOf, scratch()), released("collected"))).toEqual([]);
  });

  /** Queues real postage, and tells what became of each order and which references reached the queue. */
  async function print(ordersOf) {
    const home = scratch();
    const station = copyLedger(home);
    const rules = await library.loadRules(join(home, "rules.json"));
    const waiting = readdirSync(station.queue);
    const { orders } = await new library.Dispatcher(station).print(ordersOf(rules), rules, { live: true, wait: false });
    const added = readdirSync(station.queue).filter((name) => !waiting.includes(name));
    expect(readdirSync(station.queue)).toEqual(expect.arrayContaining(waiting));
    const xml = added.map((name) => readFileSync(join(station.queue, name), "utf8")).join();
    return {
      outcomes: orders.map(({ id, outcome }) => `${id} ${outcome}`),
      queued: xml.match(/(?<=<ReferenceID>)[^<]+/g) ?? [],
    };
  }

  test("lets a print buy only the orders that have no label", async () => {
    const files = [fixture("ledger/orders.json"), fixture("ledger/amazon.txt")];
    const { outcomes, queued } = await print((rules) => library.readOrders(files, rules));
    expect(outcomes).toEqual([
      "shipped skipped",
      "reprinted skipped",
      "rejected ready",
      "doubtful held",
      "tested ready",
      "simulated ready",
      "released ready",
      "settled skipped",
      "reconciled skipped",
      "refunded held",
      "not-sent ready",
      "unexported skipped",
      "waiting-1 held",
      "waiting-2 held",
      "111-0000000-0000001 skipped",
      "111-0000000-0000002 skipped",
      "111-0000000-0000003 skipped",
    ]);
    expect(queued).toEqual(["#1003", "#1005", "#1006", "#1007", "#1011"]);
  });

  test("knows a shipped order under another id, and another order under a shipped id", async () => {
    const [shipped, reprinted] = JSON.parse(readFileSync(fixture("ledger/orders.json"), "utf8"));
    const to = { name: "Lee Sample", address1: "3 Sample Rd", city: "Boston", state: "MA", postalCode: "02108" };
    expect(
      await print(() => [
        { ...shipped, id: "#shipped" },
        { ...reprinted, to },
      ]),
    ).toEqual({
      outcomes: ["#shipped held", "reprinted held"],
      queued: [],
    });
  });
});

test("the comparison lets keys and problems be added, and nothing else", () => {
  const then = { rows: [{ id: 1, note: null, problems: [{ code: "a" }] }] };
  const row = { id: 1, note: null, box: "small", problems: [{ code: "b" }, { code: "a" }] };
  expect(lossesOf({ rows: [row] }, then)).toEqual([]);
  const spoiled = [{ id: "1" }, { note: undefined }, { problems: [{ code: "b" }] }].map((part) => [
    { ...row, ...part },
  ]);
  for (const rows of [...spoiled, [], [row, row], undefined]) expect(lossesOf({ rows }, then)).toHaveLength(1);
});
