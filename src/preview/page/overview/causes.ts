import type { Problem, Severity } from "../../../values/problem.js";
import { button, type Child, h, set } from "../dom.js";
import { causeOf } from "../filters.js";
import { helpLine } from "../marks.js";
import type { Order, Run } from "../run.js";
import { view } from "../view.js";
import { counted } from "../wording.js";
import { filterButton, folded, section } from "./controls.js";

const HEADINGS = { error: "Held", warning: "Warnings", info: "Skipped" } as const;
const SPELLED_OUT = { error: 3, warning: 1, info: 1 } as const;

/** The orders with a problem of this severity, grouped by cause, the commonest first. */
export function causes({ orders }: Run, severity: Severity): Child {
  const groups = new Map<string, Map<Order, Problem>>();
  for (const order of orders) {
    for (const problem of order.problems) {
      if (problem.severity !== severity) continue;
      const group = groups.get(problem.code) ?? new Map<Order, Problem>();
      if (!group.has(order)) groups.set(problem.code, group.set(order, problem));
    }
  }
  const sorted = [...groups.values()].sort((a, b) => b.size - a.size);
  const cards = sorted.map((group) => card([...group], severity));
  return cards.length > 0 && section(HEADINGS[severity], severity === "error" && "will not print until mended", cards);
}

function card(members: readonly [Order, Problem][], severity: Severity): Child {
  const first = members[0]?.[1];
  if (!first) return undefined;
  const value = causeOf(first);
  const [shown, more] = folded(value, members, SPELLED_OUT[severity]);
  const lines = shown.map(([order, { message, help }], index) => [
    h("p", set(orderLink(order), { "data-key": `${value} ${order.key}` }), " ", message),
    // Orders that are mended the same way share one line of help.
    help !== shown[index + 1]?.[1].help && helpLine(help),
  ]);
  const filter = { kind: "cause", value, label: first.code } as const;
  const heading = filterButton("cause", filter, h("b", first.code), " ", h("span", counted(members.length, "order")));
  return h(`div.note.${severity}`, heading, lines, more);
}

function orderLink({ id, key }: Order): HTMLElement {
  const open = () => {
    view.select(key);
    view.bring("order");
  };
  return set(button("link.id", open, id), { "aria-label": `Order ${id}` });
}
