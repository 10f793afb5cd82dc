// What an order system would write. The install test compiles and runs it outside the checkout.
import { readFileSync } from "node:fs";
import {
  Batch,
  compile,
  Dispatcher,
  loadRules,
  type OrderStatus,
  preview,
  type Records,
  readOrders,
  readStatuses,
} from "dazzle-rules";
import { ToName } from "dazzle-rules/options";

const rules = await loadRules("rules.json");
const result = await compile(JSON.parse(readFileSync("orders.json", "utf8")), rules, { live: true });
const statuses: OrderStatus[] = await readStatuses(readFileSync("output.xml"), result.manifest, rules);

const batch = new Batch();
batch.addPackage(ToName("Pat Example"));

const orders: Records = readOrders("orders.json", rules);
const { totals } = await new Dispatcher({ simulator: true, ledger: "ledger.db" }).print(orders, rules);
const { html } = await preview(orders, rules);

console.log(
  JSON.stringify({
    xml: result.batches[1]?.toXml(),
    updates: statuses.map(({ order, tracking }) => [order, tracking]),
    built: batch.toXml().includes("<ToName>Pat Example</ToName>"),
    tested: totals.tested,
    page: html.includes("<script"),
  }),
);
