import { button, fill, h, set } from "../dom.js";
import { type Filter, matching } from "../filters.js";
import { empty } from "../marks.js";
import type { Order, Run } from "../run.js";
import { view } from "../view.js";
import { counted, number } from "../wording.js";
import { goTo, list, showRows } from "./rows.js";

export const search = set(document.createElement("input"), {
  type: "search",
  placeholder: "Search by order, name, place or item",
  "aria-label": "Search orders",
  "aria-keyshortcuts": "/",
  autocomplete: "off",
  spellcheck: false,
});
const [total, chips, nothing] = [set(h("p.total"), { role: "status" }), h("div.chips"), h("div")];

export const ordersPane = set(
  h(
    "section.pane.orders",
    h("div.tools", h("div.search", search, set(h("kbd", "/"), { "aria-hidden": true })), h("div.shown", total, chips)),
    nothing,
    list,
  ),
  { "aria-label": "Order list" },
);

/** Gives the orders that it lists. */
export function drawOrders(run: Run): readonly Order[] {
  const matches = matching(run, view.filters, view.search);
  const all = run.orders.length;
  if (search.value !== view.search) search.value = view.search;
  fill(total, matches.length === all ? counted(all, "order") : `${number(matches.length)} of ${counted(all, "order")}`);
  fill(chips, view.filters.map(chip));
  const clear = button("link", () => thenSearch(() => view.narrow([], "")), "Clear the search and filters");
  fill(nothing, matches.length === 0 && (all === 0 ? empty("There are no orders") : empty("No order matches", clear)));
  showRows(run, matches);
  return matches;
}

function chip(filter: Filter): HTMLElement {
  const remove = button("chip", () => thenSearch(() => view.toggle(filter)), h("span", filter.label), "×");
  return set(remove, { "aria-label": `Remove the filter ${filter.label}` });
}

// The button that was pressed is about to be removed, so the focus moves to the search box.
function thenSearch(change: () => void): void {
  change();
  search.focus();
}

search.addEventListener("input", () => view.narrow(view.filters, search.value));
search.addEventListener("keydown", (event) => {
  if (event.key !== "ArrowDown" && event.key !== "Enter") return;
  event.preventDefault();
  goTo(0);
  list.focus();
});
