import { error, type Problem, quote, warning } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";
import { dependencyName, isListedByUsps, uspsCountryName } from "./countries.js";
import { type AmericanReading, destinationCountry, type RawPlace } from "./destination-country.js";
import { britishCode, canadianCode, lostZeros, readZip, unwrapPostalCode, type Zip } from "./postal-code.js";
import { printedRegion } from "./region.js";
import { spellingKey } from "./spelling.js";
import { isDomesticArea, isMilitaryState, stateCode, stateNames } from "./states.js";

/** Where an order goes. A part that could not be read stays as it was typed, and has an error in `problems`. */
export interface Place {
  readonly city?: string;
  readonly state?: string;
  /** The state as it goes on the label. Abroad, that is not a shop's own code for it. */
  readonly printedState?: string;
  /** In the US, the five-digit ZIP code. */
  readonly postalCode?: string;
  readonly zip4?: string;
  /** ISO alpha-2; "US" also for territories, freely associated states and military addresses. */
  readonly country?: string;
  /** USPS's name for a foreign country. */
  readonly countryName?: string;
  /** The state that the ZIP code belongs to. */
  readonly zipState?: string;
  readonly destination?: "domestic" | "territory" | "military" | "international";
  /** Whether mail to here can need a customs form. */
  readonly customsArea: boolean;
  readonly problems: readonly Problem[];
}

const MILITARY_CITY = /^([AFD])[. ]*P[. ]*O\.?(?:[ ,/-]+(A[AEP]))?$/i;

/** Brings the city, state, postal code and country into the one form that rules and labels use. */
export function normaliseAddress(raw: RawPlace): Place {
  const problems: Problem[] = [];
  const [, office, region] = MILITARY_CITY.exec(raw.city ?? "") ?? [];
  const american: AmericanReading = {
    state: raw.state === undefined ? region?.toUpperCase() : stateCode(raw.state),
    zip: raw.postalCode === undefined ? undefined : readZip(raw.postalCode),
    militaryOffice: office && `${office.toUpperCase()}PO`,
  };
  const country = destinationCountry(raw, american, problems);
  if (country === undefined) {
    const { city, state, postalCode } = raw;
    return { city, state, printedState: state, postalCode, customsArea: false, problems };
  }
  if (hasTownAsState(raw, american, country)) {
    return atHome({ ...raw, city: raw.city ?? raw.state }, { ...american, state: "PR" }, problems);
  }
  if (country === "US") return atHome(raw, american, problems);
  // A territory's own districts have no place in a USPS address.
  return isDomesticArea(country)
    ? atHome(raw, { ...american, state: country }, problems)
    : abroad(raw, country, problems);
}

/** Some shops ask for Puerto Rico's municipality in the state field. To USPS it is the city. */
function hasTownAsState({ city, state }: RawPlace, american: AmericanReading, country: string): boolean {
  if (american.state !== undefined || state === undefined || !/^[\p{L}\p{M} ]{4,}$/u.test(state)) return false;
  if (country === "PR") return true;
  const isOnlyTown = city === undefined || spellingKey(city) === spellingKey(state);
  return country === "US" && american.zip?.state === "PR" && isOnlyTown;
}

function atHome(raw: RawPlace, reading: AmericanReading, problems: Problem[]): Place {
  const { militaryOffice } = reading;
  // A military address may name its host country's region, or none. The ZIP code alone decides between AA, AE and AP.
  const state =
    reading.state ?? (militaryOffice && isMilitaryState(reading.zip?.state) ? reading.zip?.state : undefined);
  if (state === undefined && raw.state !== undefined) problems.push(unknownState(raw.state, reading.zip));
  const zip = raw.postalCode === undefined ? undefined : confirmedZip(raw.postalCode, reading.zip, state, problems);
  const military = militaryOffice !== undefined || isMilitaryState(state) || isMilitaryState(zip?.state);
  const area = zip?.state ?? state;
  return {
    city: militaryOffice ?? raw.city,
    state: state ?? raw.state,
    printedState: state ?? raw.state,
    postalCode: zip?.zip5 ?? raw.postalCode,
    zip4: zip?.zip4,
    country: "US",
    zipState: zip?.state,
    destination: military ? "military" : isDomesticArea(area) ? "territory" : "domestic",
    // The Pacific areas are those of ZIP codes 96799 and 969xx.
    customsArea: military || (isDomesticArea(area) && area !== "PR" && area !== "VI"),
    problems,
  };
}

/** The ZIP code, unless it is malformed or needs zeros that the state does not bear out. */
function confirmedZip(
  typed: string,
  zip: Zip | undefined,
  state: string | undefined,
  problems: Problem[],
): Zip | undefined {
  if (zip !== undefined && !zip.padded) return zip;
  const field = "to.postalCode";
  if (zip !== undefined && state !== undefined && zip.state === state) {
    const message = `the ZIP code ${quote(typed)} had lost its leading zero, and was read as ${zip.zip5} in ${state}`;
    problems.push(warning("address/zip-padded", message, { field, help: "keep ZIP codes as text, not as numbers" }));
    return zip;
  }
  let help = "write it like 02108 or 02108-1234";
  if (zip?.state !== undefined) help += `; with zeros in front it would be ${zip.zip5}, which is in ${zip.state}`;
  if (canadianCode(typed)) help = "it looks Canadian; if so, give Canada as the country";
  problems.push(
    error("address/zip-malformed", `the ZIP code ${quote(typed)} is not five or nine digits`, { field, help }),
  );
  return undefined;
}

function unknownState(typed: string, zip: Zip | undefined): Problem {
  const help =
    zip?.state !== undefined && !zip.padded
      ? `ZIP code ${zip.zip5} is in ${zip.state}`
      : suggest(typed, typed.length > 3 ? stateNames() : [], "write the state's two-letter code, such as CT");
  return error("address/state-unknown", `the state ${quote(typed)} is not a US state`, { field: "to.state", help });
}

function abroad(raw: RawPlace, country: string, problems: Problem[]): Place {
  let postalCode = raw.postalCode && (unwrapPostalCode(raw.postalCode) || undefined);
  if (postalCode && country === "CA") postalCode = canadianCode(postalCode) ?? postalCode.toUpperCase();
  const countryName = country === "SH" ? atlanticIsland(raw) : uspsCountryName(country);
  const short = postalCode && lostZeros(postalCode, country, countryName);
  if (short) problems.push(short);
  if (!isListedByUsps(country)) {
    const help = "give the country whose post serves the place";
    problems.push(
      warning("address/country-unlisted", `USPS does not list ${countryName}`, { field: "to.country", help }),
    );
  }
  // Where the country is in doubt, the state may be the part that is right.
  const isDoubtful = problems.some(({ code }) => code === "address/country-doubtful");
  const region = raw.state === undefined || isDoubtful ? raw.state : printedRegion(raw.state, country, problems);
  // No Eircode has this form.
  if (country === "IE" && postalCode && britishCode(postalCode)) {
    const message = `the country is Ireland, but ${quote(postalCode)} is a postcode of the United Kingdom`;
    const help = "for Northern Ireland, give GB as the country";
    problems.push(warning("address/country-doubtful", message, { field: "to.country", help }));
  }
  const ownName = dependencyName(country);
  const { state } = withOwnName(raw, ownName);
  const { city, state: printedState } = withOwnName({ city: raw.city, state: region }, ownName);
  return {
    city,
    state,
    printedState,
    postalCode,
    country,
    countryName,
    destination: "international",
    customsArea: true,
    problems,
  };
}

/** The country line names only the parent country, so the place's own name has to stand before it. */
function withOwnName({ city, state }: RawPlace, name: string | undefined): Pick<Place, "city" | "state"> {
  if (name === undefined || [city, state].some((part) => part && spellingKey(part).includes(spellingKey(name)))) {
    return { city, state };
  }
  if (state === undefined) return { city, state: name };
  return { city: city === undefined || city === state ? state : `${city}, ${state}`, state: name };
}

/** ISO has one code for three islands, which USPS lists apart. Each has a single postcode. */
function atlanticIsland({ country = "", state, city, postalCode }: RawPlace): string | undefined {
  const words = [/helena/i.test(country) ? "" : country, state, city, postalCode].join(" ");
  if (/ascension|ASCN|^AC /i.test(words)) return "Ascension";
  return /tristan|TDCU|^TA /i.test(words) ? "Tristan da Cunha" : uspsCountryName("SH");
}
