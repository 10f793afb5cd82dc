import type { Money } from "../values/money.js";
import { type DecimalMark, isDecimal } from "../values/number.js";
import { error, type Fault, type Problem, quote, warning } from "../values/problem.js";
import { inDollars, type Rates } from "./currency.js";
import type { FactValue, Scalar } from "./facts.js";
import { Unreadable } from "./fields/field-value.js";
import type { Field } from "./fields/mapping.js";
import type { Order } from "./order.js";

/** What reading the fields of one order needs to know. */
export interface Reading {
  readonly order: Order;
  readonly mark: DecimalMark;
  readonly rates: Rates;
}

/** Holds the order, and marks the fact as unknown. */
export function markInvalid(order: Order, fact: string, problem: Problem): void {
  order.problems.push(problem);
  if (!order.unknownFacts.has(fact)) order.unknownFacts.set(fact, problem);
}

/** Most labels need no phone or email, and the checks hold those that do. */
export function leftOff(field: string, raw: unknown, { message, help }: Fault, from = ""): Problem {
  return warning("order/left-off", `\`${field}\`${from} is left off: ${quote(raw)} ${message}`, { field, help });
}

/** One typed field of a record, or of its line number `line` (from 0). What is wrong with it is noted on the order. */
export function readField(field: Field, record: unknown, reading: Reading, line?: number): FactValue | undefined {
  const value = field.read(record, reading.mark);
  if (value === undefined) return undefined;
  if (value instanceof Unreadable) {
    const { fact, place } = namesOf(field, line);
    const from = value.path === undefined || value.path === field.name ? "" : ` (from ${quote(value.path)})`;
    if (fact === "to.phone" || fact === "to.email") {
      reading.order.problems.push(leftOff(fact, value.raw, value.fault, from));
      return undefined;
    }
    const message = `\`${place}\`${from} is ${quote(value.raw)}, which ${value.fault.message}`;
    markInvalid(reading.order, fact, error("order/bad-field", message, { field: place, help: value.fault.help }));
    return undefined;
  }
  if (field.type.kind !== "money") return value as FactValue;
  return Array.isArray(value)
    ? value.map((money) => converted(money, field, reading, line))
    : converted(value as Money, field, reading, line);
}

function converted(money: Money, field: Field, { order, rates }: Reading, line?: number): Scalar | undefined {
  const currency = order.facts.get("currency") as string | undefined;
  if (money.currency === undefined && (currency ?? "USD") === "USD") return money.amount;
  const { fact, place } = namesOf(field, line);
  const dollars = inDollars(money, currency, rates, place);
  if (isDecimal(dollars)) return dollars;
  order.unknownFacts.set(fact, dollars);
  return undefined;
}

function namesOf({ name }: Field, line: number | undefined): { fact: string; place: string } {
  return line === undefined ? { fact: name, place: name } : { fact: `items.${name}`, place: `items[${line}].${name}` };
}
