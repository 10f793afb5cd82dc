// A bundle is listed beside its parts. Only one side is the goods, or the weight and the customs lines would be double.
import { dollars } from "../values/money.js";
import { ZERO } from "../values/number.js";
import { warning } from "../values/problem.js";
import { sharesOf, total } from "../values/shares.js";
import { itemName, type Line, type Order } from "./order.js";

/**
 * A bundle that has a weight of its own ships as one line, worth what it and its parts are. Otherwise its parts ship,
 * and share its value. The other side is marked as not shipping.
 */
export function countBundlesOnce(order: Order, lines: readonly Line[]): void {
  const partsByKey = new Map<unknown, Line[]>();
  for (const line of lines) {
    if (line.partOfBundle === undefined || line.partOfBundle === line.bundleKey) continue;
    partsByKey.set(line.partOfBundle, [...(partsByKey.get(line.partOfBundle) ?? []), line]);
  }
  /** The lines that ship for a line. A part may be a bundle itself. */
  const settle = (line: Line): Line[] => {
    const given = partsByKey.get(line.bundleKey) ?? [];
    partsByKey.delete(line.bundleKey);
    const parts = given.flatMap(settle);
    if (parts.length === 0) return line.ships ? [line] : [];
    return line.ships && standsForParts(order, line, parts) ? asOneLine(line, parts) : asParts(line, parts);
  };
  for (const line of lines) if (line.partOfBundle === undefined) settle(line);
}

function standsForParts(order: Order, bundle: Line, parts: readonly Line[]): boolean {
  if (!bundle.lineWeight) return false;
  if (bundle.lineWeight.greaterThanOrEqualTo(total(parts.map(({ lineWeight }) => lineWeight ?? ZERO)))) return true;
  const message = `${itemName(bundle, 0)} is a bundle that weighs less than its parts, so only the parts are counted`;
  const help = "give the bundle its whole weight under `products`, or no weight";
  order.problems.push(warning("order/bundle-weight", message, { field: "items.weight", help }));
  return false;
}

function asOneLine(bundle: Line, parts: readonly Line[]): Line[] {
  for (const part of parts) {
    part.ships = false;
    if (part.lineValue) addValue(bundle, part);
  }
  return [bundle];
}

/** The bundle's price is for the parts that have none of their own, if there are such. */
function asParts(bundle: Line, parts: Line[]): Line[] {
  bundle.ships = false;
  if (!bundle.lineValue?.greaterThan(0)) return parts;
  const unpriced = parts.filter(({ lineValue }) => !lineValue?.greaterThan(0));
  const sharing = unpriced.length > 0 ? unpriced : parts;
  const sizes = sharing.map(({ quantity, lineValue }) => (lineValue?.greaterThan(0) ? lineValue : quantity));
  for (const [index, lineValue] of sharesOf(bundle.lineValue, sizes).entries())
    addValue(sharing[index] as Line, { lineValue });
  return parts;
}

function addValue(line: Line, { lineValue }: Pick<Line, "lineValue">): void {
  line.lineValue = dollars((line.lineValue ?? ZERO).plus(lineValue ?? ZERO));
  if (!line.price?.greaterThan(0)) line.price = line.lineValue.dividedBy(line.quantity);
}
