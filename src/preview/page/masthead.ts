import { fill, h, set } from "./dom.js";
import type { Run } from "./run.js";
import { counted, number } from "./wording.js";

export const masthead = h("header.masthead", h("h1", "Shipment preview"));

/** A rule can make a batch live in a test run, and the reverse, so the batches decide and not the flag. */
function modeOf({ batches, live, orders }: Run): [look: string, word: string, meaning: string] {
  const packages = (test: boolean) =>
    batches.reduce((sum, batch) => sum + (batch.test === test ? batch.packages : 0), 0);
  const [real, tests] = [packages(false), packages(true)];
  const bought = orders.filter(({ result }) => result?.state === "shipped").length;
  const already = bought > 0 ? ` (${number(bought)} bought already)` : "";
  const buys = `Printing buys real postage for ${counted(real, "label")}${already}`;
  if (real > 0 && tests > 0) return ["live", "Live and test", `${buys}; ${counted(tests, "is a test", "are tests")}`];
  if (real > 0) return ["live", "Live", buys];
  if (live && tests === 0) return ["live", "Live", "No label is ready; any that becomes so buys real postage"];
  return ["test", "Test", "Printing these labels buys no postage"];
}

export function drawMasthead(run: Run): void {
  const [look, word, meaning] = modeOf(run);
  const rules = run.ruleFiles.join(", ") || "built-in rules only";
  document.title = `${word.toUpperCase()} · ${run.title} · Shipment preview`;
  set(masthead, { "data-mode": look });
  fill(
    masthead,
    h("p.run", h("strong", word), " ", h("span", meaning)),
    set(h("h1", run.title, h("span", ` · ${rules}`)), { title: `${run.title}\n${rules}` }),
  );
}
