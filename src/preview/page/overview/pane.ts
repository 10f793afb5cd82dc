import { h, redraw, set } from "../dom.js";
import { problemNote } from "../marks.js";
import type { Shipment } from "../shipment.js";
import { view } from "../view.js";
import { batches } from "./batches.js";
import { causes } from "./causes.js";
import { classMix, counts, results } from "./figures.js";
import { rules } from "./rules.js";

export const overviewPane = set(h("section.pane.overview"), { "aria-label": "Overview", tabindex: -1 });

export function drawOverview(shipment: Shipment): void {
  redraw(
    overviewPane,
    counts(shipment),
    shipment.problems.map(problemNote),
    causes(shipment, "error"),
    results(shipment),
    classMix(shipment),
    causes(shipment, "warning"),
    batches(shipment),
    causes(shipment, "info"),
    rules(shipment),
  );
}

view.on("filters", () => {
  for (const control of overviewPane.querySelectorAll<HTMLElement>("[aria-pressed]"))
    set(control, { "aria-pressed": view.has(control.dataset.key ?? "") });
});
