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

type Read = (ref: FactRef, scope: Scope) => unknown;

function valueWith(source: ValueSource, scope: Scope, read: Read): unknown {
  if (source.kind === "constant") return source.value;
  return source.kind === "fact" ? read(source.ref, scope) : composed(source, scope, read);
}

function composed(source: Exclude<ValueSource, { kind: "constant" | "fact" }>, scope: Scope, read: Read): unknown {
  switch (source.kind) {
    case "template":
      return source.parts.map((part) => (typeof part === "string" ? part : shown(read(part, scope), part))).join("");
    case "list":
      return source.entries.map((entry) => valueWith(entry, scope, read));
    case "object":
      return Object.fromEntries(source.entries.map(([key, entry]) => [key, valueWith(entry, scope, read)]));
  }
}

/** What a source gives for one order: `undefined` for a missing fact, which a template leaves blank. */
export function valueFrom(source: ValueSource, scope: Scope): unknown {
  return valueWith(source, scope, typedValue);
}

/** What a source that names no fact gives, and so needs no order for. */
export function fixedValue(source: ValueSource): unknown {
  return valueWith(source, undefined as never, () => undefined);
}

/** The same as plain JSON, with numbers as exact text. */
export function jsonFrom(source: ValueSource, scope: Scope): unknown {
  return valueWith(source, scope, (ref) => toJson(typedValue(ref, scope), ref));
}

export function toJson(value: unknown, ref: FactRef): unknown {
  if (Array.isArray(value)) return value.map((entry) => toJson(entry, ref) ?? null);
  if (!isDecimal(value)) return typeof value === "bigint" ? String(value) : value;
  if (ref.fact.kind === "number" && value.isInteger() && Number.isSafeInteger(value.toNumber()))
    return value.toNumber();
  return ref.fact.kind === "money" && value.decimalPlaces() < 2 ? value.toFixed(2) : value.toFixed();
}
