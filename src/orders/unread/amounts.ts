import type { Decimal } from "decimal.js";
import { isBareNumber, isDecimal, parseNumber } from "../../values/number.js";
import { Fault, type Problem } from "../../values/problem.js";
import { parseWeight } from "../../values/weight.js";
import type { Field, Mapping } from "../fields/mapping.js";
import { isFieldObject } from "../fields/spec.js";
import type { Order } from "../order.js";
import { TableRow } from "../table/columns.js";
import { discountProblem } from "./discounts.js";
import { fieldLine, toRead, unreadProblem } from "./problems.js";
import { sizeProblem, sizeUnitProblem } from "./sizes.js";
import { isZero, nameOf, type Unread } from "./unread.js";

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
  const { kind } = unread.topic;
  if (kind === "address" || kind === "status" || kind === "cancellation") return undefined;
  if (kind === "quantity") return quantityProblem(unread, order, mapping);
  if (kind === "weightUnit") return unitProblem(unread, mapping);
  if (kind === "sizeUnit") return sizeUnitProblem(unread, order);
  if (isZero(unread)) return undefined;
  if (kind === "size") return sizeProblem(unread, order);
  return kind === "weight" ? weightProblem(unread, order) : discountProblem(unread, order, mapping);
}

function weightProblem(unread: Unread, order: Order): Problem | undefined {
  const { topic, name, inLine } = unread;
  if (topic.kind !== "weight" || order.facts.get("weighed") === true || isOurWeight(unread, order)) return undefined;
  const isOfUnit = topic.of === "unit" || inLine;
  const line = fieldLine(isOfUnit ? "items.weight" : "weight", { from: name, unit: topic.unit ?? "oz" });
  const help = toRead(line, `if it is ${isOfUnit ? "that of one unit" : "that of the whole parcel"}`);
  const ofBox = topic.of === "packaging" ? "if it is the empty box's, `add` that to `WeightOz` in a rule; " : "";
  return unreadProblem("warning", unread, "may be a weight", ofBox + help);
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
  if (topic.of === "gone") {
    const line = fieldLine("items.quantity", { from: nameOf(field, owner) ?? "Quantity", minus: name });
    return isZero(unread)
      ? undefined
      : unreadProblem("error", unread, "may count units that are not to ship", toRead(line));
  }
  const given = parseNumber(value);
  const mayCountLines = used !== undefined && topic.of === "ordered";
  const ours = [used ?? parseNumber(1), facts.get("itemCount"), mayCountLines && parseNumber(items.length)];
  if (!(given instanceof Fault) && ours.some((count) => isDecimal(count) && (count as Decimal).equals(given)))
    return undefined;
  // Beside a quantity that we read, a second one is more often about something else.
  const severity = used === undefined || topic.of === "remaining" ? "error" : "warning";
  return unreadProblem(severity, unread, "may be the quantity to ship", toRead(fieldLine("items.quantity", name)));
}

/** A bare weight is read as ounces, so a unit beside it that says otherwise matters. */
function unitProblem(unread: Unread, mapping: Mapping): Problem | undefined {
  const { value, owner, inLine } = unread;
  const [ofOrder, ofLine] = [mapping.order, mapping.item].map((fields) =>
    fields.find(({ name }) => name === "weight"),
  ) as [Field, Field];
  const isOfLine = inLine || (owner instanceof TableRow && !nameOf(ofOrder, owner));
  const field = isOfLine ? ofLine : ofOrder;
  const path = nameOf(field, owner) ?? "weight";
  const raw = owner instanceof TableRow ? owner.get(path) : (owner as Record<string, unknown>)[path];
  const hasUnit = (isFieldObject(field.spec) && field.spec.unit) || !isBareNumber(raw);
  const hasUnitInHeader = owner instanceof TableRow && owner.columns.measured(path, "weight")[0]?.unit;
  if (hasUnit || hasUnitInHeader || /^(oz|ounces?)$/i.test(value)) return undefined;
  const line = fieldLine(isOfLine ? "items.weight" : "weight", { join: [path, unread.name] });
  return unreadProblem("error", unread, "may be the unit of the weight", toRead(line));
}
