import { button, h, set } from "./dom.js";
import { ordersPane, search } from "./list/pane.js";
import { list } from "./list/rows.js";
import { orderPane } from "./order/pane.js";
import { overviewPane } from "./overview/pane.js";
import { type Pane, view } from "./view.js";

const PANES: readonly [Pane, string, HTMLElement][] = [
  ["overview", "Overview", overviewPane],
  ["orders", "Orders", list],
  ["order", "Selected order", orderPane],
];

const switches = PANES.map(([pane, name]) =>
  set(
    button("tab", () => view.bring(pane), name),
    { "data-pane": pane },
  ),
);

function enter(target: HTMLElement): void {
  view.bring("orders");
  target.focus();
}

/** The three panes, with the switch that a narrow window needs between them. */
export const frame = h(
  "main",
  button("skip", () => enter(list), "Skip to the orders"),
  set(h("nav", switches), { "aria-label": "Parts of the preview" }),
  overviewPane,
  ordersPane,
  orderPane,
);

function arrange(): void {
  const focused = document.activeElement;
  set(frame, { "data-pane": view.pane });
  for (const tab of switches) set(tab, { "aria-current": tab.dataset.pane === view.pane });
  // The focus cannot stay in a pane that has gone behind another.
  if (focused && getComputedStyle(focused).visibility === "hidden")
    PANES.find(([pane]) => pane === view.pane)?.[2].focus();
}

view.on("pane", arrange);
arrange();

document.addEventListener("keydown", (event) => {
  if (event.target === search || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "/") {
    event.preventDefault();
    enter(search);
    search.select();
  } else if (event.key === "Escape") enter(list);
});
