import { type Child, h, set, table } from "../dom.js";
import { className, poundsAndOunces } from "../wording.js";

/** An order's written values, by option name. */
export type Values = ReadonlyMap<string, string>;

function numbered(values: Values, tag: string): string[] {
  const pattern = new RegExp(`^${tag}(\\d+)$`);
  const found = [...values.keys()].flatMap((name) => pattern.exec(name)?.[1] ?? []);
  return found.sort((a, b) => Number(a) - Number(b)).map((number) => tag + number);
}

/** A 4×6 label. It shows what the label says; where each thing stands is up to the layout in DAZzle. */
export function labelDrawing(values: Values, held: boolean): HTMLElement {
  const joined = (names: readonly string[], by: string) => names.flatMap((name) => values.get(name) || []).join(by);
  const lines = (...texts: (string | undefined)[]) => texts.map((text) => text && h("p", text));
  const linesOf = (tag: string) => numbered(values, tag).map((name) => values.get(name));
  const town = [joined(["ToCity", "ToState"], " "), joined(["ToPostalCode", "ToZIP4"], "-")].join(" ");
  const [weight, mailClass] = [values.get("WeightOz"), values.get("MailClass") ?? ""];
  const sides = ["Length", "Width", "Depth"].filter((name) => Number(values.get(name)) > 0);
  const services = [...values].flatMap(([name, value]) =>
    name.startsWith("Services.") && value !== "OFF" ? name.slice(9).replace(/(?<=.)(?=[A-Z][a-z])/g, " ") : [],
  );
  const sender = linesOf("ReturnAddress");
  const drawing = h(
    "figure.label",
    h("div.indicia", h("b.class", className(mailClass)), h("p.stamp", h("b", "Preview"), " No postage")),
    h(
      "div.from",
      h("div", sender.length > 0 ? lines(...sender) : h("i", "The return address stored in DAZzle")),
      h(
        "div.parcel",
        h("b", weight ? poundsAndOunces(weight) : "No weight"),
        lines(sides.length > 0 ? `${joined(sides, " × ")} in` : "", values.get("PackageType")),
      ),
    ),
    h(
      "div.to",
      lines(...["EndorsementLine", "ToName", "ToTitle", "ToCompany"].map((name) => values.get(name))),
      lines(...linesOf("ToAddress"), town, values.get("ToCountry")),
    ),
    services.length > 0 && h("p.services", services.join(" · ")),
    h("div.barcode", h("p", held ? "Held: this label will not print" : "No barcode: not for mailing")),
    h(
      "div.stamps",
      lines(...linesOf("RubberStamp")),
      lines(values.has("ReferenceID") ? `Ref. ${values.get("ReferenceID")}` : ""),
    ),
  );
  return set(drawing, { "aria-label": "Preview of the 4 by 6 inch label, with no postage", "data-held": held });
}

export function customsForm(values: Values): Child {
  const form = values.get("CustomsFormType") ?? "NONE";
  if (form === "NONE") return undefined;
  const rows = numbered(values, "CustomsDescription").map((name) => {
    const part = (tag: string) => values.get(name.replace("Description", tag));
    const origin = [part("HTS") && `HS ${part("HTS")}`, part("Country")].filter(Boolean).join(" · ");
    return [[part("Description"), h("small", origin)], part("Quantity"), part("Weight"), part("Value")];
  });
  const [contents, signer, value] = ["ContentsType", "CustomsSigner", "Value"].map((name) => values.get(name));
  return h(
    "section.customs",
    h("div.heading", h("h3", `Customs form ${form}`), h("span", "Preview")),
    rows.length > 0 ? table("lines", ["Contents", "Qty", "Oz", "US$"], rows) : h("p", "It has no lines yet."),
    h("p.sum", h("span", contents), value && h("b", `Total $${value}`)),
    h("p", signer ? `Signed by ${signer}` : "Not signed"),
  );
}
