import type { Decimal } from "decimal.js";
import { ITEMS } from "../../../rules/line-count.js";
import { Exact, isDecimal, ONE, ZERO } from "../../../values/number.js";
import type { FactVariable } from "../logic/fact-model.js";
import type { RawValue, ValueChooser } from "./chooser.js";
import { constrainedCounts, fitLineCounts, type Line, quantityOf, unitsIn } from "./counted-lines.js";

interface Contents {
  readonly lines: Line[];
  readonly orderFacts: Record<string, RawValue>;
}

/** The facts that `contentsFor` chooses. */
export const CONTENT_FACTS = /^(items\..*|itemCount( where .*)?|weight|weighed|value)$/;

const MAX_RETRIES = 40;
const MAX_ADDED_LINES = 12;

/** Lines, and the order's own weight and value, such that the totals too lie within the ranges. */
export function contentsFor(chooser: ValueChooser): Contents | undefined {
  const counts = chooser.choices("itemCount") ?? [];
  const positive = counts.filter((count): count is Decimal => isDecimal(count) && !count.isZero());
  if (positive.length === 0) {
    const orderFacts = { weight: chooser.choose("weight"), value: chooser.choose("value") };
    return { lines: counts.includes(undefined) ? [] : [{ sku: "ITEM", quantity: ZERO }], orderFacts };
  }
  const hasConstrainedAmounts = ["items.quantity", "items.price", "items.weight"].some((name) =>
    chooser.isConstrained(name),
  );
  const retries = hasConstrainedAmounts ? MAX_RETRIES : constrainedCounts(chooser).length;
  let contents = tryContents(chooser, positive, false);
  for (let retry = 0; !contents && retry < retries; retry++) {
    contents = tryContents(chooser.varied(retry), positive, retry % 2 === 1);
  }
  return contents;
}

function tryContents(chooser: ValueChooser, counts: readonly Decimal[], withSpareLine: boolean): Contents | undefined {
  const lines = neededLines(chooser, withSpareLine);
  const partial = constrainedCounts(chooser);
  if (!(partial.length > 0 ? fitLineCounts(lines, partial, chooser) : fitItemCount(lines, counts, chooser)))
    return undefined;
  const isWeighed =
    chooser.permits("weighed", true) && (chooser.isConstrained("weight") || !chooser.permits("weighed", false));
  if (!fitTotal("value", "price", lines, chooser) || !(isWeighed || fitTotal("weight", "weight", lines, chooser)))
    return undefined;
  const isPriced = lines.every(({ price }) => price !== undefined);
  return {
    lines,
    orderFacts: {
      weight: isWeighed ? chooser.choose("weight") : undefined,
      value: isPriced ? undefined : chooser.choose("value"),
    },
  };
}

/** Brings the order's `total` within its range, by setting that `field` of the lines. */
function fitTotal(total: string, field: string, lines: Line[], chooser: ValueChooser): boolean {
  const places = field === "price" ? 2 : 4;
  if (!chooser.isConstrained(ITEMS + field)) {
    const amount = chooser.choose(total);
    if (isDecimal(amount)) spreadTotal(amount, field, places, lines, chooser);
    return true;
  }
  if (!lines.every((line) => isDecimal(line[field]))) return true;
  const sum = lines.reduce((subtotal, line) => subtotal.plus(quantityOf(line).times(line[field] as Decimal)), ZERO);
  if (chooser.permits(total, sum)) return true;
  const { maskFor } = chooser.model.variables.get(ITEMS + field) as FactVariable;
  for (const target of (chooser.choices(total) ?? []).filter(isDecimal).slice(0, MAX_RETRIES)) {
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

function neededLines(chooser: ValueChooser, withSpareLine: boolean): Line[] {
  const names = [...chooser.model.variables.keys()].filter(
    (name) => name === "items.sku" || (name.startsWith(ITEMS) && chooser.isConstrained(name)),
  );
  const columns = names.map(
    (name) =>
      [
        name.slice(ITEMS.length),
        [...chooser.chooseEntries(name), ...(withSpareLine ? [chooser.choose(name)] : [])],
      ] as const,
  );
  return Array.from({ length: Math.max(...columns.map(([, entries]) => entries.length)) }, (_, index) => ({
    quantity: ONE,
    ...Object.fromEntries(columns.map(([field, entries]) => [field, entries[index % entries.length]])),
  }));
}

/** Raises a quantity, or repeats a line, until the units come to one of `counts`. */
function fitItemCount(lines: Line[], counts: readonly Decimal[], chooser: ValueChooser): boolean {
  const first = lines[0] as Line;
  const units = unitsIn(lines);
  if (chooser.permits("itemCount", units) && chooser.chooseAmong([true, false])) return true;
  const gaps = counts.map((count) => count.minus(units)).filter((gap) => !gap.lessThan(0));
  if (!chooser.isConstrained("items.quantity")) {
    const gap = chooser.chooseAmong(gaps);
    if (gap) first.quantity = ONE.plus(gap);
    return gap !== undefined;
  }
  const sizes = (chooser.choices("items.quantity") ?? []).filter(isDecimal);
  for (const gap of gaps) {
    if (gap.isZero()) return true;
    const size = sizes.findLast((one) => gap.modulo(one).isZero() && gap.lessThanOrEqualTo(one.times(MAX_ADDED_LINES)));
    if (!size) continue;
    lines.push(...Array.from({ length: gap.dividedBy(size).toNumber() }, () => ({ ...first, quantity: size })));
    return true;
  }
  return false;
}

/** Spreads a total over the units. The remainder goes to a line of one unit. */
function spreadTotal(total: Decimal, field: string, places: number, lines: Line[], chooser: ValueChooser): void {
  const units = unitsIn(lines);
  const each = total.dividedBy(units).toDecimalPlaces(places, Exact.ROUND_DOWN);
  const rest = total.minus(each.times(units));
  for (const line of lines) line[field] = each;
  if (rest.isZero()) return;
  const first = lines[0] as Line;
  const single = lines.find((line) => quantityOf(line).equals(1));
  if (single || chooser.isConstrained("items.quantity")) {
    const line = single ?? first;
    line[field] = each.plus(rest.dividedBy(quantityOf(line)));
  } else {
    first.quantity = quantityOf(first).minus(1);
    lines.push({ ...first, quantity: ONE, [field]: each.plus(rest) });
  }
}
