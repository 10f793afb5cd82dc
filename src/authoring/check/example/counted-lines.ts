import type { Decimal } from "decimal.js";
import { ITEMS, linePasses } from "../../../rules/line-count.js";
import type { Test } from "../../../rules/rule.js";
import { isDecimal, ONE, ZERO } from "../../../values/number.js";
import type { RawValue, ValueChooser } from "./chooser.js";

export type Line = Record<string, RawValue>;

const MAX_ADDED_LINES = 12;

export const quantityOf = ({ quantity }: Line) => (isDecimal(quantity) ? quantity : ONE);
export const unitsIn = (lines: readonly Line[]) => lines.reduce((sum, line) => sum.plus(quantityOf(line)), ZERO);

interface Count {
  readonly name: string;
  readonly tests: readonly Test[];
}

/** The counts of some of the lines that the search has narrowed. */
export function constrainedCounts(chooser: ValueChooser): Count[] {
  return [...chooser.model.lineCounts].flatMap(([name, tests]) => (chooser.isConstrained(name) ? { name, tests } : []));
}

/** Adds units until each of these counts is within its range, and then the count of all. */
export function fitLineCounts(lines: Line[], counts: readonly Count[], chooser: ValueChooser): boolean {
  const all = [...counts, { name: "itemCount", tests: [] }];
  const unitsOf = ({ tests }: Count, some: readonly Line[]) => unitsIn(some.filter((line) => linePasses(line, tests)));
  const fits = (count: Count, some: readonly Line[]) => chooser.permits(count.name, unitsOf(count, some));
  for (const [index, count] of all.entries()) {
    if (fits(count, lines)) continue;
    const now = unitsOf(count, lines);
    const gaps = (chooser.choices(count.name) ?? []).flatMap((target) =>
      isDecimal(target) && target.greaterThan(now) ? target.minus(now) : [],
    );
    const kinds = [...lines, ...newLines(lines[0] as Line, all, chooser)].filter((line) =>
      linePasses(line, count.tests),
    );
    const ways = gaps.flatMap((gap) => kinds.flatMap((kind) => waysToAdd(lines, kind, gap, chooser)));
    const sound = ways.filter((way) => all.slice(0, index + 1).every((earlier) => fits(earlier, way)));
    const way = sound.find((one) => all.every((other) => fits(other, one))) ?? chooser.chooseAmong(sound);
    if (!way) return false;
    lines.splice(0, lines.length, ...way);
  }
  return true;
}

/** Lines like `base`: one that passes the tests of each count, and one with each SKU that the ranges allow. */
function newLines(base: Line, counts: readonly Count[], chooser: ValueChooser): Line[] {
  const passing = counts.map(({ tests }) => {
    const line = { ...base };
    for (const { left } of tests) {
      const field = left.ref.key.slice(ITEMS.length);
      const ofField = tests.filter((test) => test.left.ref.key === left.ref.key);
      const values = chooser.choices(left.ref.key) ?? [];
      line[field] = chooser.chooseAmong(values.filter((value) => linePasses({ [field]: value }, ofField)));
    }
    return line;
  });
  const skus = (chooser.choices("items.sku") ?? []).slice(0, MAX_ADDED_LINES);
  return [...passing, ...skus.map((sku) => ({ ...base, sku }))];
}

/** The lines with `units` more of one kind: on its own line, on a new one, or on several. */
function waysToAdd(lines: readonly Line[], kind: Line, units: Decimal, chooser: ValueChooser): Line[][] {
  const raised = lines.map((line) => (line === kind ? { ...line, quantity: quantityOf(line).plus(units) } : line));
  const repeats = units.dividedToIntegerBy(quantityOf(kind)).toNumber();
  const ways = [
    ...(lines.includes(kind) ? [raised] : []),
    [...lines, { ...kind, quantity: units }],
    ...(repeats > 1 && repeats <= MAX_ADDED_LINES
      ? [[...lines, ...Array.from({ length: repeats }, () => ({ ...kind }))]]
      : []),
  ];
  return ways.filter((way) => way.every((line) => chooser.permits("items.quantity", quantityOf(line))));
}
