import type { Decimal } from "decimal.js";
import { measureParser, type Unit } from "./measure.js";
import { type DecimalMark, Exact } from "./number.js";
import { Fault } from "./problem.js";

/** An exact weight. It is rounded once, when a label is made. */
export type Ounces = Decimal & { readonly unit: "oz" };

export function ounces(amount: Decimal): Ounces {
  return (amount.constructor === Exact ? amount : new Exact(amount)) as Ounces;
}

export const WEIGHT_UNITS = ["oz", "lb", "g", "kg"] as const;
export type WeightUnit = (typeof WEIGHT_UNITS)[number];

const GRAMS_PER_OUNCE = "28.349523125";

const UNITS: Record<WeightUnit, Unit> = {
  oz: { names: ["oz", "ozs", "ounce", "ounces"] },
  lb: { names: ["lb", "lbs", "pound", "pounds"], times: "16", followedBy: "oz" },
  g: { names: ["g", "gm", "gms", "gr", "gram", "grams", "gramme", "grammes"], over: GRAMS_PER_OUNCE },
  kg: {
    names: ["kg", "kgs", "kilo", "kilos", "kilogram", "kilograms", "kilogramme", "kilogrammes"],
    times: "1000",
    over: GRAMS_PER_OUNCE,
    followedBy: "g",
  },
};

const parse = measureParser(UNITS, new Fault("is not a weight", "write it like 9 oz, 1 lb 4 oz, 200 g or 1.5 kg"));

/** Reads a weight. `unit` is what a bare number means; a unit in the text wins over it. */
export function parseWeight(raw: unknown, unit: WeightUnit = "oz", mark?: DecimalMark): Ounces | Fault {
  return parse(raw, unit, mark) as Ounces | Fault;
}
