import { lazy, remembered } from "../../values/lazy.js";
import { findName, indexNames, spellingKey } from "./spelling.js";

/** The 62 codes that USPS takes, each with its name and then its customary short forms. */
const NAMES: Readonly<Record<string, string>> = {
  AL: "Alabama|Ala",
  AK: "Alaska",
  AZ: "Arizona|Ariz",
  AR: "Arkansas|Ark",
  CA: "California|Calif|Cal",
  CO: "Colorado|Colo",
  CT: "Connecticut|Conn",
  DE: "Delaware|Del",
  DC: "District of Columbia|Washington DC|Wash DC|Dist of Columbia",
  FL: "Florida|Fla",
  GA: "Georgia",
  HI: "Hawaii|Hawaiʻi",
  ID: "Idaho",
  IL: "Illinois|Ill",
  IN: "Indiana|Ind",
  IA: "Iowa",
  KS: "Kansas|Kan|Kans",
  KY: "Kentucky",
  LA: "Louisiana",
  ME: "Maine",
  MD: "Maryland",
  MA: "Massachusetts|Mass",
  MI: "Michigan|Mich",
  MN: "Minnesota|Minn",
  MS: "Mississippi|Miss",
  MO: "Missouri",
  MT: "Montana|Mont",
  NE: "Nebraska|Neb|Nebr",
  NV: "Nevada|Nev",
  NH: "New Hampshire",
  NJ: "New Jersey",
  NM: "New Mexico|N Mex",
  NY: "New York|New York State",
  NC: "North Carolina|N Carolina",
  ND: "North Dakota|N Dakota|N Dak",
  OH: "Ohio",
  OK: "Oklahoma|Okla",
  OR: "Oregon|Ore|Oreg",
  PA: "Pennsylvania|Penn|Penna",
  RI: "Rhode Island",
  SC: "South Carolina|S Carolina",
  SD: "South Dakota|S Dakota|S Dak",
  TN: "Tennessee|Tenn",
  TX: "Texas|Tex",
  UT: "Utah",
  VT: "Vermont",
  VA: "Virginia",
  WA: "Washington|Wash|Washington State",
  WV: "West Virginia|W Virginia|W Va",
  WI: "Wisconsin|Wis|Wisc",
  WY: "Wyoming|Wyo",
  AS: "American Samoa",
  GU: "Guam",
  MP: "Northern Mariana Islands|Northern Marianas|CNMI",
  PR: "Puerto Rico",
  VI: "Virgin Islands|US Virgin Islands|United States Virgin Islands|USVI",
  FM: "Federated States of Micronesia|Micronesia",
  MH: "Marshall Islands",
  PW: "Palau",
  AA: "Armed Forces Americas|Armed Forces America|Armed Forces AA|Armed Forces Americas (except Canada)",
  AE: "Armed Forces Europe|Armed Forces Africa|Armed Forces Canada|Armed Forces Middle East|Armed Forces AE|Armed Forces Europe, Middle East and Canada",
  AP: "Armed Forces Pacific|Armed Forces AP",
};

export const STATE_CODES: readonly string[] = Object.keys(NAMES);

const CODES = new Set(STATE_CODES);
const DOMESTIC_AREAS = new Set(["AS", "GU", "MP", "PR", "VI", "FM", "MH", "PW"]);

const byName = lazy(() => new Map([...indexNames(NAMES), ...STATE_CODES.map((code) => [code, code] as const)]));
const lookUp = remembered(
  (text) => findName(text.replace(/^\s*USA?[-_:]/i, ""), (name) => byName().get(spellingKey(name))) ?? null,
);

/** The USPS code of a state, territory or military region, however it is spelled. */
export function stateCode(text: string): string | undefined {
  return CODES.has(text) ? text : (lookUp(text) ?? undefined);
}

export function stateNames(): string[] {
  return Object.values(NAMES).map((names) => names.replace(/\|.*/, ""));
}

/** Whether a code is that of a territory or freely associated state: a country to ISO, but a state to USPS. */
export function isDomesticArea(code: string | undefined): boolean {
  return code !== undefined && DOMESTIC_AREAS.has(code);
}

export function isMilitaryState(code: string | undefined): boolean {
  return code === "AA" || code === "AE" || code === "AP";
}
