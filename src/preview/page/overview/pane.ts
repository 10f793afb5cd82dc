import { h, redraw, set } from "../dom.js";
import { problemNote } from "../marks.js";
import type { Run } from "../run.js";
import { view } from "../view.js";
import { batches } from "./batches.js";
import { causes } from "./causes.js";
import { classMix, counts, results } from "./figures.js";
import { rules } from "./rules.js";

export const overviewPane = set(h("section.pane.overview"), { "aria-label": "Overview", tabindex: -1 });

export function drawOverview(run: Run): void {
  redraw(
    overviewPane,
    counts(run),
    run.problems.map(problemNote),
    causes(run, "error"),
    results(run),
    classMix(run),
    causes(run, "warning"),
    batches(run),
    causes(run, "info"),
    rules(run),
  );
}

view.on("filters", () => {
  for (const control of overviewPane.querySelectorAll<HTMLElement>("[aria-pressed]"))
    set(control, { "aria-pressed": view.has(control.dataset.key ?? "") });
});
