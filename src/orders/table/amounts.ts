import type { Decimal } from "decimal.js";
import { type DecimalMark, isDecimal, parseNumber } from "../../values/number.js";
import { Fault } from "../../values/problem.js";
import { parseWeight } from "../../values/weight.js";
import type { MeasuredColumn } from "./columns.js";

const NAMES_UNIT = /[\p{L}\p{Sc}\p{So}"”″]|['’′](?!\d{3})/u;
const EXPONENT = /^[\d.,]+e[-+]?\d{1,2}$/i;

/** A cell with the unit that its column gives it, unless it names its own. */
export function withUnit(cells: readonly string[], { index, unit, unitColumn }: MeasuredColumn): string | undefined {
  const cell = cells[index];
  const named = unit ?? cells[unitColumn];
  if (!cell || !named) return cell || undefined;
  if (!NAMES_UNIT.test(cell)) return `${cell} ${named}`;
  const plain = cell.normalize("NFKC");
  const number = EXPONENT.test(plain) ? parseNumber(plain.replace(",", "."), ".") : undefined;
  // With four places or more, the point cannot be taken for a thousands separator.
  return isDecimal(number) ? `${number.toFixed(Math.max(4, number.decimalPlaces()))} ${named}` : cell;
}

const DISAGREE = new Fault("are neither one weight in two units nor pounds and ounces", "keep one of the columns");

/** One weight from the cells of several columns: whole pounds and the ounces over, or the same in several units. */
export function oneWeight(cells: readonly string[], mark: DecimalMark): string | Fault {
  const read = cells.map((text) => ({ text, ounces: parseWeight(text, "oz", mark) }));
  const unreadable = read.find(({ ounces }) => ounces instanceof Fault);
  if (unreadable) return unreadable.text;
  const [most, ...others] = (read as { text: string; ounces: Decimal }[]).sort((a, b) => b.ounces.cmp(a.ounces));
  const least = others.at(-1);
  if (!most || !least || least.ounces.isZero()) return most?.text ?? "";
  const inPounds = /(lb|pound)s?$/i.test(most.text) && most.ounces.mod(16).isZero();
  if (inPounds && others.length === 1 && /(oz|ounce)s?$/i.test(least.text) && least.ounces.lessThan(16))
    return `${most.text} ${least.text}`;
  return least.ounces.times("1.02").gte(most.ounces) ? most.text : DISAGREE;
}
