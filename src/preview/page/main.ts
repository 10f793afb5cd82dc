import { messageOf } from "../../values/problem.js";
import type { Embedded, Payload } from "../data.js";
import { fill, h } from "./dom.js";
import { frame } from "./frame.js";
import { drawOrders } from "./list/pane.js";
import { list } from "./list/rows.js";
import { drawMasthead, masthead } from "./masthead.js";
import { drawOrder, orderPane } from "./order/pane.js";
import { drawOverview } from "./overview/pane.js";
import { openRun, type Run } from "./run.js";
import { view } from "./view.js";
import { notice, watch } from "./watching.js";

let run: Run | undefined;

async function show(payload: Payload): Promise<void> {
  run = await openRun(payload);
  if (!frame.isConnected) document.body.append(frame);
  view.selected ??= run.orders[0]?.key;
  drawMasthead(run);
  drawOverview(run);
  drawOrders(run);
  await drawOrder(run);
}

view.on("filters", () => {
  list.scrollTop = 0;
  const matches = run ? drawOrders(run) : [];
  const chosen = matches.find(({ key }) => key === view.selected) ?? matches[0];
  if (chosen && chosen.key !== view.selected) view.select(chosen.key);
});
view.on("selection", () => {
  orderPane.scrollTop = 0;
  if (run) void drawOrder(run);
});
view.on("unfolded", () => run && drawOverview(run));

async function start(): Promise<void> {
  document.body.append(masthead, notice);
  const embedded: Embedded = JSON.parse(document.getElementById("data")?.textContent ?? "");
  if (embedded.payload) await show(embedded.payload);
  if (embedded.watch) watch(embedded.watch, show);
}

start().catch((thrown: unknown) => {
  const help = "Make it again, or open it in a newer browser.";
  fill(notice, h("p.lead", h("b", "This preview cannot be shown. "), help), h("p", messageOf(thrown)));
});
