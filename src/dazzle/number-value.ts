import { Decimal } from "decimal.js";
import { parseLength } from "../values/length.js";
import { parseMoney } from "../values/money.js";
import { Exact, isDecimal, parseNumber } from "../values/number.js";
import { Fault } from "../values/problem.js";
import { parseWeight } from "../values/weight.js";
import type { NumberType, Option, Setting } from "./table/row.js";

const ROUNDING = { up: Decimal.ROUND_UP, down: Decimal.ROUND_DOWN, nearest: Decimal.ROUND_HALF_UP } as const;

/** A number beyond its option's limits. It keeps the figure, so that the checks can still say more about it. */
export class OutOfRange extends Fault {
  constructor(
    message: string,
    help: string,
    readonly setting: Setting,
  ) {
    super(message, help);
  }
}

/** A number in an option's unit, from a number or from text such as `1 lb 4 oz`. Limits are not applied. */
export function readAmount(unit: NumberType["unit"], raw: unknown): Decimal | Fault {
  if (isDecimal(raw) && raw.constructor === Exact && raw.isFinite()) return raw;
  if (unit === "oz") return parseWeight(raw);
  if (unit === "in") return parseLength(raw);
  if (unit === undefined) return parseNumber(raw);
  const money = parseMoney(raw);
  if (money instanceof Fault) return money;
  return (money.currency ?? "USD") === "USD" ? money.amount : new Fault("is not in US dollars", "give it in USD");
}

/** Rounds a number as its option asks, and holds it to the option's limits. */
export function numberSetting(option: Option, type: NumberType, raw: unknown): Setting | Fault {
  const exact = readAmount(type.unit, raw);
  if (exact instanceof Fault) return exact;
  const needsRounding = exact.decimalPlaces() > type.places;
  if (needsRounding && !type.round) {
    return type.places === 0
      ? new Fault("is not a whole number", "give a whole number")
      : new Fault(`has more than ${type.places} decimal places`, "round it");
  }
  let rounded = needsRounding && type.round ? exact.toDecimalPlaces(type.places, ROUNDING[type.round]) : exact;
  // Rounding down never makes nothing of something.
  if (rounded.isZero() && !exact.isZero() && type.round === "down") rounded = new Exact(type.min);
  const value = type.unit === "USD" ? rounded.toFixed(type.places) : rounded.toFixed();
  // A double keeps the order of numbers this short, so the limits are compared exactly.
  const size = Number(value);
  const setting = { option, value, exact };
  if (size < type.min || size > type.max || (exact.isNegative() && !exact.isZero())) {
    const range = `${type.min} to ${type.max}${type.unit ? ` ${type.unit}` : ""}`;
    const split = size > type.max && type.unit ? ", or split the order into several parcels" : "";
    return new OutOfRange(`is outside what DAZzle takes, ${range}`, `correct the figure${split}`, setting);
  }
  return setting;
}
