import type { Decimal } from "decimal.js";
import { measureParser, type Unit } from "./measure.js";
import type { DecimalMark } from "./number.js";
import { Fault } from "./problem.js";

export const LENGTH_UNITS = ["in", "cm", "mm"] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];

const UNITS: Record<LengthUnit | "ft" | "m", Unit> = {
  in: { names: ["in", "ins", "inch", "inches", '"'] },
  ft: { names: ["ft", "foot", "feet", "'"], times: "12", followedBy: "in" },
  mm: { names: ["mm", "millimeter", "millimeters", "millimetre", "millimetres"], over: "25.4" },
  cm: { names: ["cm", "cms", "centimeter", "centimeters", "centimetre", "centimetres"], over: "2.54" },
  m: { names: ["m", "meter", "meters", "metre", "metres"], over: "0.0254", followedBy: "cm" },
};

const parse = measureParser(UNITS, new Fault("is not a length", "write one side, like 12 in, 30 cm or 300 mm"));

/** Reads a length, and gives it in inches. `unit` is what a bare number means; a unit in the text wins over it. */
export function parseLength(raw: unknown, unit: LengthUnit = "in", mark?: DecimalMark): Decimal | Fault {
  return parse(raw, unit, mark);
}
