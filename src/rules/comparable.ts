import { readAmount } from "../dazzle/number-value.js";
import type { FactKind } from "../orders/facts.js";
import { toText } from "../orders/fields/convert.js";
import { parseFlag } from "../values/flag.js";
import { Fault } from "../values/problem.js";

/** How a test reads its two sides. `presence` is for `exists`, and `any` leaves a value as it is. */
export type Comparison = FactKind | "presence";

const UNITS = { number: undefined, weight: "oz", length: "in", money: "USD" } as const;

export function isNumeric(kind: Comparison): kind is keyof typeof UNITS {
  return kind in UNITS;
}

/** A value in the form that operators compare. */
export function comparable(value: unknown, kind: Comparison): unknown {
  if (kind === "any") return value;
  if (value === undefined || value === null) return undefined;
  if (Array.isArray(value)) return comparableList(value, kind);
  if (typeof value === "string") {
    const text = value.trim();
    if (text === "") return undefined;
    if (kind === "text") return text.toLowerCase();
  }
  if (kind === "presence") return true;
  if (kind === "boolean") return parseFlag(value);
  if (kind !== "text") return readAmount(UNITS[kind], value);
  const text = toText(value);
  return text instanceof Fault ? text : text.toLowerCase();
}

function comparableList(list: readonly unknown[], kind: Comparison): unknown {
  const entries = list.map((entry) => comparable(entry, kind));
  return entries.find((entry) => entry instanceof Fault) ?? entries;
}
