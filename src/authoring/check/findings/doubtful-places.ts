// Countries, states and postal codes that most likely do not match what their writer meant.
import { countryOfPart, uspsCountryName } from "../../../orders/address/countries.js";
import { PROVINCE_CODES } from "../../../orders/address/provinces.js";
import { STATE_CODES, stateCode, stateNames } from "../../../orders/address/states.js";
import { misspeltState } from "../../../rules/constants/places.js";
import { OPERATORS } from "../../../rules/operators.js";
import type { Test } from "../../../rules/rule.js";
import { quote } from "../../../values/problem.js";

export type Doubt = readonly [why: string, help: string] | undefined;

const STATE_FACT = /^(to\.(state|printedState)|parcel\.state|(label|status)\.ToState)$/;
const POSTAL_CODE_FACT = /^(to\.postalCode|(label|status)\.ToPostalCode)$/;
const COUNTRY_FACT = /^(to\.country(Name)?|parcel\.country|(label|status)\.ToCountry|(parcel\.)?destination)$/;
const IF_ABROAD = "if it is abroad, test `to.country` too";

export const takesOf = ({ operator }: Test) => OPERATORS[operator]?.takes;
export const isForWholeValues = (test: Test) => takesOf(test) === "values" || takesOf(test) === "list";

export function namesAbroad({ left, constant, operator }: Test): boolean {
  if (left.isImplied || !COUNTRY_FACT.test(left.ref.key)) return false;
  const isHome = (value: unknown) => /^(us|domestic|territory|military)$/.test(String(value));
  return operator.startsWith("not") || ![constant].flat(2).every(isHome);
}

/** In a rule that `isForAbroad`, a state or a postal code need not look American. */
export function doubtOfPlace(text: string, test: Test, isForAbroad: boolean): Doubt {
  const { key } = test.left.ref;
  const isWhole = isForWholeValues(test);
  if (COUNTRY_FACT.test(key)) return isWhole ? doubtOfCountry(text, test) : undefined;
  if (STATE_FACT.test(key)) {
    if (!isWhole) return isForAbroad ? undefined : doubtOfStatePart(text, test);
    return doubtOfStates(text) ?? (isForAbroad ? undefined : doubtOfState(text));
  }
  if (!POSTAL_CODE_FACT.test(key)) return undefined;
  return doubtOfCodes(text) ?? (isForAbroad ? undefined : doubtOfZip(text, test));
}

function doubtOfCountry(text: string, { constant }: Test): Doubt {
  const code = countryOfPart(text);
  // USPS has names of its own for some parts, and a test of the name keeps those.
  if (!code || [constant].flat(2).includes(text.toLowerCase())) return undefined;
  return [
    `is only a part of ${uspsCountryName(code)}, and is read as all of it`,
    `test \`to.country\` for "${code}", and \`to.postalCode\` or \`to.city\` for the part; see docs/conditions.md`,
  ];
}

const asList = (parts: readonly string[]) => `use "operator": "in", with ${quote(parts)}`;

function doubtOfStates(text: string): Doubt {
  if (/^[AFD]PO\b/i.test(text))
    return ["is the city of a military address: its state is AA, AE or AP", 'test `destination` for "military"'];
  const parts = text.split(/\s*[,;/|]\s*|(?<=\b[A-Z]{2}) (?=[A-Z]{2}\b)/);
  const isState = (part: string) => stateCode(part) !== undefined || PROVINCE_CODES.includes(part);
  return parts.length > 1 && !stateCode(text) && parts.every(isState)
    ? ["is several states in one text", asList(parts)]
    : undefined;
}

function doubtOfState(text: string): Doubt {
  const meant = misspeltState(text);
  if (meant) return ["is not a US state", `did you mean \`${meant}\`? Or, ${IF_ABROAD}`];
  const isOddCode = text.length === 2 && !stateCode(text) && !PROVINCE_CODES.includes(text.toUpperCase());
  return isOddCode ? ["is not a US state", `check the code; ${IF_ABROAD}`] : undefined;
}

function doubtOfStatePart(text: string, test: Test): Doubt {
  const operator = OPERATORS[test.operator === "doesNotContain" ? "contains" : test.operator];
  const fits = (value: string) => operator?.compare(value.toLowerCase(), text.toLowerCase());
  const names = operator?.takes === "ordered" || STATE_CODES.some(fits) ? [] : stateNames().filter(fits);
  return names.length > 0
    ? ["fits no US state: the fact has its two-letter code", asList(names.slice(0, 4))]
    : undefined;
}

function doubtOfCodes(text: string): Doubt {
  const [, from = "", to = ""] = /^(\d{3,5})\s*(?:[-–]|\.\.+|to)\s*(\d{3,5})$/.exec(text) ?? [];
  if (from && from.length === to.length) {
    const help = `test for greaterThanInclusive "${from.padEnd(5, "0")}" and lessThanInclusive "${to.padEnd(5, "9")}"`;
    return ["is compared as one code, not as a range", help];
  }
  const parts = text.split(/\s*[,;|]\s*/);
  return parts.length > 1 ? ["is several codes in one text", `write them as a list: ${quote(parts)}`] : undefined;
}

function doubtOfZip(text: string, test: Test): Doubt {
  const doubt = (why: string, help: string): Doubt => [why, `${help}; ${IF_ABROAD}`];
  const { operator, written } = test;
  if (isForWholeValues(test)) {
    const help = `use the operator "someValue:startsWith" with a list of starts, or write all five digits`;
    return /^\d{1,3}$|^\d{1,4}x+$/i.test(text) ? doubt("is not a whole ZIP code", help) : undefined;
  }
  if (takesOf(test) === "ordered" && /^\d{4}$/.test(text))
    return doubt("has four digits, and is compared letter by letter", `write all five, as in "0${text}"`);
  if (/^(lessThanInclusive|greaterThan)$/.test(operator) && /^\d{1,3}$/.test(text))
    return doubt("sorts before every ZIP code that starts with it", `write all five digits: "${text.padEnd(5, "9")}"`);
  // Three digits are the usual start of a ZIP code, so a number of three has lost none.
  if (operator === "startsWith" && /^(\d\d?|\d{4})$/.test(text) && [written].flat(2).includes(Number(text))) {
    const padded = text.padStart(text.length === 4 ? 5 : 3, "0");
    return doubt("is a number, and may have lost a leading zero", `write it in quotes: "${padded}" or "${text}"`);
  }
  return /^[\d?]{5}-/.test(text)
    ? doubt("fits no ZIP code: the fact has only five digits", "test `to.zip4` for the other four")
    : undefined;
}
