import { lazy, remembered } from "../../values/lazy.js";
import {
  ALIASES,
  HOME_LANGUAGES,
  PARENTS,
  PART_CODES,
  PART_NAMES,
  SHARED_NAMES,
  SHOP_LANGUAGES,
  SHORT_NAMES,
  TOWNS,
  UNLISTED,
  USPS_NAMES,
} from "./country-names.js";
import { CODE_ROWS, NAMES_BY_LANGUAGE } from "./country-tables.js";
import { findName, indexNames, spellingKey } from "./spelling.js";
import { isDomesticArea } from "./states.js";

function namesIn(language: string): [code: string, names: string[]][] {
  return Object.entries(NAMES_BY_LANGUAGE[language]?.countries ?? {}).map(([code, names]) => [code, [names].flat()]);
}

function keysIn(language: string, only?: string): [key: string, code: string][] {
  return namesIn(language)
    .filter(([code]) => only === undefined || code === only)
    .flatMap(([code, names]) => names.map((name): [string, string] => [spellingKey(name), code]));
}

const byCode = lazy(() => new Map(CODE_ROWS.flatMap(([two, three]) => [[two, two] as const, [three, two] as const])));
const usualNames = lazy(
  () => new Map(namesIn("en").map(([code, names]) => [code, USPS_NAMES[code] ?? names[0] ?? code])),
);
const bySharedName = lazy(() => new Map(indexNames(SHARED_NAMES)));
const byEnglishName = lazy(
  () => new Map([...keysIn("en"), ...[USPS_NAMES, SHORT_NAMES, ALIASES, PART_NAMES].flatMap(indexNames)]),
);

const byOtherName = lazy(() => {
  const codes = new Map<string, string | undefined>();
  for (const tag of [...SHOP_LANGUAGES, ...HOME_LANGUAGES.split(" ")]) {
    const [language = tag, home] = tag.split("-");
    for (const [key, code] of keysIn(language, home)) {
      // A name that means different countries in two languages means neither.
      codes.set(key, codes.has(key) && codes.get(key) !== code ? undefined : code);
    }
  }
  return codes;
});

function findCountry(name: string): string | undefined {
  // Codes are matched as typed, so that `N/A` is not Namibia.
  const code = byCode().get(name.toUpperCase()) ?? PART_CODES[name.toUpperCase()];
  if (code !== undefined) return code;
  const key = spellingKey(name);
  return bySharedName().has(key) ? undefined : (byEnglishName().get(key) ?? byOtherName().get(key));
}

const HOME = /^(?:USA?|United States(?: of America)?)$/i;
const lookUp = remembered((text) => (HOME.test(text) ? "US" : (findName(text.trim(), findCountry) ?? null)));

/** The ISO alpha-2 code for any spelling of a country; undefined if it is unknown, or if two countries share it. */
export function countryCode(text: string): string | undefined {
  return lookUp(text) ?? undefined;
}

/** The codes of the places that share a name such as `Congo`. */
export function countriesSharing(text: string): string[] | undefined {
  return findName(text, (name) => bySharedName().get(spellingKey(name)))?.split(" ");
}

const byTown = lazy(() => new Map(indexNames(TOWNS)));

/** The country that a city or state field names, by its own name or by its chief town. */
export function countryOfPlace(text: string): string | undefined {
  return byTown().get(spellingKey(text)) ?? (text.length > 3 ? countryCode(text) : undefined);
}

/** Whether text is a code for only a part of its country, as IC is for the Canary Islands. */
export function isPartCode(text: string): boolean {
  return text.trim().toUpperCase() in PART_CODES;
}

const byPartName = lazy(() => new Map(indexNames(PART_NAMES)));

/** The country of which a name such as Scotland is only a part. */
export function countryOfPart(name: string): string | undefined {
  return byPartName().get(spellingKey(name));
}

export const countryCodes: () => readonly string[] = lazy(() => CODE_ROWS.map(([code]) => code));

/** Every country's English name, to suggest one for a misspelling. */
export function countryNames(): string[] {
  return namesIn("en").flatMap(([, names]) => names.filter((name) => name.length > 3));
}

/** The name to address foreign mail with, of at most 50 ASCII characters. Domestic areas give the United States. */
export function uspsCountryName(code: string): string | undefined {
  return usualNames().get(isDomesticArea(code) ? "US" : (PARENTS[code] ?? code));
}

/** Whether USPS lists a place, by its own name or through another country. */
export function isListedByUsps(code: string): boolean {
  return !UNLISTED.has(code);
}

/** The name of a customs line's country of origin, of at most 25 ASCII characters. */
export function originName(code: string): string | undefined {
  if (code === "US") return USPS_NAMES.US;
  const usual = usualNames().get(code);
  return usual && (SHORT_NAMES[code] ?? usual);
}

/** The own name of a place whose mail is addressed to another country, as Jersey's is to the United Kingdom. */
export function dependencyName(code: string): string | undefined {
  return code in PARENTS ? originName(code) : undefined;
}
