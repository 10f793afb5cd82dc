import type { Decimal } from "decimal.js";
import type { Money } from "../../values/money.js";
import { isDecimal } from "../../values/number.js";
import { Fault } from "../../values/problem.js";
import { type FieldReader, type FieldValue, Unreadable } from "./field-value.js";
import { NOTHING } from "./when.js";

const NO_DIVISOR = new Fault("is a total, with no quantity to divide it by", "give the line its quantity");

/** `minus`: where there is nothing to take away, the amount stays. */
export function difference(read: FieldReader, other: FieldReader): FieldReader {
  return combined(read, other, (amount, taken) => (taken ? amount.minus(taken) : amount));
}

/** `dividedBy`. The quotient keeps 40 digits, so that it gives the total again when it is multiplied and rounded. */
export function quotient(read: FieldReader, other: FieldReader): FieldReader {
  return combined(read, other, (amount, by) => (by && !by.isZero() ? amount.dividedBy(by) : NO_DIVISOR));
}

function combined(
  read: FieldReader,
  other: FieldReader,
  work: (amount: Decimal, operand: Decimal | undefined) => Decimal | Fault,
): FieldReader {
  if (read === NOTHING) return read;
  return (record, mark) => {
    const value = read(record, mark);
    if (value === undefined || value instanceof Unreadable) return value;
    const operand = other(record, mark);
    if (operand instanceof Unreadable) return operand;
    const result = work(amountOf(value), operand === undefined ? undefined : amountOf(operand));
    if (result instanceof Fault) return new Unreadable(amountOf(value).toFixed(), result, undefined);
    return isDecimal(value) ? result : { ...(value as Money), amount: result };
  };
}

function amountOf(value: FieldValue): Decimal {
  return isDecimal(value) ? value : (value as Money).amount;
}
