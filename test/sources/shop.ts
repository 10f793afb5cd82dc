import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { compile, loadRules, readOrders } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { BASE, rule } from "../support/orders.js";
import { ROOT } from "../support/project.js";

export const SAMPLES = join(ROOT, "samples/sources");
export const BOX = { rules: [rule("box", "default", { Length: 10, Width: 8, Depth: 6 })] };

export const file = (content, name = "orders.csv") => ({
  name,
  bytes: Buffer.from(typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content)),
});

/** Compiles files, or the text of one. `labels` are by reference, and `outcomes` read as "1001 held order/duplicate". */
export async function compileFiles(files, own = {}, options = {}) {
  const rules = await loadRules([BASE, BOX, own].flat());
  const inputs = typeof files === "string" || files instanceof Uint8Array ? file(files) : files;
  const result = await compile(readOrders(inputs, rules, options), rules);
  const labels = result.batches.flatMap((batch) => printAsDazzle(batch.toXml()));
  const errors = ({ problems }) => problems.filter(({ severity }) => severity !== "warning").slice(0, 1);
  return {
    ...result,
    xml: result.batches.map((batch) => batch.toXml()).join(""),
    labels: Object.fromEntries(labels.map((label) => [label.ReferenceID, label])),
    weights: Object.fromEntries(labels.map((label) => [label.ReferenceID, Number(label.WeightOz)])),
    outcomes: result.orders.map((order) =>
      [order.id, order.outcome, ...errors(order).map(({ code }) => code)].join(" "),
    ),
    notes: result.problems.map(({ code }) => code),
  };
}

/** A workbook of one sheet. A number is stored as a number. */
export function xlsx(rows) {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const data = rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
  return zipSync({
    "xl/workbook.xml": strToU8('<workbook><sheets><sheet name="Orders" r:id="s"/></sheets></workbook>'),
    "xl/_rels/workbook.xml.rels": strToU8('<a><Relationship Id="s" Type="x/worksheet" Target="s.xml"/></a>'),
    "xl/s.xml": strToU8(`<worksheet><sheetData>${data}</sheetData></worksheet>`),
  });
}
