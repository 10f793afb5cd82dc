import { parseFlag } from "../../values/flag.js";
import { type LengthUnit, parseLength } from "../../values/length.js";
import { type Money, parseMoney } from "../../values/money.js";
import { type DecimalMark, isDecimal, parseNumber } from "../../values/number.js";
import { Fault } from "../../values/problem.js";
import { parseWeight, type WeightUnit } from "../../values/weight.js";
import { isPlaceholder } from "../address/placeholders.js";
import type { FactKind, Scalar } from "../facts.js";

/** One typed value. Money still has its own currency, as the rate depends on the rest of the order. */
export type Converted = Scalar | Money;

export type Converter = (raw: unknown, mark: DecimalMark) => Converted | Fault | undefined;

const DIGITS_LOST = new Fault(
  "has lost digits, as long numbers do in a spreadsheet or a JavaScript number",
  "export the file again without opening it in a spreadsheet, or give the field as text",
);
const NOT_TEXT = new Fault("is not text", "point `fields` at the part of it that is");

export function toText(raw: unknown): string | Fault {
  if (typeof raw === "string") {
    const text = raw.trim();
    return text.length < 30 && text.includes("+") && /^\d([.,]\d+)?E\+\d+$/i.test(text) ? DIGITS_LOST : text;
  }
  if (typeof raw === "number") {
    if (!Number.isFinite(raw)) return NOT_TEXT;
    return Math.abs(raw) > Number.MAX_SAFE_INTEGER ? DIGITS_LOST : String(raw);
  }
  if (typeof raw === "bigint" || typeof raw === "boolean") return String(raw);
  if (isDecimal(raw)) return raw.toFixed();
  return raw instanceof Date && !Number.isNaN(raw.getTime()) ? raw.toISOString() : NOT_TEXT;
}

/** So that a field's fallbacks and default apply, as they do to an empty value. */
function toAddressText(raw: unknown): string | Fault | undefined {
  if (Number.isNaN(raw)) return undefined;
  const text = toText(raw);
  return typeof text === "string" && text.length <= 15 && isPlaceholder(text) ? undefined : text;
}

/** Only a customs form needs a tariff number, so a damaged one is refused there. */
function toTariffText(raw: unknown): string | Fault {
  return typeof raw === "string" ? raw.trim() : toText(raw);
}

/** `name` is that of the field, where it is known. */
export function converterFor(kind: FactKind, unit?: WeightUnit | LengthUnit, name = ""): Converter {
  if (kind === "text" && name.startsWith("to.")) return toAddressText;
  if (kind === "text" && name === "hsCode") return toTariffText;
  switch (kind) {
    case "number":
      return parseNumber;
    case "money":
      return parseMoney;
    case "boolean":
      return parseFlag;
    // Order systems write 0 for a weight or size that nobody entered.
    case "weight":
      return (raw, mark) => unlessZero(parseWeight(raw, unit as WeightUnit | undefined, mark));
    case "length":
      return (raw, mark) => unlessZero(parseLength(raw, unit as LengthUnit | undefined, mark));
    default:
      return toText;
  }
}

function unlessZero<T extends { isZero(): boolean }>(amount: T | Fault): T | Fault | undefined {
  return amount instanceof Fault || !amount.isZero() ? amount : undefined;
}
