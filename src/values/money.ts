import type { Decimal } from "decimal.js";
import { lazy } from "./lazy.js";
import { type DecimalMark, Exact, parseNumber, rememberedByMark } from "./number.js";
import { Fault } from "./problem.js";

/** US dollars, in whole cents. */
export type Dollars = Decimal & { readonly unit: "USD" };

export function dollars(amount: Decimal): Dollars {
  const exact = amount.constructor === Exact ? amount : new Exact(amount);
  return (exact.decimalPlaces() > 2 ? exact.toDecimalPlaces(2, Exact.ROUND_HALF_UP) : exact) as Dollars;
}

export interface Money {
  readonly amount: Decimal;
  /** An ISO 4217 code, or the sign itself where several currencies share it. Absent for a bare number or `$`. */
  readonly currency?: string;
}

/** Signs, in upper case and without spaces or dots, that name one currency. */
const SIGNS = new Map(
  `US$ USD, U$S USD, € EUR, EURO EUR, EUROS EUR, £ GBP, C$ CAD, CA$ CAD, CAN$ CAD, CDN$ CAD, A$ AUD, AU$ AUD, NZ$ NZD,
   HK$ HKD, S$ SGD, SG$ SGD, NT$ TWD, MX$ MXN, MEX$ MXN, R$ BRL, JP¥ JPY, 円 JPY, CN¥ CNY, RMB CNY, ₹ INR, ₩ KRW, ₽ RUB,
   ₪ ILS, ₺ TRY, ₴ UAH, ₱ PHP, ₫ VND, ₦ NGN, ฿ THB, ZŁ PLN, KČ CZK, RM MYR, SFR CHF`
    .split(/,\s+/)
    .map((pair) => pair.split(" ") as [string, string]),
);

/** Signs that several currencies share, and those currencies. */
const SHARED = new Map(
  Object.entries({
    $: "USD CAD AUD NZD HKD SGD TWD MXN ARS CLP COP UYU DOP BBD BMD BND BSD BZD FJD GYD JMD KYD NAD SRD TTD XCD",
    "¥": "JPY CNY",
    元: "CNY TWD",
    kr: "SEK NOK DKK ISK",
    Rs: "INR PKR LKR NPR MUR SCR",
    Fr: "CHF XAF XOF XPF",
  }).map(([sign, codes]) => [sign.toUpperCase(), { sign, codes: codes.split(" ") }]),
);

/** Currencies whose amounts are written with commas between thousands, so that `1,200` is twelve hundred. */
const COMMA_THOUSANDS = new Set(
  "$ ¥ 元 Rs USD GBP CAD AUD NZD HKD SGD TWD MXN JPY CNY INR KRW ILS PHP THB MYR".split(" "),
);

const isoCodes = lazy(() => new Set(Intl.supportedValuesOf("currency")));

const NOT_MONEY = new Fault("is not an amount of money", "write it like 12.50, $12.50 or 12.50 EUR");
const TWO_CURRENCIES = new Fault("names two currencies", "keep the one that is meant");
const LONGEST = 100;
const AMOUNT = /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:[\d.,' ’]*\d)?(?:e[-+]?\d+)?)(?:[.,]-{1,2}|\.)?(\D*)$/iu;
const ONE_GROUP = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** Whether a currency, as `parseMoney` gives it or as a user types it, can be the one with this ISO code. */
export function agreesWith(signOrCode: string, isoCode: string): boolean {
  const key = signKey(signOrCode);
  const code = isoCode.trim().toUpperCase();
  return SHARED.get(key)?.codes.includes(code) ?? (SIGNS.get(key) ?? key) === code;
}

/** Reads an amount with the currency it names, if any. The amount is not rounded. */
export function parseMoney(raw: unknown, mark?: DecimalMark): Money | Fault {
  if (typeof raw === "string") return readText(raw, mark);
  const amount = parseNumber(raw);
  return amount instanceof Fault ? NOT_MONEY : { amount };
}

const readText = rememberedByMark(parseText);

function parseText(typed: string, mark: DecimalMark): Money | Fault {
  if (typed.length > LONGEST || /\p{No}/u.test(typed)) return NOT_MONEY;
  const parts = AMOUNT.exec(
    typed
      .normalize("NFKC")
      .replace(/[−–]/g, "-")
      .replace(/\p{Cf}/gu, ""),
  );
  if (parts === null) return NOT_MONEY;
  const [, before = "", digits = "", after = ""] = parts;
  const polarity = `${before}0${after}`.replace(/[^-+()0]/g, "");
  if (!["0", "+0", "-0", "0-", "(0)"].includes(polarity)) return NOT_MONEY;
  const currency = currencyOf([before, after].map((side) => signKey(side.replace(/[-+()]/g, ""))));
  if (currency instanceof Fault) return currency;
  const size = parseNumber(digits, markFor(digits, currency, mark));
  if (size instanceof Fault) return ONE_GROUP.test(digits) ? size : NOT_MONEY;
  const amount = /[-(]/.test(polarity) && !size.isZero() ? size.negated() : size;
  return currency === undefined || currency === "$" ? { amount } : { amount, currency };
}

function signKey(sign: string): string {
  return sign.normalize("NFKC").replace(/[\s.]/g, "").toUpperCase();
}

/** The currency that the signs around an amount name together: `$` before and `CAD` after are CAD. */
function currencyOf(keys: readonly string[]): string | undefined | Fault {
  let found: string | undefined;
  // `USD $5` and `$CAD 5` have a code and a sign on one side.
  for (const key of keys.flatMap((side) => (SIGNS.has(side) ? side : side.split(/([A-Z]{3})/)))) {
    if (key === "") continue;
    const named = SIGNS.get(key) ?? SHARED.get(key)?.sign ?? (key === "USD" || isoCodes().has(key) ? key : undefined);
    if (named === undefined) return NOT_MONEY;
    if (found === undefined || agreesWith(found, named)) found = named;
    else if (!agreesWith(named, found)) return TWO_CURRENCIES;
  }
  return found;
}

/** A currency settles `$1,200`, and makes `€1.200` ambiguous where the file's own habit is not known. */
function markFor(digits: string, currency: string | undefined, mark: DecimalMark): DecimalMark {
  const separator = currency === undefined ? undefined : ONE_GROUP.exec(digits)?.[1];
  if (currency === undefined || separator === undefined) return mark;
  if (COMMA_THOUSANDS.has(currency)) return separator === "," ? "." : mark;
  return mark ?? (separator === "." ? "," : undefined);
}
