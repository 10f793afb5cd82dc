import { type Problem, quote, warning } from "../../values/problem.js";
import type { Place } from "./place.js";
import { plainWords } from "./spelling.js";

const UNIT = "(?:apt|apartment|suite|ste|unit|flat|floor|fl|room|rm|no)";
/** `12`, `12-B` or `Apt 4`. Utah's `100 N 200 W` is a whole street address. */
const NO_STREET = new RegExp(
  String.raw`^\P{L}*$|^[#\s]*\d[\d\s/-]*[a-z]$|^(?:\P{L}*${UNIT}\b|#)[\s.#]*[a-z]?[\d\s-]*[a-z]?$`,
  "iu",
);

/** Warnings about an address's street lines, given in order with the missing ones. */
export function streetProblems(lines: readonly (string | undefined)[], place: Place): Problem[] {
  const problems: Problem[] = [];
  const first = lines.findIndex((line) => line !== undefined);
  // A military unit's number is its address.
  if (first !== -1 && place.destination !== "military" && lines.every((line) => !line || NO_STREET.test(line))) {
    const message = `the street address is only ${quote(lines.filter(Boolean).join(", "))}, with no street name`;
    const help = "add the street; if the export keeps it in a column of its own, `join` the two under `fields`";
    problems.push(warning("address/street-name-missing", message, { field: `to.address${first + 1}`, help }));
  }
  const whole = lines.findIndex((line) => line !== undefined && holdsPlace(line, place));
  if (whole !== -1) {
    const field = `to.address${whole + 1}`;
    const code = place.country === "US" ? "ZIP code" : "postal code";
    const message = `the street line ${quote(lines[whole])} also holds the city and the ${code}, so the label has them twice`;
    const help = `keep only the street in it; if it is the whole address, point \`${field}\` under \`fields\` at the street alone`;
    problems.push(warning("address/street-has-city", message, { field, help }));
  }
  return problems;
}

function holdsPlace(line: string, { city, postalCode, country }: Place): boolean {
  if (city === undefined || postalCode === undefined) return false;
  const isAmerican = country === "US";
  if (isAmerican && !line.includes(postalCode)) return false;
  const words = plainWords(line);
  const code = [...plainWords(postalCode).replaceAll(" ", "")].join(" ?");
  const town = plainWords(city);
  if (code === "" || town === "" || !` ${words} `.includes(` ${town} `)) return false;
  // In `2000 Sydney Road` they are a house number and a street.
  const isHouseNumber = new RegExp(
    `^${code} ${town} (?:st|street|rd|road|ave|avenue|hwy|highway|blvd|dr|drive|way)\\b`,
  );
  const start = isAmerican ? " " : "(?:^| )";
  return new RegExp(`${start}${code}(?:\\d{4})?(?: |$)`).test(words.replace(isHouseNumber, ""));
}
