import { readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { describe, expect, test } from "vitest";
import { ledgerPath } from "../../src/ledger/path.js";
import { codesOf, order, postageLog, shop, statesOf } from "../dispatch/shop.js";

const [A, B] = ["9400100000000000000006", "9400100000000000000013"];

/** Orders that were handed over, and whose batch has left the queue with no result. */
async function unanswered(...orders) {
  const place = shop();
  await place.print(orders, { wait: false }, place.ways.queue);
  const [name] = readdirSync(place.queue);
  const [there, away] = [join(place.queue, name), join(place.home, name)];
  renameSync(there, away);
  return { ...place, putBack: () => renameSync(away, there) };
}

describe("the file", () => {
  // Version 1 as it was released. This must go on opening, whatever the schema becomes.
  const VERSION_1 = `
    CREATE TABLE batches (id INTEGER PRIMARY KEY, phase TEXT, open INTEGER, details TEXT);
    CREATE TABLE prints (id INTEGER PRIMARY KEY, batch INTEGER, order_id TEXT, live INTEGER, state TEXT, tracking TEXT,
      undelivered INTEGER DEFAULT 0, sent TEXT, changed TEXT, note TEXT DEFAULT '', piece TEXT, answer TEXT, alias TEXT);
    INSERT INTO batches VALUES (1, 'ended', 0, '{"file":"001-a.xml","test":false,"live":true,"station":"q",
      "created":"2026-12-01T10:00:00.000Z","place":{"kind":"queue","name":"n","folder":"q","output":"o"}}');
    INSERT INTO prints VALUES (1, 1, '1', 1, 'shipped', '${A}', 0, '2026-12-01T10:00:00.000Z', '2026-12-01T10:01:00.000Z',
      '', '{"id":1,"order":"1","reference":"1","name":"Pat Example","postalCode":"97301"}',
      '{"state":"shipped","tracking":"${A}","postage":"4.60","errorCode":null,"message":"","problems":[],"fields":{}}',
      '1 PATEXAMPLE 97301');
    PRAGMA application_id = ${0x445a524c}; PRAGMA user_version = 1;`;

  test("of version 1 opens", async () => {
    const { ledger, print } = shop();
    new Database(ledger.path).exec(VERSION_1);
    expect((await print(["1", "2"])).orders).toMatchObject([{ outcome: "skipped", tracking: A }, { outcome: "ready" }]);
    expect((await print(["#1"])).orders[0].outcome).toBe("held");
    expect(await ledger.list({ limit: 2 })).toMatchObject([{ postage: "4.60", batch: "n" }, { state: "shipped" }]);
  });

  test.each([
    ["version 2", (path) => new Database(path).exec(`${VERSION_1} PRAGMA user_version = 2`)],
    ["not a ledger", (path) => new Database(path).exec("CREATE TABLE other (a)")],
    ["ledger/unreadable", (path) => writeFileSync(path, "id,name\n".repeat(100))],
  ])("is refused, and nothing is sent: %s", async (words, make) => {
    const { ledger, print, journalled } = shop();
    make(ledger.path);
    await expect(print(["1"])).rejects.toThrow(words);
    expect(journalled()).toEqual([]);
  });

  test("is the user's by default, and a look at one that is missing says so", async () => {
    expect(ledgerPath(undefined, {})).toMatch(/dazzle-rules.ledger\.db$/);
    expect(ledgerPath(":memory:")).toBe(join(process.cwd(), ":memory:"));
    await expect(shop().ledger.list()).rejects.toThrow("no ledger here");
  });
});

describe("release", () => {
  test("waits until the batch cannot be printed, and takes all orders or none", async () => {
    const { ledger, print, ways } = await unanswered("1");
    await print(["2"], { wait: false }, ways.queue);
    await expect(ledger.release(["1", "2"])).rejects.toThrow("still in the queue");
    await expect(ledger.release(["1", "3"], { force: true })).rejects.toThrow("not in the ledger");
    expect(statesOf(await ledger.release("1"))).toEqual(["1 released"]);
    expect(statesOf((await print(["1", "2"])).statuses)).toEqual(["1 shipped"]);
    await expect(ledger.release("1")).rejects.toThrow("--reprint 1");
  });

  test("yields to a result that comes later, and a second label is told of", async () => {
    const { ledger, print, putBack, drain, collect, bought } = await unanswered("1", "2");
    await ledger.release(["1", "2"]);
    await print(["2"]);
    putBack();
    await drain();
    expect((await print(["1"])).orders[0].outcome).toBe("skipped");
    expect((await collect()).statuses.map(codesOf)).toEqual([[], ["status/bought-twice"]]);
    expect(bought()).toHaveLength(3);
  });
});

test("settle takes a person's word, with a sound tracking number", async () => {
  const { ledger, collect } = await unanswered("1");
  await expect(ledger.settle("1", `${A.slice(0, -1)}7`)).rejects.toThrow("not a valid tracking number");
  await ledger.settle("1", A);
  expect(await collect()).toMatchObject({ statuses: [{ update: { status: "shipped", tracking: A } }], problems: [] });
});

describe("reconcile", () => {
  const line = (more) => ({ ReferenceID: "1", PIC: A, ...more });

  test.each([
    ["its label", [line()], "shipped", A],
    ["an older label and its own", [line({ ago: 600 }), line({ PIC: B })], "shipped", B],
    ["a refunded label and another", [line({ PIC: B }), line({ RefundStatus: "YES" })], "shipped", B],
    ["its label, listed twice", [line(), line()], "shipped", A],
    ["a refunded label", [line({ RefundStatus: "YES" })], "refunded", A],
    ["only an older label", [line({ ago: 10 })], "unknown", null],
    ["another customer's", [line({ ToAddress: "KIM EXAMPLE", ToPostalCode: "80202" })], "unknown", null],
    ["another reference", [line({ ReferenceID: "11" })], "unknown", null],
    ["a failure", [line({ Status: "Failure" })], "unknown", null],
    ["a test print", [line({ FinalPostage: "0.00" })], "unknown", null],
  ])("%s", async (_, lines, state, tracking) => {
    const { ledger, print } = await unanswered("1");
    const { problems } = await ledger.reconcile(postageLog(lines));
    expect(codesOf({ problems })).toEqual(state === "unknown" ? ["ledger/not-in-log"] : []);
    expect(await ledger.list()).toMatchObject([{ state, tracking }]);
    expect((await ledger.reconcile(postageLog(lines))).changed).toEqual([]);
    expect((await print(["1"])).batches).toEqual([]);
  });

  test("two labels for one order, and one label for two orders, are errors", async () => {
    const { ledger } = await unanswered("1", order("2", { reference: "X" }), order("3", { reference: "X" }));
    const result = await ledger.reconcile(postageLog([line(), line({ PIC: B }), line({ ReferenceID: "X", PIC: "" })]));
    expect(codesOf(result)).toEqual(["ledger/ambiguous", "ledger/ambiguous", "status/bought-twice"]);
  });

  test("a refund holds a shipped order until it is released, and only once", async () => {
    const { ledger, print } = shop();
    const log = postageLog([line({ PIC: (await print(["1"])).statuses[0].tracking, RefundStatus: "YES" })]);
    await ledger.reconcile(log);
    expect(codesOf((await print(["1"])).orders[0])).toEqual(["ledger/refunded"]);
    await ledger.release("1");
    expect((await ledger.reconcile(log)).changed).toEqual([]);
    expect((await print(["1"])).totals.shipped).toBe(1);
  });

  test("a tab-separated export with no times settles only on request, and warns of refunds", async () => {
    const { ledger } = await unanswered("1");
    const log = `${"\t".repeat(12)}${A}\t\t\t1\n`;
    expect(codesOf(await ledger.reconcile(log))).toEqual(["ledger/undated"]);
    const result = await ledger.reconcile(log, { trustUndated: true });
    expect([statesOf(result.changed), codesOf(result)]).toEqual([["1 shipped"], ["ledger/refunds-unknown"]]);
  });
});
