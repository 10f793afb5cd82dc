import { Exact, isDecimal } from "../../values/number.js";
import { Fault } from "../../values/problem.js";
import { comparable, isNumeric } from "../comparable.js";
import { type FactRef, readRef } from "../fact.js";
import type { ValueSource } from "../rule.js";
import type { Scope } from "../scope.js";

/** A fact's value as people read it. Dollars have two places; a weight or length is rounded up to two at most. */
export function shown(value: unknown, ref?: FactRef): string {
  if (value === undefined || value === null) return "";
  if (Array.isArray(value))
    return value
      .map((entry) => shown(entry, ref))
      .filter((text) => text !== "")
      .join(", ");
  if (!isDecimal(value)) return typeof value === "object" ? JSON.stringify(value) : String(value);
  const kind = ref?.fact.kind;
  if (kind === "money") return value.toFixed(2, Exact.ROUND_HALF_UP);
  return (kind === "weight" || kind === "length" ? value.toDecimalPlaces(2, Exact.ROUND_UP) : value).toFixed();
}

/** A reference's value. Numbers that the manifest kept, or that the application gave, become Decimals again. */
export function typedValue(ref: FactRef, scope: Scope): unknown {
  const value = readRef(ref, scope);
  if (!(scope.kept || ref.fact.ask) || !isNumeric(ref.fact.kind)) return value;
  const number = comparable(value, ref.fact.kind);
  return number instanceof Fault ? value : number;
}

function valueWith(source: ValueSource, read: (ref: FactRef) => unknown): unknown {
  switch (source.kind) {
    case "constant":
      return source.value;
    case "fact":
      return read(source.ref);
    case "template":
      return source.parts.map((part) => (typeof part === "string" ? part : shown(read(part), part))).join("");
    case "list":
      return source.entries.map((entry) => valueWith(entry, read));
    case "object":
      return Object.fromEntries(source.entries.map(([key, entry]) => [key, valueWith(entry, read)]));
  }
}

/** What a source gives for one order: `undefined` for a missing fact, which a template leaves blank. */
export function valueFrom(source: ValueSource, scope: Scope): unknown {
  return source.kind === "fact" ? typedValue(source.ref, scope) : valueWith(source, (ref) => typedValue(ref, scope));
}

/** What a source that names no fact gives. */
export function fixedValue(source: ValueSource): unknown {
  return valueWith(source, () => undefined);
}

/** The same as plain JSON, with numbers as exact text. */
export function jsonFrom(source: ValueSource, scope: Scope): unknown {
  return valueWith(source, (ref) => toJson(typedValue(ref, scope), ref));
}

export function toJson(value: unknown, ref: FactRef): unknown {
  if (Array.isArray(value)) return value.map((entry) => toJson(entry, ref) ?? null);
  if (!isDecimal(value)) return typeof value === "bigint" ? String(value) : value;
  if (ref.fact.kind === "number" && value.isInteger() && Number.isSafeInteger(value.toNumber()))
    return value.toNumber();
  return ref.fact.kind === "money" && value.decimalPlaces() < 2 ? value.toFixed(2) : value.toFixed();
}
