import { type Child, h, set } from "../dom.js";
import { type Filter, stateOf, tally } from "../filters.js";
import type { Run } from "../run.js";
import { capital, className, number } from "../wording.js";
import { filterButton, section } from "./controls.js";

export function counts({ orders }: Run): HTMLElement {
  const totals = new Map(tally(orders, ({ outcome }) => outcome));
  const tiles = ["ready", "held", "skipped"].map((value) => {
    const [total, label] = [totals.get(value) ?? 0, capital(value)];
    const look = total > 0 ? value : "none";
    return filterButton(`count.${look}`, { kind: "outcome", value, label }, h("b", number(total)), " ", label);
  });
  return set(h("div.counts", tiles), { role: "group", "aria-label": "Orders by outcome" });
}

export function classMix({ orders }: Run): Child {
  const classes = tally(orders, ({ piece }) => piece?.mailClass);
  return classes.length > 0 && section("Mail classes", "of ready orders", chart("class", classes, className));
}

export function results({ orders, results }: Run): Child {
  return (
    results &&
    section("Results", `$${results.postage} of postage bought`, chart("state", tally(orders, stateOf), capital))
  );
}

function chart(kind: Filter["kind"], totals: readonly [string, number][], name: (value: string) => string): Child {
  const sum = totals.reduce((all, [, total]) => all + total, 0);
  return totals.map(([value, total]) => {
    const [label, bar] = [name(value), h("i")];
    bar.style.width = `${(100 * total) / sum}%`;
    return filterButton(
      "bar",
      { kind, value, label },
      h("span", label),
      " ",
      h("span.track", bar),
      h("b", number(total)),
    );
  });
}
