import { Fault } from "../../values/problem.js";
import { converterFor } from "../fields/convert.js";
import { Unreadable } from "../fields/field-value.js";
import { columnsOf, type Field, type Mapping } from "../fields/mapping.js";
import { pathsOf } from "../fields/spec.js";
import { TableRow } from "../table/columns.js";
import { isDiscountInDoubt } from "./discounts.js";
import { withSides } from "./sizes.js";
import { WEIGHT_UNITS } from "./topics/amounts.js";
import { isZero, type Unread } from "./unread.js";

/** The fact that an amount plainly is. A weight is plain only with its unit, since the wrong one buys the wrong postage. */
function factOf({ topic, value, owner, inLine }: Unread, isWholeOrder: boolean): string | undefined {
  if (!topic.plain) return undefined;
  if (topic.kind === "quantity") return inLine || owner instanceof TableRow ? "items.quantity" : undefined;
  if (topic.kind === "size") return topic.side;
  if (topic.kind === "discount" && !value.includes("%")) {
    if (topic.of === "line") return "items.lineDiscount";
    return topic.of === "order" || (topic.of === "amount" && isWholeOrder) ? "orderDiscount" : undefined;
  }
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
  found: readonly Unread[],
): { mapping: Mapping; unread: readonly Unread[] } {
  if (found.length === 0) return { mapping, unread: found };
  const unread = withSides(withWeightUnit(found, record), mapping);
  // In an order of several rows, a cell may be the order's or its line's.
  const isWholeOrder = !(record instanceof TableRow) || (record.lines?.length ?? 0) <= 1;
  if (!unread.some((each) => factOf(each, isWholeOrder))) return { mapping, unread };
  const taken = new Set<Unread>();
  const discounts = new Set(
    unread.filter((each) => each.topic.kind === "discount" && !isZero(each)).map(({ name }) => name),
  );
  const extend = (prefix: string) => (field: Field) => {
    const fact = prefix + field.name;
    const rivals = unread.filter((each) => factOf(each, isWholeOrder) === fact);
    const own = rivals.some((each) => each.replacesField) ? rivals.filter((each) => each.replacesField) : rivals;
    const [first] = own;
    if (!first || own.some(({ name }) => name !== first.name)) return field;
    if (!first.replacesField && isPlaced(field, prefix ? first.owner : record)) return field;
    if (prefix === "" && own.some(({ value }) => value !== first.value)) return field;
    // Two discounts may be one, told twice; and a price that comes from a total may have had its discount.
    if (
      first.topic.kind === "discount" &&
      (discounts.size > 1 || !hasListPrices(mapping, record) || isDiscountInDoubt(record, unread, mapping))
    )
      return field;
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

/** In an object such as `package`, which no field reads, the weight has the unit that is beside it. */
function withWeightUnit(unread: readonly Unread[], record: object): readonly Unread[] {
  const beside = unread.find(
    ({ topic, owner, inLine }) =>
      topic.kind === "weightUnit" && !inLine && owner !== record && !(owner instanceof TableRow),
  );
  const unit = beside && WEIGHT_UNITS.get(beside.value.toLowerCase());
  const weight = unit && unread.find(({ topic, owner }) => topic.kind === "weight" && owner === beside.owner);
  if (weight?.topic.kind !== "weight") return unread;
  const topic = { ...weight.topic, unit: weight.topic.unit ?? unit };
  return unread.flatMap((each) => (each === beside ? [] : each === weight ? { ...each, topic } : each));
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
