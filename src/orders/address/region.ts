import { lazy } from "../../values/lazy.js";
import { subdivisions } from "../../values/packages.js";
import { type Problem, quote, warning } from "../../values/problem.js";
import { labelText } from "../../values/text.js";
import { originName } from "./countries.js";
import {
  CODES_ON_MAIL,
  NO_REGION_ON_MAIL,
  OTHER_CODES,
  RUN_TOGETHER,
  SHORT_FORMS,
  WOOCOMMERCE_CHINA,
} from "./region-names.js";
import { plainWords } from "./spelling.js";

/** The most that DAZzle's ToState takes. */
const LONGEST = 25;
/** `Goa` is a name, and `GOA` may be either. */
const BARE_CODE = /^(?:[A-Z]{1,3}|[A-Za-z]{1,2}|\d{1,3})$/;

/** English names by country and ISO 3166-2 code, as `jp13`. */
const isoNames = () => subdivisions().subdivisions.localeDisplayNames.subdivisions;
const shortNames = lazy(
  () =>
    new Set(
      Object.entries(isoNames()).flatMap(([key, name]) => (name.length <= 3 ? key.slice(0, 2) + plainWords(name) : [])),
    ),
);
const otherCodes = lazy(
  () =>
    new Map(
      Object.entries(OTHER_CODES).flatMap(([country, pairs]) =>
        pairs.split("|").map((pair) => `${country}${pair}`.split("=") as [string, string]),
      ),
    ),
);

/** A foreign address's region as its post wants it: a shop's code becomes a name, a bare code, or nothing. */
export function printedRegion(typed: string, country: string, problems: Problem[]): string | undefined {
  const prefixed = codeAfterCountry(typed, country);
  const code = prefixed ?? (BARE_CODE.test(typed) ? typed.toUpperCase() : undefined);
  if (code === undefined) return typed;
  const isLetters = !/\d/.test(code);
  if (SHORT_FORMS[country]?.split(" ").includes(code)) return code;
  // ISO's codes for Bolivia differ only from the bare ones that WooCommerce once had.
  const name = prefixed && country === "BO" ? isoName(country, code) : regionName(country, code);

  if (CODES_ON_MAIL.has(country) && isLetters) {
    // Buyers have short forms of their own, such as ONT and PEI.
    if (name !== undefined || (!prefixed && code.length === 3)) return code;
  } else if (NO_REGION_ON_MAIL.has(country)) {
    if (name !== undefined || (!prefixed && isLetters)) return undefined;
  } else if (name !== undefined && name.length <= LONGEST) return labelText(name, false).text;

  if (!prefixed && shortNames().has(`${country}${code}`.toLowerCase())) return typed;
  if (typed.toUpperCase() === country) return undefined;
  const message = `the region ${quote(typed)} looks like a code, and is printed as it is, since we have no name for it in ${originName(country)}`;
  const help = `write the region's name, or give it under \`fields\`: "to.state": { "from": "…", "map": { ${quote(typed)}: "…" } }`;
  problems.push(warning("address/region-code", message, { field: "to.state", help }));
  return typed;
}

/** The `13` of `JP-13` or `JP13`. */
function codeAfterCountry(typed: string, country: string): string | undefined {
  const [, start, gap, code = ""] = /^([A-Z]{2})([-_:]?)([A-Z\d]{1,3})$/.exec(typed.toUpperCase()) ?? [];
  if (start !== country) return undefined;
  if (gap) return code;
  if (country === "CN" && /^\d+$/.test(code)) return WOOCOMMERCE_CHINA[Number(code) - 1] ?? code;
  return /^\d+$/.test(code) || (RUN_TOGETHER.has(country) && isoName(country, code)) ? code : undefined;
}

function regionName(country: string, code: string): string | undefined {
  const other = otherCodes().get(country + code);
  if (other === "?") return undefined;
  if (other !== undefined) return isoName(country, other) ?? other;
  // A spreadsheet drops the zero of 01.
  return isoName(country, code) ?? (/^\d$/.test(code) ? isoName(country, `0${code}`) : undefined);
}

/** CLDR tells namesakes apart by a mark or a last word, which an address does not need. */
function isoName(country: string, code: string): string | undefined {
  return isoNames()[`${country}${code}`.toLowerCase()]?.replace(/[²³]$| †$|(?<!Central|ern) Province$/, "");
}
