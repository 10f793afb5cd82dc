import { type Problem, quote, warning } from "../../values/problem.js";
import type { Place } from "./place.js";
import { plainWords } from "./spelling.js";
import { stateCode } from "./states.js";

const UNIT =
  /(?:\b(?:apt|apartment|suite|ste|unit|flat|floor|room|box)\b|#)[\s.#]*[a-z]?\d|\b(?:apt|suite)\.? [a-z]\b/i;

/** A warning for a city that holds another part of the address. `Praha 5` and `29 Palms` hold none. */
export function cityProblem(place: Place): Problem | undefined {
  const { city } = place;
  const part = city !== undefined && /[\d,]/.test(city) ? partIn(city, place) : undefined;
  if (part === undefined) return undefined;
  const help = "keep only the city in it, and give the rest in its own field";
  return warning("address/city-has-more", `the city ${quote(city)} also holds ${part}`, { field: "to.city", help });
}

function partIn(city: string, { country, state, postalCode = "" }: Place): string | undefined {
  if (UNIT.test(city)) return "a part of the street address";
  if (country !== "US") {
    const unspaced = (text: string) => plainWords(text).replaceAll(" ", "");
    const code = unspaced(postalCode);
    // In Ireland, buyers give a district such as `Dublin 2` as their postal code too.
    return country !== "IE" && /\d/.test(code) && code.length > 3 && unspaced(city).includes(code)
      ? "the postal code"
      : undefined;
  }
  if (/\b\d{5}\b/.test(city)) return "a ZIP code";
  const [, ...rest] = city.split(",");
  return state !== undefined && rest.some((part) => stateCode(part.trim()) === state) ? "the state" : undefined;
}
