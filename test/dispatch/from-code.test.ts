import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { adapt, Batch, byRules, Dispatcher, loadRules, Shipment, statusOf } from "../../src/index.js";
import { followPage } from "../support/docs.js";
import { codesOf, order, RULES, shop, statesOf } from "./shop.js";

const PARCEL = [o.Domestic.Priority, o.WeightOz(8), o.ToName("Pat Example"), o.ToAddress("12 Example St")];
const LIVE = [PARCEL, o.ToCity("Salem"), o.ToState("OR"), o.ToPostalCode("97301"), o.not(o.DAZzle.Test)];

class Invoice {
  constructor(readonly number) {}
}
adapt(Invoice, {
  options: ({ number }) => o.ReferenceID(number),
  status: ({ number }) => number === "offline" && Promise.reject(new Error("no database")),
});

test("a shipment tells its objects, and keeps the update of one that throws", async () => {
  const { ways, collect, bought } = shop();
  const shipment = new Shipment(LIVE);
  const invoices = ["offline", "2", "2"].map((number) => new Invoice(number));
  for (const invoice of invoices) shipment.addPackage(invoice, o.BatchName(invoice.number));
  const result = await shipment.run(ways.launch);
  expect(result.orders.map(codesOf)).toEqual([[], [], ["order/duplicate"]]);
  expect(codesOf(result)).toEqual(["dispatch/handler-failed"]);
  expect(invoices.map((invoice) => statusOf(invoice)?.tracking)).toEqual([
    ...bought().map(({ tracking }) => tracking),
    undefined,
  ]);
  expect(statesOf((await collect()).statuses)).toEqual(["offline shipped"]);
  expect(shipment.batches[0]).toBeInstanceOf(Batch);
});

test("a batch shares the ledger with print, by order id; a package with no id is warned of", async () => {
  const { print, ways, bought } = shop();
  await print([order("1", { reference: "#1" })]);
  const decided = new Batch();
  decided.addPackage(byRules(order("1", { reference: "other" }), await loadRules(RULES), { live: true }));
  expect((await decided.run(ways.launch)).orders).toMatchObject([
    { outcome: "skipped", tracking: bought()[0].tracking },
  ]);
  const nameless = new Batch(LIVE);
  nameless.addPackage();
  const dispatcher = new Dispatcher(ways.launch);
  expect(codesOf((await nameless.run({ dispatcher })).orders[0])).toEqual(["ledger/no-reference"]);
  expect([(await nameless.run({ dispatcher })).orders[0].outcome, bought().length]).toEqual(["skipped", 2]);
});

test("write queues a batch once, and collect tells its objects", async () => {
  const { queue, drain, collect } = shop();
  const batch = new Batch(LIVE);
  const invoice = new Invoice("1");
  batch.addPackage(invoice);
  await batch.write(queue);
  expect((await batch.write(queue)).orders[0].outcome).toBe("held");
  expect(readdirSync(queue)).toEqual([expect.stringMatching(/\.xml$/)]);
  await drain();
  expect([statesOf((await collect()).statuses), readdirSync(`${queue}-results`).length]).toEqual([["1 shipped"], 1]);
  expect(statusOf(invoice)?.state).toBe("shipped");
});

test.each(["docs/printing.md", "docs/simulator.md"])("the examples of %s", (page) => {
  shop();
  expect(followPage(page)).toBeGreaterThan(2);
});
