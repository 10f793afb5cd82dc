import { button, type Child, h, set } from "../dom.js";
import { type Filter, filterKey } from "../filters.js";
import { view } from "../view.js";
import { number } from "../wording.js";

export function section(heading: string, aside: Child, ...children: Child[]): HTMLElement {
  return h("section", h("div.heading", h("h2", heading), aside && h("span", aside)), children);
}

export function filterButton(classes: string, filter: Filter, ...children: Child[]): HTMLElement {
  const key = filterKey(filter);
  const press = () => {
    view.toggle(filter);
    if (view.has(key)) view.bring("orders");
  };
  return set(button(classes, press, children), { "aria-pressed": view.has(key), "data-key": key });
}

/** The first entries of a list, and a button for more: a run can have thousands of batches. */
export function folded<T>(name: string, entries: readonly T[], atFirst: number): [T[], Child] {
  const shown = view.unfolded.get(name) ?? atFirst;
  const more = Math.min(entries.length - shown, Math.max(shown, 25));
  const unfold = button("link.more", () => view.unfold(name, shown + more), `Show ${number(more)} more`);
  return [entries.slice(0, shown), more > 0 && set(unfold, { "data-key": `more ${name}` })];
}
