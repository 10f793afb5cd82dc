export type Child = Node | string | false | null | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

// In an order's text, one of these would reverse the direction of the text that follows it.
const DIRECTION_MARKS = /[\u202a-\u202e\u2066-\u2069]/g;

/** An element from `tag.class.class`. A string only ever becomes a text node, so no order's text is read as markup. */
export function h(selector: string, ...children: Child[]): HTMLElement {
  const [tag = "div", ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  return fill(element, children);
}

export function fill<T extends Element>(element: T, ...children: Child[]): T {
  const fragment = document.createDocumentFragment();
  const add = (child: Child): void => {
    if (typeof child === "string") fragment.append(child.replace(DIRECTION_MARKS, ""));
    else if (child instanceof Node) fragment.append(child);
    else if (child) child.forEach(add);
  };
  add(children);
  element.replaceChildren(fragment);
  return element;
}

export function set<T extends Element>(element: T, attributes: Attributes): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
  return element;
}

export function button(classes: string, onClick: () => void, ...children: Child[]): HTMLElement {
  const element = set(h(`button.${classes}`, children), { type: "button" });
  element.addEventListener("click", onClick);
  return element;
}

/** A table. The first cell of each row is its heading. */
export function table(classes: string, headings: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  const row = ([first, ...rest]: readonly Child[]) =>
    h(
      "tr",
      set(h("th", first), { scope: "row" }),
      rest.map((cell) => h("td", cell)),
    );
  const head = headings.map((heading) => set(h("th", heading), { scope: "col" }));
  return h(`table.${classes}`, h("thead", h("tr", head)), h("tbody", rows.map(row)));
}

/** Draws a pane anew, keeping its scroll position, and the focus on the element with the same `data-key`. */
export function redraw(pane: HTMLElement, ...children: Child[]): void {
  const { scrollTop } = pane;
  const focused = pane.contains(document.activeElement) && document.activeElement !== pane;
  const key = document.activeElement?.getAttribute("data-key");
  fill(pane, children).scrollTop = scrollTop;
  if (!focused) return;
  const same = [...pane.querySelectorAll<HTMLElement>("[data-key]")].find(({ dataset }) => dataset.key === key);
  (same ?? pane).focus({ preventScroll: true });
}
