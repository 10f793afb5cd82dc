import { headerKey } from "../../files/headers.js";
import { parseLength } from "../../values/length.js";
import { parseMoney } from "../../values/money.js";
import { Fault } from "../../values/problem.js";
import { parseWeight } from "../../values/weight.js";

const PARSERS = { weight: parseWeight, length: parseLength, money: parseMoney };

/** The kinds of fact whose column may name a unit. */
export type Measure = keyof typeof PARSERS;

export function isMeasure(kind: string): kind is Measure {
  return Object.hasOwn(PARSERS, kind);
}

const BRACKETED = /^(.*?)[([] ?(?:in )?([^()[\]]+?)\.? ?[)\]]$/i;
const TRAILING = /^(|.*?(?:[ _/,.-]|weight|length|width|height|depth))(?:in[ _-])?([a-z]+)\.?$/i;
const CAMEL = /^(.*[a-z])(?:In)?([A-Z][A-Za-z]*)$/;

/** Splits `Weight (lb)`, `weight_in_grams` or `Price (EUR)` into the unit and the key of what is left. */
export function headerUnit(header: string, kind: Measure): { key: string; unit: string } | undefined {
  if (header.length > 100) return undefined;
  const words = header.normalize("NFKC").replace(/(weight|length|width|height|depth)(?=[a-z])/i, "$1 ");
  for (const pattern of kind === "money" ? [BRACKETED] : [BRACKETED, TRAILING, CAMEL]) {
    const [, rest = "", unit] = pattern.exec(words) ?? [];
    if (unit === undefined || /\d/.test(unit) || PARSERS[kind](`1 ${unit}`) instanceof Fault) continue;
    // Columns called just `Pounds` and `Ounces` are the weight.
    return { key: headerKey(rest) || kind, unit };
  }
  return undefined;
}
