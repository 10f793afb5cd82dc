import type { Decimal } from "decimal.js";
import { readEmail, readPhone } from "../../../orders/address/contact.js";
import { countryCodes, uspsCountryName } from "../../../orders/address/countries.js";
import { readZip } from "../../../orders/address/postal-code.js";
import { STATE_CODES } from "../../../orders/address/states.js";
import type { Scalar } from "../../../orders/facts.js";
import type { Fact } from "../../../rules/fact.js";
import { lazy } from "../../../values/lazy.js";

/** What is known of a fact's values beyond their type. */
export interface Domain {
  /** Values for an example to try first. A fact without any is left out where it can be. */
  readonly usual?: () => readonly string[];
  /** Every possible value, if there is a fixed list. */
  readonly allValues?: readonly string[];
  /** "if asked": an order that lacks it is held by any rule that compares it, so only `exists` sees it missing. */
  readonly missing?: "never" | "if asked";
  readonly whole?: boolean;
  /** It goes into a total, for which an example may need the least or the most that the tests allow. */
  readonly summed?: boolean;
  readonly possible?: (value: Decimal) => boolean;
  /** Whether an example may use a value. A proof still has to allow for the others. */
  readonly usable?: (value: Scalar) => boolean;
  /** Well-formed values equal or close to a text that a rule names. */
  readonly near?: (text: string) => string[];
}

/** A ZIP code for each three digits that are in use, and for American Samoa, which shares Hawaii's. */
const zipCodes = lazy(() => {
  const codes = Array.from({ length: 1000 }, (_, area) => `${String(area).padStart(3, "0")}01`);
  const islands = Array.from({ length: 70 }, (_, index) => String(96910 + index));
  return ["97301", ...codes, "96799", ...islands].filter((code) => readZip(code)?.state);
});

function zipsNear(text: string): string[] {
  if (!/^\d{1,5}$/.test(text)) return [];
  return [-1, 0, 1].map((step) => String(Number(text.padEnd(5, "0")) + step).padStart(5, "0"));
}

export const isDay = (text: Scalar) =>
  /^\d{4}-\d\d-\d\d$/.test(String(text)) && !Number.isNaN(Date.parse(String(text)));

/** The day that a text is or starts, and then those up to `reach` days from it. */
export function daysAround(text: string, reach: number): string[] {
  const day = text + "2020-01-01".slice(text.length);
  if (!isDay(day)) return [];
  const steps = [0, ...Array.from({ length: reach }, (_, index) => [index + 1, -index - 1]).flat()];
  return steps.map((step) => new Date(Date.parse(day) + step * 86_400_000).toISOString().slice(0, 10));
}

const usual = (...values: string[]) => ({ usual: () => values });
const ALWAYS_THERE = { missing: "never" } as const;
const COUNTS = { ...usual(...Array.from({ length: 12 }, (_, index) => String(index + 1))), whole: true };
const POSITIVE = { possible: (value: Decimal) => value.greaterThan(0) };
const NOT_NEGATIVE = { possible: (value: Decimal) => !value.lessThan(0) };
const CENTS = { usable: (value: Scalar) => /^\d+(\.\d\d?)?$/.test(String(value)) };

const DOMAINS: Readonly<Record<string, Domain>> = {
  id: { ...usual("example"), ...ALWAYS_THERE },
  reference: { ...usual("example"), ...ALWAYS_THERE },
  weight: { ...usual("8"), ...POSITIVE, missing: "if asked" },
  value: { ...usual("20"), ...CENTS },
  length: POSITIVE,
  width: POSITIVE,
  depth: POSITIVE,
  itemCount: { ...COUNTS, ...NOT_NEGATIVE },
  weighed: ALWAYS_THERE,
  destination: ALWAYS_THERE,
  needsCustoms: ALWAYS_THERE,
  "items.sku": usual("ITEM"),
  "items.quantity": { ...COUNTS, ...POSITIVE },
  "items.price": { ...usual("20", "1", "5", "100"), ...CENTS, summed: true },
  "items.weight": { ...usual("8", "1", "4", "32"), ...POSITIVE, summed: true },
  "to.name": usual("Pat Example"),
  "to.address1": usual("12 Example St", "PO Box 12"),
  "to.city": usual("Exampleton", "APO"),
  "to.country": { ...usual("US", "CA", "GB"), ...ALWAYS_THERE },
  "to.countryName": { usual: () => countryCodes().flatMap((code) => uspsCountryName(code) ?? []) },
  "to.state": usual(...STATE_CODES),
  "to.zipState": usual(...STATE_CODES),
  "to.postalCode": { usual: zipCodes, near: zipsNear },
  "to.zip4": { near: () => ["1234"], usable: (value) => /^\d{4}$/.test(String(value)) },
  "to.phone": { near: (text) => [`${text} 555 0100`], usable: (value) => readPhone(String(value)) === value },
  "to.email": {
    near: (text) => [text.replace(" ", "@example"), `${text}@example.com`, `${text}example.com`, `pat@${text}`],
    usable: (value) => readEmail(String(value)) === value,
  },
  "to.poBox": ALWAYS_THERE,
  "run.live": ALWAYS_THERE,
  "run.date": { ...ALWAYS_THERE, near: (text) => daysAround(text, 1), usable: isDay },
  "run.weekday": ALWAYS_THERE,
  "status.state": ALWAYS_THERE,
};

export function domainOf({ name, values, list }: Fact): Domain {
  // A line's origin stays as it was typed if it names no country, so a list never has a fixed set of values.
  return { ...(Object.hasOwn(DOMAINS, name) && DOMAINS[name]), allValues: list ? undefined : values?.() };
}
