import type { OrderDetail, ResultRow } from "../../data.js";
import { type Child, h, redraw, set } from "../dom.js";
import { empty, modeMark, problemNote, stateMark } from "../marks.js";
import type { Order, Run } from "../run.js";
import { view } from "../view.js";
import { capital, number } from "../wording.js";
import { customsForm, labelDrawing } from "./label.js";
import { optionTable } from "./options.js";
import { tabs } from "./tabs.js";

export const orderPane = set(h("section.pane.order"), { "aria-label": "Selected order", tabindex: -1 });

let latest = 0;

export async function drawOrder(run: Run): Promise<void> {
  const turn = ++latest;
  const order = run.orders.find(({ key }) => key === view.selected);
  const [detail, xml] = order ? await Promise.all([run.detailOf(order), run.xmlOf(order)]) : [];
  // Another order may have been chosen while this one was unpacked.
  if (turn !== latest) return;
  if (!order || !detail) {
    const gone = view.selected !== undefined && "The selected order is no longer in the files";
    return redraw(
      orderPane,
      empty(gone || "No order is selected", h("p", "Choose one from the list to see its label.")),
    );
  }
  const { outcome, result, problems } = order;
  const unlabelled = () => empty("No label", h("p", `This order was ${outcome} before it got one.`));
  redraw(
    orderPane,
    heading(order, detail, run),
    [...problems, ...(result?.problems ?? [])].map(problemNote),
    result && resultFacts(result),
    tabs({
      Label: () => (detail.options.length > 0 ? labelTab(order, detail) : unlabelled()),
      Options: () => (detail.options.length > 0 ? optionTable(detail.options) : unlabelled()),
      XML: () => (xml ? h("pre", xml) : empty("No XML", h("p", `A ${outcome} order is in no batch.`))),
    }),
  );
}

function heading(order: Order, { from }: OrderDetail, { batches }: Run): HTMLElement {
  const { id, name, piece } = order;
  const batch = piece && batches[piece.batch];
  const position = piece && batch && `Label ${number(piece.id)} of ${number(batch.packages)} in ${batch.file}`;
  return h(
    "header",
    h("div.title", h("h2", "Order ", h("bdi", id)), stateMark(order), batch && modeMark(batch.test)),
    h(
      "p.quiet",
      [name, position, from].filter(Boolean).map((text, index) => [index > 0 && " · ", h("bdi", text)]),
    ),
  );
}

function resultFacts({ state, tracking, postage, message, needsAttention }: ResultRow): HTMLElement {
  const fact = (name: string, value: string | null) => h("div", h("dt", name), h("dd", value ?? "None"));
  return h(
    needsAttention ? "div.note.error" : "div.note",
    h(
      "dl",
      fact("Result", capital(state)),
      fact("Tracking number", tracking),
      fact("Postage", postage && `$${postage}`),
    ),
    message && h("p", message),
  );
}

function labelTab({ outcome }: Order, { options, items }: OrderDetail): Child {
  const values = new Map(options.flatMap(({ name, value }) => (value ? [[name, value] as const] : [])));
  const lines = items.map(([quantity, description, sku]) =>
    h("li", h("b", `${quantity} ×`), " ", h("span", description || sku || "An item", description && h("small", sku))),
  );
  return h(
    "div.papers",
    labelDrawing(values, outcome !== "ready"),
    h(
      "div.beside",
      lines.length > 0 && h("section", h("div.heading", h("h3", "In the box")), h("ul.items", lines)),
      customsForm(values),
    ),
  );
}
