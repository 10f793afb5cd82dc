import type { Decimal } from "decimal.js";
import { Exact, isDecimal, ONE, ZERO } from "../../../values/number.js";
import type { Picker, Raw } from "./picker.js";

export type Line = Record<string, Raw>;

/** The facts that `contentsFor` answers for. */
export const CONTENT_FACTS = /^(items\..*|itemCount|weight|weighed|value)$/;

const ITEMS = "items.";
const MOST_ADDED_LINES = 12;
const quantityOf = ({ quantity }: Line) => (isDecimal(quantity) ? quantity : ONE);
const unitsIn = (lines: readonly Line[]) => lines.reduce((sum, line) => sum.plus(quantityOf(line)), ZERO);

/** Lines, and the order's own weight and value, such that the totals too lie within the ranges. */
export function contentsFor(picker: Picker): { lines: Line[]; own: Record<string, Raw> } | undefined {
  const [weight, value] = [picker.one("weight"), picker.one("value")];
  const counts = picker.choices("itemCount") ?? [];
  const positive = counts.filter((count): count is Decimal => isDecimal(count) && !count.isZero());
  if (positive.length === 0) {
    return { lines: counts.includes(undefined) ? [] : [{ sku: "ITEM", quantity: ZERO }], own: { weight, value } };
  }
  const lines = neededLines(picker);
  if (!fillCount(lines, positive, picker)) return undefined;

  const isWeighed = picker.permits("weighed", true) && (picker.isBound("weight") || !picker.permits("weighed", false));
  if (!picker.isBound("items.price") && isDecimal(value)) share(value, "price", 2, lines, picker);
  if (!picker.isBound("items.weight") && !isWeighed && isDecimal(weight)) share(weight, "weight", 4, lines, picker);
  const isPriced = lines.some(({ price }) => price !== undefined);
  return { lines, own: { weight: isWeighed ? weight : undefined, value: isPriced ? undefined : value } };
}

function neededLines(picker: Picker): Line[] {
  const names = [...picker.space.variables.keys()].filter(
    (name) => name === "items.sku" || (name.startsWith(ITEMS) && picker.isBound(name)),
  );
  const columns = names.map((name) => [name.slice(ITEMS.length), picker.entries(name)] as const);
  return Array.from({ length: Math.max(...columns.map(([, entries]) => entries.length)) }, (_, index) => ({
    quantity: ONE,
    ...Object.fromEntries(columns.map(([field, entries]) => [field, entries[index % entries.length]])),
  }));
}

/** Raises a quantity, or repeats a line, until the units come to one of `counts`. */
function fillCount(lines: Line[], counts: readonly Decimal[], picker: Picker): boolean {
  const first = lines[0] as Line;
  const units = unitsIn(lines);
  const gaps = counts.map((count) => count.minus(units)).filter((gap) => !gap.lessThan(0));
  if (!picker.isBound("itemCount") && picker.attempt === 0) return true;
  if (!picker.isBound("items.quantity")) {
    const gap = picker.among(gaps);
    if (gap) first.quantity = ONE.plus(gap);
    return gap !== undefined;
  }
  const sizes = (picker.choices("items.quantity") ?? []).filter(isDecimal);
  for (const gap of gaps) {
    if (gap.isZero()) return true;
    const size = sizes.findLast(
      (one) => gap.modulo(one).isZero() && gap.lessThanOrEqualTo(one.times(MOST_ADDED_LINES)),
    );
    if (!size) continue;
    lines.push(...Array.from({ length: gap.dividedBy(size).toNumber() }, () => ({ ...first, quantity: size })));
    return true;
  }
  return false;
}

/** Spreads a total over the units. What does not divide goes to a line of one unit. */
function share(total: Decimal, field: string, places: number, lines: Line[], picker: Picker): void {
  const units = unitsIn(lines);
  const each = total.dividedBy(units).toDecimalPlaces(places, Exact.ROUND_DOWN);
  const rest = total.minus(each.times(units));
  for (const line of lines) line[field] = each;
  if (rest.isZero()) return;
  const first = lines[0] as Line;
  const single = lines.find((line) => quantityOf(line).equals(1));
  if (single || picker.isBound("items.quantity")) {
    const line = single ?? first;
    line[field] = each.plus(rest.dividedBy(quantityOf(line)));
  } else {
    first.quantity = quantityOf(first).minus(1);
    lines.push({ ...first, quantity: ONE, [field]: each.plus(rest) });
  }
}
