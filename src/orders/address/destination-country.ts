import { error, type Problem, quote, warning } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";
import { countriesSharing, countryCode, countryNames, countryOfPlace, originName } from "./countries.js";
import { canadianCode, type Zip } from "./postal-code.js";
import { isDomesticArea, isMilitaryState } from "./states.js";

export interface RawPlace {
  readonly city?: string;
  readonly state?: string;
  readonly postalCode?: string;
  readonly country?: string;
}

/** What an address says if it is read as an American one. */
export interface AmericanReading {
  readonly state?: string;
  readonly zip?: Zip;
  /** APO, FPO or DPO, if that is the city. */
  readonly militaryOffice?: string;
}

const field = "to.country";

/** Countries whose name is also used for a part of the US. */
const NAMESAKES = new Map(Object.entries({ GEORGIA: "GA", JERSEY: "NJ", SAMOA: "AS" }));

/** The ISO code of where the mail goes, "US" for a military address; undefined, with an error, if that is unclear. */
export function destinationCountry(raw: RawPlace, american: AmericanReading, problems: Problem[]): string | undefined {
  const typed = raw.country;
  const { state, zip } = american;
  if (typed === undefined) {
    if (isAmerican(american) || isMilitary(american)) return "US";
    problems.push(missingCountry(raw, american));
    return undefined;
  }
  const code = countryCode(typed);
  if (code === "US") return code;
  if (isMilitary(american)) {
    const message = `the country ${quote(typed)} is left off, as this is a military address`;
    const help = "give US as the country; a foreign one would send the parcel into that country's own mail";
    problems.push(warning("address/military-country", message, { field, help }));
    return "US";
  }
  if (code === undefined) {
    const sharing = countriesSharing(typed);
    // Only the US Virgin Islands have ZIP codes.
    if (zip?.state === "VI" && !zip.padded && sharing?.includes("VI")) return "VI";
    const named = [raw.city, raw.state].map((part) => part && countryOfPlace(part));
    const [meant, other] = sharing?.filter((one) => named.includes(one)) ?? [];
    if (meant !== undefined && other === undefined && !isDomesticArea(meant)) return meant;
    problems.push(
      sharing
        ? ambiguous(
            typed,
            sharing.map((one) => countryChoice(one, typed)),
          )
        : unknownCountry(typed),
    );
    return undefined;
  }
  if (isDomesticArea(code)) return code;
  // Wake Island and Midway have Hawaiian ZIP codes.
  if (code === "UM" && isAmerican(american)) return "US";
  const namesake = stateMeant(raw, typed.toUpperCase(), american);
  if (namesake !== undefined) {
    problems.push(ambiguous(typed, [countryChoice(code, typed), `US with ${namesake} as the state`]));
    return undefined;
  }
  if (isAmerican(american) && !zip?.padded) {
    const message = `the country is ${quote(typed)}, but ${state} ${zip?.zip5} is an address in the US`;
    problems.push(
      warning("address/country-doubtful", message, { field, help: "if it is the US, correct the country" }),
    );
  }
  return code;
}

/** Many countries have five-digit codes and two-letter regions, so the two must agree, unless the code is a ZIP+4. */
function isAmerican({ state, zip }: AmericanReading): boolean {
  if (state === undefined || zip?.state === undefined) return false;
  return zip.state === state || (zip.zip4 !== undefined && !zip.padded);
}

/** Two signs are needed: Apo is a district of Abuja, AP an Indian state, and 09112 is in Chemnitz. */
function isMilitary({ state, zip, militaryOffice }: AmericanReading): boolean {
  if (militaryOffice !== undefined) return isMilitaryState(state) || isMilitaryState(zip?.state);
  return isMilitaryState(state) && zip?.state === state && !zip?.padded;
}

/** The US state that may have been typed into the country field, as `CA` with a Californian ZIP code. */
function stateMeant(raw: RawPlace, name: string, { state, zip }: AmericanReading): string | undefined {
  const meant = NAMESAKES.get(name) ?? name;
  const isZip = zip !== undefined && !zip.padded;
  // The country of Georgia has four-digit codes, so only those speak for it.
  if (name === "GEORGIA") return isZip || raw.postalCode === undefined ? meant : undefined;
  return isZip && zip.state === meant && (raw.state === undefined || state === meant) ? meant : undefined;
}

function countryChoice(code: string, typed: string): string {
  const name = originName(code);
  return typed.toUpperCase() === code ? `${name}` : `${code} for ${name}`;
}

function ambiguous(typed: string, choices: readonly string[]): Problem {
  const help = `write ${choices.join(", or ")}`;
  const places = choices.length > 2 ? "any of several places" : "either of two places";
  return error("address/country-ambiguous", `the country ${quote(typed)} could be ${places}`, {
    field,
    help,
  });
}

function unknownCountry(typed: string): Problem {
  const help = suggest(
    typed,
    typed.length > 3 ? countryNames() : [],
    "write its English name or its ISO code, such as CA",
  );
  return error("address/country-unknown", `the country ${quote(typed)} is not known`, { field, help });
}

function missingCountry({ state, postalCode }: RawPlace, { zip }: AmericanReading): Problem {
  const parts = [
    state === undefined ? "no state" : `state ${quote(state)}`,
    postalCode === undefined ? "no postal code" : `postal code ${quote(postalCode)}`,
  ];
  let help = "give the country; it may be left out only where a US state and its ZIP code agree";
  if (zip?.state !== undefined && !zip.padded) help += ` (in the US, ${zip.zip5} is in ${zip.state})`;
  if (postalCode !== undefined && canadianCode(postalCode)) help = "give the country; the postal code looks Canadian";
  const message = `there is no country, and an address with ${parts.join(" and ")} cannot be taken for the US`;
  return error("address/country-missing", message, { field, help });
}
