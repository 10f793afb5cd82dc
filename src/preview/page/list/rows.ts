import { fill, h, set } from "../dom.js";
import { modeMark, stateMark } from "../marks.js";
import type { Order, Run } from "../run.js";
import { view } from "../view.js";
import { className } from "../wording.js";

const ROW_HEIGHT = 56;
/** Rows drawn beyond each edge, so that a quick scroll shows no gap. */
const MARGIN = 8;

const track = h("div.rows");
export const list = set(h("div.list", track), { role: "listbox", tabindex: 0, "aria-label": "Orders" });

let orders: readonly Order[] = [];
let batches: Run["batches"] = [];
let mixed = false;
let cursor = -1;
const drawn = new Map<number, HTMLElement>();

export function showRows(run: Run, matches: readonly Order[]): void {
  [orders, batches] = [matches, run.batches];
  mixed = new Set(batches.map(({ test }) => test)).size > 1;
  drawn.clear();
  fill(track).style.height = `${orders.length * ROW_HEIGHT}px`;
  cursor = orders.findIndex(({ key }) => key === view.selected);
  draw();
}

/** Only the rows in sight are in the document. */
function draw(): void {
  const first = Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - MARGIN);
  const end = Math.ceil((list.scrollTop + list.clientHeight) / ROW_HEIGHT) + MARGIN;
  for (const [index, element] of drawn) if ((index < first || index >= end) && drawn.delete(index)) element.remove();
  let next = track.firstElementChild;
  for (const [offset, order] of orders.slice(first, end).entries()) {
    const index = first + offset;
    const element = drawn.get(index) ?? track.insertBefore(row(order, index), next);
    drawn.set(index, set(element, { "aria-selected": index === cursor }));
    next = element.nextElementSibling;
  }
  set(list, { "aria-activedescendant": drawn.get(cursor)?.id });
}

function row(order: Order, index: number): HTMLElement {
  const { id, name, place, piece, problems, result } = order;
  const cause = problems.find(({ severity }) => severity !== "warning")?.code;
  const element = h(
    "div.row",
    h("span.who", h("b", id), " ", h("bdi", name)),
    h("span.end", mixed && piece && modeMark(batches[piece.batch]?.test === true), stateMark(order)),
    h("span.quiet", result?.tracking ?? place),
    h(
      "span.end.quiet",
      h("span", result?.postage && `$${result.postage} · `, piece ? className(piece.mailClass) : cause),
    ),
  );
  element.style.cssText = `top:${index * ROW_HEIGHT}px;height:${ROW_HEIGHT}px`;
  element.addEventListener("click", () => {
    view.select(order.key);
    view.bring("order");
  });
  return set(element, {
    id: `row-${index}`,
    role: "option",
    "aria-posinset": index + 1,
    "aria-setsize": orders.length,
  });
}

/** Selects a row by its place, or the nearest that there is. */
export function goTo(index: number): void {
  const order = orders[Math.max(0, Math.min(orders.length - 1, index))];
  if (order) view.select(order.key);
}

view.on("selection", () => {
  cursor = orders.findIndex(({ key }) => key === view.selected);
  const top = cursor * ROW_HEIGHT;
  if (cursor >= 0) list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
  draw();
});

list.addEventListener("scroll", draw, { passive: true });
new ResizeObserver(draw).observe(list);
list.addEventListener("keydown", (event) => {
  const page = Math.max(1, Math.floor(list.clientHeight / ROW_HEIGHT) - 1);
  const targets: Record<string, number> = {
    ArrowDown: cursor + 1,
    ArrowUp: cursor - 1,
    PageDown: cursor + page,
    PageUp: cursor - page,
    Home: 0,
    End: orders.length,
  };
  const target = targets[event.key];
  if (target !== undefined) goTo(target);
  else if (event.key === "Enter") {
    goTo(cursor);
    view.bring("order");
    document.querySelector<HTMLElement>(".pane.order")?.focus();
  } else return;
  event.preventDefault();
});
