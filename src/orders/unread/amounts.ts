import type { Decimal } from "decimal.js";
import { parseMoney } from "../../values/money.js";
import { isDecimal, parseNumber } from "../../values/number.js";
import { Fault, type Problem } from "../../values/problem.js";
import { parseWeight } from "../../values/weight.js";
import { converterFor } from "../fields/convert.js";
import { Unreadable } from "../fields/field-value.js";
import { columnsOf, type Field, type Mapping } from "../fields/mapping.js";
import { isFieldObject, pathsOf } from "../fields/spec.js";
import type { Order } from "../order.js";
import { TableRow } from "../table/columns.js";
import { fieldLine, unreadProblem } from "./problems.js";
import type { Unread } from "./unread.js";

const isZero = ({ value }: Unread) => /^[^\p{L}1-9]*0[^1-9]*$|^(no|n|false)$/iu.test(value);

/** The fact that an amount plainly is. A weight is plain only with its unit, since the wrong one buys the wrong postage. */
function factOf({ topic, value, owner, inLine }: Unread): string | undefined {
  if (!topic.plain) return undefined;
  if (topic.kind === "quantity") return inLine || owner instanceof TableRow ? "items.quantity" : undefined;
  if (topic.kind === "size") return topic.side;
  if (topic.kind === "discount" && !value.includes("%"))
    return { order: "orderDiscount", line: "items.lineDiscount", either: undefined }[topic.of];
  if (topic.kind !== "weight" || !(topic.unit || /\p{L}/u.test(value))) return undefined;
  if (topic.of === "unit") return inLine || owner instanceof TableRow ? "items.weight" : undefined;
  return topic.of === "order" || !(inLine || owner instanceof TableRow) ? "weight" : undefined;
}

/**
 * The mapping for one record, with the amounts that are plain: each is the only one for its fact, and no field says
 * where that fact is. It comes with what is still unread.
 */
export function withPlainAmounts(
  record: object,
  mapping: Mapping,
  unread: readonly Unread[],
): { mapping: Mapping; unread: readonly Unread[] } {
  if (!unread.some(factOf)) return { mapping, unread };
  const taken = new Set<Unread>();
  const discounts = new Set(
    unread.filter((each) => each.topic.kind === "discount" && !isZero(each)).map(({ name }) => name),
  );
  const extend = (prefix: string) => (field: Field) => {
    const fact = prefix + field.name;
    const own = unread.filter((each) => factOf(each) === fact);
    const [first] = own;
    if (!first || own.some(({ name }) => name !== first.name) || isPlaced(field, prefix ? first.owner : record))
      return field;
    if (prefix === "" && own.some(({ value }) => value !== first.value)) return field;
    // Two discounts may be one, told twice; and a price that comes from a total may have had its discount.
    if (first.topic.kind === "discount" && (discounts.size > 1 || !hasListPrices(mapping, record))) return field;
    for (const each of own) taken.add(each);
    const convert = converterFor(field.type.kind, "unit" in first.topic ? first.topic.unit : undefined);
    const read: Field["read"] = (owner, mark) => {
      const found = prefix === "" ? first : own.find((each) => each.owner === owner);
      if (!found) return field.read(owner, mark);
      const value = convert(found.value, found.owner instanceof TableRow ? found.owner.columns.mark : ".");
      return value instanceof Fault ? new Unreadable(found.value, value, found.name) : value;
    };
    return { ...field, read, mapped: true, own: true };
  };
  const [order, item] = [mapping.order.map(extend("")), mapping.item.map(extend("items."))];
  return { mapping: { ...mapping, order, item }, unread: unread.filter((each) => !taken.has(each)) };
}

function isPlaced(field: Field, owner: object): boolean {
  if (field.own) return true;
  return owner instanceof TableRow
    ? columnsOf(field, owner.columns).length > 0
    : field.read(owner, undefined) !== undefined;
}

function hasListPrices({ item, order }: Mapping, record: object): boolean {
  const price = item.find(({ name }) => name === "price") as Field;
  const line = record instanceof TableRow ? record.lines?.[0] : undefined;
  const names = line
    ? columnsOf(price, line.columns).map((index) => line.columns.headers[index] ?? "")
    : pathsOf(price.spec);
  const isMapped = [...order, ...item].some(({ name, mapped }) => mapped && /Discount$/.test(name));
  return !isMapped && !/total|net|paid|after|amount/i.test(names[0] ?? "total");
}

/** Holds the order for a quantity that may be wrong, and warns of a weight or a value that may be. */
export function judgeAmounts(order: Order, unread: readonly Unread[], mapping: Mapping): void {
  const told = new Set<string>();
  for (const each of unread) {
    const problem = told.has(each.name) ? undefined : problemWith(each, order, mapping);
    if (!problem) continue;
    order.problems.push(problem);
    told.add(each.name);
  }
}

function problemWith(unread: Unread, order: Order, mapping: Mapping): Problem | undefined {
  const { topic, name, inLine } = unread;
  if (topic.kind === "quantity") return quantityProblem(unread, order, mapping);
  if (topic.kind === "weightUnit") return unitProblem(unread, mapping);
  if (isZero(unread)) return undefined;
  if (topic.kind === "weight" && order.facts.get("weighed") !== true && !isOurWeight(unread, order)) {
    const line = fieldLine(topic.of === "unit" || inLine ? "items.weight" : "weight", {
      from: name,
      unit: topic.unit ?? "oz",
    });
    return unreadProblem("warning", unread, "may be a weight", line);
  }
  const isAmount =
    /\d/.test(unread.value) && (unread.value.includes("%") || !(parseMoney(unread.value, ".") instanceof Fault));
  if (topic.kind === "discount" && order.facts.has("value") && (isAmount || /^an? /.test(unread.value))) {
    const line = fieldLine(topic.of === "line" || inLine ? "items.lineDiscount" : "orderDiscount", name);
    return unreadProblem(
      "warning",
      unread,
      "may be a discount, so the declared value may be more than the buyer paid",
      line,
    );
  }
  return undefined;
}

/** Whether it is within 2% of the order's weight or a line's, as it is when it only says them again. */
function isOurWeight({ topic, value }: Unread, { facts, items }: Order): boolean {
  const given = parseWeight(value, topic.kind === "weight" ? topic.unit : undefined, ".");
  const ours = [facts.get("weight"), ...items.flatMap(({ weight, lineWeight }) => [weight, lineWeight])];
  return !(given instanceof Fault) && ours.some((one) => isDecimal(one) && one.minus(given).abs().times(50).lte(one));
}

function quantityProblem(unread: Unread, { facts, items }: Order, mapping: Mapping): Problem | undefined {
  const { topic, name, value, owner } = unread;
  if (topic.kind !== "quantity" || items.length === 0) return undefined;
  const field = mapping.item.find((each) => each.name === "quantity") as Field;
  const used = field.read(owner, undefined);
  const place =
    owner instanceof TableRow
      ? owner.columns.headers[columnsOf(field, owner.columns)[0] ?? -1]
      : pathsOf(field.spec)[0];
  if (topic.of === "gone") {
    const line = fieldLine("items.quantity", { from: place ?? "Quantity", minus: name });
    return isZero(unread) ? undefined : unreadProblem("error", unread, "may count units that are not to ship", line);
  }
  const given = parseNumber(value);
  const ours = [used ?? parseNumber(1), facts.get("itemCount"), parseNumber(items.length)].slice(
    0,
    used === undefined ? 2 : 3,
  );
  if (!(given instanceof Fault) && ours.some((count) => isDecimal(count) && (count as Decimal).equals(given)))
    return undefined;
  // Beside a quantity that we read, a second one is more often about something else.
  const severity = used === undefined || topic.of === "remaining" ? "error" : "warning";
  return unreadProblem(severity, unread, "may be the quantity to ship", fieldLine("items.quantity", name));
}

/** A bare weight is read as ounces, so a unit beside it that says otherwise matters. */
function unitProblem(unread: Unread, mapping: Mapping): Problem | undefined {
  const { value, owner, inLine } = unread;
  const field = (inLine ? mapping.item : mapping.order).find(({ name }) => name === "weight") as Field;
  const [path = "weight"] = pathsOf(field.spec);
  const raw = owner instanceof TableRow ? owner.get(path) : (owner as Record<string, unknown>)[path];
  const hasUnit = (isFieldObject(field.spec) && field.spec.unit) || !/^[\d.,\s]+$/.test(String(raw));
  if (hasUnit || /^(oz|ounces?)$/i.test(value)) return undefined;
  const line = fieldLine(inLine ? "items.weight" : "weight", { join: [path, unread.name] });
  return unreadProblem("error", unread, "may be the unit of the weight", line);
}
