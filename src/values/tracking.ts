import { lazy } from "./lazy.js";

export interface Tracking {
  /** The number as a customer would type it: no spaces and no routing prefix. */
  readonly number: string;
  /** Whether the check digit is right; undefined for a shape that we do not know. */
  readonly valid: boolean | undefined;
}

const DOMESTIC = /^(\d{20}|9[1-5]\d{20}|9[2-5]\d{24}|94\d{28})$/;
const S10 = /^[A-Z]{2}(\d{8})(\d)([A-Z]{2})$/;
const S10_WEIGHTS = [8, 6, 4, 2, 3, 5, 9, 7];
// After 92 comes a nine-digit mailer ID, which starts with 9; after 93 a six-digit one, which does not.
const WRONG_MAILER = /^(92\d{3}[0-8]|93\d{3}9)/;

const regions = lazy(() => new Intl.DisplayNames("en", { type: "region", fallback: "none" }));

/** Reads a USPS or international (S10) tracking number, as printed or as scanned. */
export function readTracking(text: string): Tracking {
  const compact = text.replace(/\s/g, "");
  const s10 = S10.exec(compact.toUpperCase());
  if (s10) {
    const [number, serial = "", check, country = ""] = s10;
    const known = country === "US" || regions().of(country) !== undefined;
    return { number, valid: known ? s10CheckDigit(serial) === Number(check) : undefined };
  }
  if (DOMESTIC.test(compact)) return domestic(compact);
  // A scan starts with 420 and a ZIP of nine or five digits. At 34 digits either fits, so the likelier reading wins.
  const readings = /^420\d+$/.test(compact) ? [compact.slice(12), compact.slice(8)] : [];
  const [best] = readings
    .filter((number) => DOMESTIC.test(number))
    .map(domestic)
    .sort((a, b) => likelihood(b) - likelihood(a));
  return best ?? { number: compact, valid: undefined };
}

/** The digit that completes a domestic number. */
export function mod10CheckDigit(digits: string): number {
  const sum = [...digits].reverse().reduce((total, digit, at) => total + Number(digit) * (at % 2 === 0 ? 3 : 1), 0);
  return (10 - (sum % 10)) % 10;
}

/** The digit that follows the eight-digit serial of an international number. */
export function s10CheckDigit(serial: string): number {
  const sum = S10_WEIGHTS.reduce((total, weight, at) => total + weight * Number(serial[at]), 0);
  const rest = 11 - (sum % 11);
  return rest === 11 ? 5 : rest % 10;
}

function domestic(number: string): Tracking {
  const checks = (digits: string) => mod10CheckDigit(digits.slice(0, -1)) === Number(digits.at(-1));
  // An old label may leave its leading 91 unprinted, though the check digit counts it.
  return { number, valid: checks(number) || (number.length === 20 && checks(`91${number}`)) };
}

function likelihood({ number, valid }: Tracking): number {
  return (valid ? 2 : 0) + (WRONG_MAILER.test(number) ? 0 : 1);
}
