import type { Decimal } from "decimal.js";
import { remembered } from "./lazy.js";
import { type DecimalMark, parseNumber, rememberedByMark, ZERO } from "./number.js";
import { Fault } from "./problem.js";

export interface Unit {
  /** Every spelling, in lower case and without a closing dot. */
  readonly names: readonly string[];
  /** Its size in the base unit, as a fraction, so that the one inexact step comes last. */
  readonly times?: string;
  readonly over?: string;
  /** The smaller unit that may follow it, as ounces follow pounds. */
  readonly followedBy?: string;
}

type MeasureParser = (raw: unknown, unit: string, mark: DecimalMark) => Decimal | Fault;

const LONGEST = 100;
const NEGATIVE = new Fault("is negative", "give zero or more");
const FRACTION = /^(?:(\d+)[ -])?(\d+) ?\/ ?([1-9]\d*)$/;
const WITH_UNITS = /^([^a-z"]+?) ?([a-z]+|"|')\.?(?:,? ?(?:and )?(\d[^a-z"]*?|\.\d+) ?([a-z]+|")\.?)?$/;

/** Makes a reader of amounts such as `9`, `1 1/2 lb` and `1 lb 4 oz`, which answers in the base unit. */
export function measureParser(units: Readonly<Record<string, Unit>>, unreadable: Fault): MeasureParser {
  const byName = new Map(Object.values(units).flatMap((unit) => unit.names.map((name) => [name, unit] as const)));

  function amountOf(raw: unknown, unit: Unit | undefined, mark: DecimalMark): Decimal | Fault {
    if (unit === undefined) return unreadable;
    const fraction = typeof raw === "string" ? FRACTION.exec(raw) : null;
    const [, whole = 0, above = 0, below = 1] = fraction ?? [];
    const count = fraction ? ZERO.plus(whole).times(below).plus(above) : parseNumber(raw, mark);
    // An ambiguous `1,200` has a better message of its own than ours.
    if (count instanceof Fault) return count.message.startsWith("could mean") ? count : unreadable;
    if (count.isZero()) return ZERO;
    if (count.isNegative()) return NEGATIVE;
    const scaled = unit.times ? count.times(unit.times) : count;
    return unit.over || fraction ? scaled.dividedBy(ZERO.plus(below).times(unit.over ?? 1)) : scaled;
  }

  function parseText(typed: string, usual: Unit | undefined, mark: DecimalMark): Decimal | Fault {
    const text = plainForm(typed);
    const parts = WITH_UNITS.exec(text);
    if (parts === null) return amountOf(text, usual, mark);
    const [, count, name = "", lesserCount, lesserName = ""] = parts;
    const unit = byName.get(name);
    const first = amountOf(count, unit, mark);
    if (lesserCount === undefined || first instanceof Fault) return first;
    const lesser = byName.get(lesserName);
    if (unit?.followedBy === undefined || lesser !== units[unit.followedBy]) return unreadable;
    if (count?.startsWith("-")) return NEGATIVE;
    const second = amountOf(lesserCount, lesser, mark);
    return second instanceof Fault ? second : first.plus(second);
  }

  const readerFor = remembered((unit) => rememberedByMark((text, mark) => parseText(text, units[unit], mark)));
  return function parse(raw, unit, mark) {
    if (typeof raw === "number" && Number.isSafeInteger(raw)) return parse(String(raw), unit, undefined);
    if (typeof raw !== "string") return amountOf(raw, units[unit], mark);
    return raw.length > LONGEST ? unreadable : readerFor(unit)(raw, mark);
  };
}

function plainForm(text: string): string {
  return (
    text
      // Without the space, `1½` would become 11/2.
      .replace(/[¼-¾⅐-⅞]/g, " $&")
      .replace(/[”″]|''/g, '"')
      .normalize("NFKC")
      .replaceAll("⁄", "/")
      .replaceAll("−", "-")
      .replace(/[’′]/g, "'")
      .replace(/\s+/g, " ")
      .trim()
      .toLowerCase()
  );
}
