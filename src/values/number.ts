import { Decimal } from "decimal.js";
import { remembered } from "./lazy.js";
import { Fault } from "./problem.js";

/**
 * Our own decimal.js settings, apart from the application's. Sums and products of prices and weights are exact.
 * Only a conversion from grams is not; it is cut downward, so that rounding a weight up never adds a step too many.
 */
export const Exact = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_DOWN, toExpNeg: -40, toExpPos: 40 });

export const ZERO: Decimal = new Exact(0);
export const ONE: Decimal = new Exact(1);

/** How a file writes decimals, where that is known. Unknown, `1,200` is refused rather than guessed. */
export type DecimalMark = "." | "," | undefined;

export function isDecimal(value: unknown): value is Decimal {
  return typeof value === "object" && (value?.constructor === Exact || Decimal.isDecimal(value));
}

const NOT_A_NUMBER = new Fault("is not a number", "write it like 12.50");
const PLAIN = /^[-+]?(\d{1,30}\.?\d{0,40}|\.\d{1,40})(e[-+]?\d{1,2})?$/i;
const COMMA_GROUPS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const DOT_GROUPS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/;
const SPACE_GROUPS = /^[-+]?[1-9]\d{0,2}([\s'’]\d{3})+([.,]\d+)?$/;
const ONE_COMMA = /^[-+]?\d*,\d+$/;
const ONE_GROUP = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Reads a number, or text as people type one: `1,200.00`, `1.200,00`, `1 200`, `12,5`. */
export function parseNumber(raw: unknown, mark?: DecimalMark): Decimal | Fault {
  if (typeof raw === "string") return readText(raw, mark);
  if (typeof raw === "number" || typeof raw === "bigint") return readText(String(raw), ".");
  return isDecimal(raw) ? readText(raw.toFixed(), ".") : NOT_A_NUMBER;
}

/** Remembers a parser's answers, apart for each decimal mark. */
export function rememberedByMark<T>(parse: (text: string, mark: DecimalMark) => T): typeof parse {
  const under = (mark: DecimalMark) => remembered((text) => parse(text, mark));
  const [unknown, point, comma] = [under(undefined), under("."), under(",")];
  return (text, mark) => (mark === undefined ? unknown : mark === "." ? point : comma)(text);
}

const readText = rememberedByMark((text, mark) => parseText(text.trim(), mark));

function parseText(text: string, mark: DecimalMark): Decimal | Fault {
  if (ONE_GROUP.test(text) && (text.includes(",") ? mark === undefined : mark === ",")) {
    const [whole, rest] = text.split(/[.,]/);
    const decimal = `${whole}${mark ?? "."}${rest}`;
    return new Fault(`could mean ${whole}${rest} or ${decimal}`, `write ${whole}${rest} or ${decimal}`);
  }
  const plain = withoutGroups(text, mark);
  return PLAIN.test(plain) ? new Exact(withoutNoise(plain)) : NOT_A_NUMBER;
}

/** A program's 0.1 + 0.2 is 0.30000000000000004, and a weight is rounded up. Only 15 digits of a double mean anything. */
function withoutNoise(plain: string): string {
  const isDouble = plain.length > 16 && plain.includes(".") && String(Number(plain)) === plain;
  return isDouble ? Number(plain).toPrecision(15) : plain;
}

function withoutGroups(text: string, mark: DecimalMark): string {
  if (PLAIN.test(text)) return text;
  if (mark === "," && ONE_COMMA.test(text)) return text.replace(",", ".");
  if (COMMA_GROUPS.test(text)) return text.replaceAll(",", "");
  if (DOT_GROUPS.test(text)) return text.replaceAll(".", "").replace(",", ".");
  if (SPACE_GROUPS.test(text)) return text.replace(/[\s'’]/g, "").replace(",", ".");
  return ONE_COMMA.test(text) ? text.replace(",", ".") : text;
}

/** Whether a value is only digits and their separators, with no unit. */
export const isBareNumber = (value: unknown) => /^[\d.,\s]+$/.test(String(value));
