import { distance } from "fastest-levenshtein";
import {
  countryCode,
  countryCodes,
  dependencyName,
  originName,
  uspsCountryName,
} from "../../orders/address/countries.js";
import { britishCode, canadianCode, readZip } from "../../orders/address/postal-code.js";
import { provinceSpellings } from "../../orders/address/provinces.js";
import { isDomesticArea, STATE_CODES, stateCode, stateNames } from "../../orders/address/states.js";
import { lazy } from "../../values/lazy.js";
import { Fault } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";
import type { ReadConstant, Reading } from "./constant.js";

/** `WA` is left as it is, so that a rule for Washington does not start to match "Western Australia". */
const provinceOf =
  (country: "CA" | "AU"): ReadConstant =>
  ({ text, use }) => {
    const spellings = use === "whole" && !stateCode(text) ? provinceSpellings(text, country) : undefined;
    return spellings && [text, ...spellings];
  };

/** Abroad, a state is what the buyer typed: "Washington" is a town in England, and `WA` a state of Australia. */
export const STATE: Reading = {
  inCountry: {
    US: ({ text, use }) => (use === "whole" ? stateCode(text) : undefined),
    CA: provinceOf("CA"),
    AU: provinceOf("AU"),
  },
};

export const ZIP_STATE: Reading = {
  read({ text, use, isIn }) {
    const help = "write the state's two-letter code, such as CT";
    if (use === "whole") return stateCode(text) ?? new Fault("is not a US state", suggest(text, stateNames(), help));
    return use === "part" && !STATE_CODES.some((code) => isIn(code))
      ? new Fault("fits no state's code", help)
      : undefined;
  },
};

/** The state whose name a text misspells. */
export function misspeltState(text: string): string | undefined {
  if (stateCode(text) !== undefined) return undefined;
  const slips = Math.min(2, Math.floor(text.length / 4));
  return stateNames().find((name) => distance(name.toLowerCase(), text.toLowerCase()) <= slips);
}

const CANADIAN_START = /^[A-Z?]([\d?][A-Z?][ -][\d?*][A-Z\d?*]{0,2})$/i;

export const POSTAL_CODE: Reading = {
  read({ text, use }) {
    const zip = use === "part" ? undefined : readZip(text);
    if (!zip && use === "whole") return [text, text.replaceAll(" ", ""), britishCode(text) ?? text];
    if (!zip?.zip4 || !zip.state || zip.padded) return undefined;
    const help = `write "${zip.zip5}"; the last four digits are in \`to.zip4\` and \`label.ToZIP4\``;
    return new Fault("is a ZIP+4 code, and the fact has only five digits", help);
  },
  inCountry: {
    // Three digits in quotes are more likely the start of a ZIP code than one that lost two zeros.
    US({ text, use, isNumber }) {
      const zip = use === "whole" && (isNumber ? /^\d{3,4}$/ : /^\d{4}$/).test(text) ? readZip(text) : undefined;
      return zip?.state && zip.zip5;
    },
    CA: ({ text, use }) =>
      canadianCode(text) ?? (use !== "whole" && CANADIAN_START.test(text) ? text.replace(/[ -]/, "") : undefined),
  },
};

export const ZIP4: Reading = {
  read({ text, use }) {
    if (use !== "whole") return undefined;
    return /^\d{1,4}$/.test(text) ? text.padStart(4, "0") : new Fault("is not four digits", 'write it like "0123"');
  },
};

/** USPS lists two islands apart, which share Saint Helena's ISO code. */
const namesOnLabels = lazy(() => [
  ...countryCodes().flatMap((code) => (code === "US" || isDomesticArea(code) ? [] : (uspsCountryName(code) ?? []))),
  "Ascension",
  "Tristan da Cunha",
]);

const readCountryName: ReadConstant = ({ text, use, isIn }) => {
  const names = namesOnLabels();
  if (use === "ordered" || names.some((name) => name.toLowerCase() === text.toLowerCase())) return undefined;
  if (use === "part") {
    return names.some((name) => isIn(name))
      ? undefined
      : new Fault("fits none of USPS's names for countries", "test `to.country`, which takes any name or code");
  }
  const code = countryCode(text);
  if (code === undefined) return new Fault("is not a country", suggest(text, names));
  if (code === "US" || isDomesticArea(code))
    return new Fault("is never there: mail within the US names no country", "test `to.country` or `destination`");
  return dependencyName(code) === undefined
    ? uspsCountryName(code)
    : new Fault(
        `is never there: its mail is addressed to ${uspsCountryName(code)}`,
        `test \`to.country\` for "${code}"`,
      );
};

export const COUNTRY_NAME: Reading = { read: readCountryName };

export const ORIGIN_NAME: Reading = {
  read: ({ text, use }) => (use === "whole" ? originName(countryCode(text) ?? "") : undefined),
  isOpen: true,
};
