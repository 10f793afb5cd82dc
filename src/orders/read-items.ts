import type { Decimal } from "decimal.js";
import { isRecord } from "../values/is-record.js";
import { dollars } from "../values/money.js";
import { isDecimal, ONE } from "../values/number.js";
import { error, quote } from "../values/problem.js";
import { ounces } from "../values/weight.js";
import { countryCode } from "./address/countries.js";
import { countBundlesOnce } from "./bundles.js";
import { type DeclaredValue, declareValues } from "./discounts.js";
import type { FactValue } from "./facts.js";
import { columnsOf, type Field, type Mapping } from "./fields/mapping.js";
import { listOf } from "./fields/reader.js";
import { itemName, type Line, MAX_ITEMS, type Order } from "./order.js";
import type { ProductLookup } from "./products.js";
import { markInvalid, type Reading, readField } from "./read-fields.js";
import { TableRow } from "./table/columns.js";
import { sharedWeight, variantNameOf } from "./variations.js";

/** The part of a rule set that reads lines. */
export interface ItemReader {
  readonly mapping: Mapping;
  readonly products: ProductLookup;
  readonly declaredValue: DeclaredValue;
}

/** Fills `order.items` with the lines that ship. Says whether the record listed any lines at all. */
export function readItems({ mapping, products, declaredValue }: ItemReader, reading: Reading): boolean {
  const { order } = reading;
  const given = mapping.lines(order.record);
  if (given === undefined || given === "") return false;
  const lines = listOf(given) ?? [given];
  if (lines.length > MAX_ITEMS) {
    badLines(order, "items", `the order has ${lines.length} lines, and the limit is ${MAX_ITEMS}`, "split the order");
    return false;
  }
  const all: Line[] = [];
  for (const [index, line] of lines.entries()) {
    if (isRecord(line)) {
      all.push(readItem(line, index, mapping.item, products, reading));
    } else {
      const help = "give each line as an object with a sku, a quantity, a price and a weight";
      badLines(order, `items[${index}]`, `\`items[${index}]\` is ${quote(line)}, which is not a line`, help);
    }
  }
  declareValues(order, all, mapping, declaredValue);
  if (all.some((line) => line.partOfBundle !== undefined)) countBundlesOnce(order, all);
  for (const line of all) if (line.ships) order.items.push(line);
  return lines.length > 0;
}

function readItem(
  line: object,
  index: number,
  fields: readonly Field[],
  products: ProductLookup,
  reading: Reading,
): Line {
  const { order } = reading;
  // What is wrong with a line that does not ship harms nobody, so it is taken back once that is known.
  const before = {
    problems: order.problems.length,
    unknownFacts: new Map(order.unknownFacts),
  };
  const values: Record<string, FactValue | undefined> = {};
  for (const field of fields) {
    const value = readField(field, line, reading, index);
    if (value !== undefined) values[field.name] = value;
  }
  const item = values as Line;
  const general = products.find(item.sku, item.sku ? undefined : item.description);
  const ofVariant = products.findVariant?.(item.sku ?? item.description ?? "", [
    item.description ?? "",
    variantNameOf(item) ?? "",
  ]);
  const product = ofVariant ? { ...general, ...ofVariant } : general;
  const shared = !item.weight && general.weight && !ofVariant?.weight && sharedWeight(item, general.description);
  for (const name in product) {
    // A product fills what a line lacks, not what it has wrong.
    const isWrong = order.unknownFacts.get(`items.${name}`) !== before.unknownFacts.get(`items.${name}`);
    if (!isWrong) values[name] ??= product[name];
  }
  if (!values.quantity && isDecimal(values.orderedQuantity) && !needsQuantity(fields, line))
    values.quantity = values.orderedQuantity;
  const quantity = values.quantity as Decimal | undefined;
  item.quantity = quantity ?? ONE;
  item.lineValue = item.price && dollars(item.price.times(item.quantity));
  item.ships = item.ships !== false && !quantity?.isZero();
  if (item.ships && typeof item.otherWarehouse === "string") leaveToOtherWarehouse(order, item, item.otherWarehouse);
  if (!item.ships) {
    order.problems.length = before.problems;
    order.unknownFacts.clear();
    for (const [fact, problem] of before.unknownFacts) order.unknownFacts.set(fact, problem);
    return item;
  }

  if (quantity === undefined && needsQuantity(fields, line) && !order.unknownFacts.has("items.quantity")) {
    const help =
      'fill it in, or check `quantity` under `fields`; { "from": "…", "default": 1 } allows lines without one';
    badLines(order, `items[${index}].quantity`, `${itemName(item, index)} has no quantity`, help);
  } else if (quantity && (!quantity.isInteger() || quantity.isNegative())) {
    const message = `${itemName(item, index)} has the quantity ${quantity}, which is not a number of things to pack`;
    badLines(order, `items[${index}].quantity`, message, "correct it, or mark the line as one that does not ship");
  }
  if (item.price?.isNegative() && !item.price.isZero()) {
    const help = "a discount is not an item: mark the line as one that does not ship";
    const field = `items[${index}].price`;
    markInvalid(
      order,
      "items.price",
      error("order/bad-field", `${itemName(item, index)} has a negative price`, { field, help }),
    );
  }
  if (shared && !order.facts.has("weight")) {
    order.sharedWeights ??= [];
    order.sharedWeights.push(shared);
  }
  if (item.origin !== undefined) item.origin = countryCode(item.origin) ?? item.origin;
  item.lineWeight = item.weight && ounces(item.weight.times(item.quantity));
  return item;
}

function leaveToOtherWarehouse({ facts }: Order, line: Line, warehouse: string): void {
  line.ships = false;
  const others = (facts.get("otherWarehouses") ?? []) as readonly string[];
  if (!others.includes(warehouse)) facts.set("otherWarehouses", [...others, warehouse]);
}

/** A blank cell or a null is not taken for one unit, nor is a path of a rule file that finds nothing. */
function needsQuantity(fields: readonly Field[], line: object): boolean {
  const field = fields.find(({ name }) => name === "quantity") as Field;
  if (line instanceof TableRow) return field.own || columnsOf(field, line.columns).length > 0;
  return field.mapped || (line as { quantity?: unknown }).quantity !== undefined;
}

function badLines(order: Order, field: string, message: string, help: string): void {
  markInvalid(order, "items.quantity", error("order/bad-field", message, { field, help }));
}
