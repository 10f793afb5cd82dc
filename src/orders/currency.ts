import type { Decimal } from "decimal.js";
import { agreesWith, type Money } from "../values/money.js";
import { error, type Problem, quote } from "../values/problem.js";

/** US dollars for one unit of each currency, by ISO code. */
export type Rates = ReadonlyMap<string, Decimal>;

/** An amount in US dollars, not rounded, or why it cannot be converted. A foreign amount is never taken for dollars. */
export function inDollars(
  { amount, currency: sign }: Money,
  ordered: string | undefined,
  rates: Rates,
  field: string,
): Decimal | Problem {
  if (sign !== undefined && ordered !== undefined && !agreesWith(sign, ordered)) {
    const help = "correct the order's `currency`, or the amount";
    return error("order/currency", `\`${field}\` is in ${sign}, but the order is in ${ordered}`, { field, help });
  }
  const currency = ordered ?? sign ?? "USD";
  if (currency === "USD") return amount;
  const rate = rates.get(currency);
  if (rate) return amount.times(rate);
  const help = /^[A-Z]{3}$/.test(currency)
    ? `add "rates": { "${currency}": … }, the US dollars that one ${currency} is worth`
    : "give the order a `currency` that is an ISO code, such as EUR";
  return error("order/no-rate", `the order's prices are in ${quote(currency)}, and the rules give no rate for it`, {
    field: "currency",
    help,
  });
}
