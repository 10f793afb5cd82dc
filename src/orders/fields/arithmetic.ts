import type { Decimal } from "decimal.js";
import type { Money } from "../../values/money.js";
import { isDecimal } from "../../values/number.js";
import { Fault } from "../../values/problem.js";
import { total } from "../../values/shares.js";
import type { FactType } from "../facts.js";
import { isMeasure } from "../table/header-unit.js";
import { type FieldReader, type FieldValue, Unreadable } from "./field-value.js";
import { NOTHING } from "./when.js";

const NO_DIVISOR = new Fault("is a total, with no quantity to divide it by", "give the line its quantity");

/** `sum`, of the list that `read` gives. Some exports repeat an order's amount on each of its rows: hence `distinct`. */
export function sum(read: FieldReader, kind: FactType["kind"], distinct: boolean): FieldReader {
  if (read === NOTHING) return read;
  return (record, mark) => {
    const values = read(record, mark);
    if (!Array.isArray(values)) return values;
    // A fact that is no amount has been refused already, when its rule file was read.
    if (typeof values[0] !== "object") return undefined;
    const once = () => [...new Map(values.map((value) => [amountOf(value).toFixed(), value])).values()];
    return gathered(distinct ? once() : values, { kind });
  };
}

/** `minus`: where there is nothing to take away, the amount stays. */
export function difference(read: FieldReader, other: FieldReader): FieldReader {
  return combined(read, other, (amount, taken) => (taken ? amount.minus(taken) : amount));
}

/** `dividedBy`. The quotient keeps 40 digits, so that it gives the total again when it is multiplied and rounded. */
export function quotient(read: FieldReader, other: FieldReader): FieldReader {
  return combined(read, other, (amount, by) => (by && !by.isZero() ? amount.dividedBy(by) : NO_DIVISOR));
}

const MIXED = new Fault("are in different currencies", "give the amounts in one");

/** `over`: a list has the values of all entries, an amount is their sum, and anything else is the first. */
export function gathered(
  values: readonly (FieldValue | Unreadable)[],
  { kind, list }: Pick<FactType, "kind" | "list">,
): FieldValue | Unreadable | undefined {
  const [first] = values;
  const unreadable = values.find((value) => value instanceof Unreadable);
  if (first === undefined || unreadable) return unreadable;
  if (list) return values as FieldValue;
  if (kind !== "number" && !isMeasure(kind)) return first;
  const amount = total((values as FieldValue[]).map(amountOf));
  if (kind !== "money") return amount;
  const [currency, other] = new Set((values as Money[]).flatMap((money) => money.currency ?? []));
  return other ? new Unreadable([currency, other], MIXED, undefined) : { ...(first as Money), amount, currency };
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
