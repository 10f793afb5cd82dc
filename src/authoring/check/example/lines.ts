import type { Decimal } from "decimal.js";
import { Exact, isDecimal, ONE, ZERO } from "../../../values/number.js";
import type { FactVariable } from "../logic/space.js";
import type { Picker, Raw } from "./picker.js";

export type Line = Record<string, Raw>;

interface Contents {
  readonly lines: Line[];
  readonly own: Record<string, Raw>;
}

/** The facts that `contentsFor` answers for. */
export const CONTENT_FACTS = /^(items\..*|itemCount|weight|weighed|value)$/;

const ITEMS = "items.";
const MOST_TURNS = 40;
const MOST_ADDED_LINES = 12;
const quantityOf = ({ quantity }: Line) => (isDecimal(quantity) ? quantity : ONE);
const unitsIn = (lines: readonly Line[]) => lines.reduce((sum, line) => sum.plus(quantityOf(line)), ZERO);

/** Lines, and the order's own weight and value, such that the totals too lie within the ranges. */
export function contentsFor(picker: Picker): Contents | undefined {
  const counts = picker.choices("itemCount") ?? [];
  const positive = counts.filter((count): count is Decimal => isDecimal(count) && !count.isZero());
  if (positive.length === 0) {
    const own = { weight: picker.one("weight"), value: picker.one("value") };
    return { lines: counts.includes(undefined) ? [] : [{ sku: "ITEM", quantity: ZERO }], own };
  }
  const isTangled = ["items.quantity", "items.price", "items.weight"].some((name) => picker.isBound(name));
  let contents = attempt(picker, positive, false);
  for (let turn = 0; !contents && isTangled && turn < MOST_TURNS; turn++) {
    contents = attempt(picker.varied(turn), positive, turn % 2 === 1);
  }
  return contents;
}

function attempt(picker: Picker, counts: readonly Decimal[], withSpareLine: boolean): Contents | undefined {
  const lines = neededLines(picker, withSpareLine);
  if (!fillCount(lines, counts, picker)) return undefined;
  const isWeighed = picker.permits("weighed", true) && (picker.isBound("weight") || !picker.permits("weighed", false));
  if (!reach("value", "price", lines, picker) || !(isWeighed || reach("weight", "weight", lines, picker)))
    return undefined;
  const isPriced = lines.every(({ price }) => price !== undefined);
  return {
    lines,
    own: { weight: isWeighed ? picker.one("weight") : undefined, value: isPriced ? undefined : picker.one("value") },
  };
}

/** Brings a total within its range, through the figures of the lines. */
function reach(total: string, field: string, lines: Line[], picker: Picker): boolean {
  const places = field === "price" ? 2 : 4;
  if (!picker.isBound(ITEMS + field)) {
    const amount = picker.one(total);
    if (isDecimal(amount)) share(amount, field, places, lines, picker);
    return true;
  }
  if (!lines.every((line) => isDecimal(line[field]))) return true;
  const sum = lines.reduce((so, line) => so.plus(quantityOf(line).times(line[field] as Decimal)), ZERO);
  if (picker.permits(total, sum)) return true;
  const { maskFor } = picker.space.variables.get(ITEMS + field) as FactVariable;
  for (const target of (picker.choices(total) ?? []).filter(isDecimal).slice(0, MOST_TURNS)) {
    for (const line of lines) {
      const now = line[field] as Decimal;
      const moved = now.plus(target.minus(sum).dividedBy(quantityOf(line)));
      if (moved.decimalPlaces() > places || maskFor(moved) !== maskFor(now)) continue;
      line[field] = moved;
      return true;
    }
  }
  return false;
}

function neededLines(picker: Picker, withSpareLine: boolean): Line[] {
  const names = [...picker.space.variables.keys()].filter(
    (name) => name === "items.sku" || (name.startsWith(ITEMS) && picker.isBound(name)),
  );
  const columns = names.map(
    (name) =>
      [name.slice(ITEMS.length), [...picker.entries(name), ...(withSpareLine ? [picker.one(name)] : [])]] as const,
  );
  return Array.from({ length: Math.max(...columns.map(([, entries]) => entries.length)) }, (_, index) => ({
    quantity: ONE,
    ...Object.fromEntries(columns.map(([field, entries]) => [field, entries[index % entries.length]])),
  }));
}

/** Raises a quantity, or repeats a line, until the units come to one of `counts`. */
function fillCount(lines: Line[], counts: readonly Decimal[], picker: Picker): boolean {
  const first = lines[0] as Line;
  const units = unitsIn(lines);
  if (picker.permits("itemCount", units) && picker.among([true, false])) return true;
  const gaps = counts.map((count) => count.minus(units)).filter((gap) => !gap.lessThan(0));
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
