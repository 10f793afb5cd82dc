import type { Decimal } from "decimal.js";
import { type Dollars, dollars } from "./money.js";
import { ZERO } from "./number.js";

export function total(amounts: readonly Decimal[]): Decimal {
  return amounts.reduce((sum, amount) => sum.plus(amount), ZERO);
}

/**
 * Splits an amount in proportion to `sizes`, into whole cents that add up to it. The odd cents go to the largest
 * remainders, and of equal ones to the first. If every size is 0, so is every share.
 */
export function sharesOf(amount: Dollars, sizes: readonly Decimal[]): Dollars[] {
  const [cents, whole] = [amount.times(100), total(sizes)];
  if (whole.isZero()) return sizes.map(() => dollars(ZERO));
  const shares = sizes.map((size) => {
    const part = cents.times(size);
    return { cents: part.dividedToIntegerBy(whole), remainder: part.modulo(whole) };
  });
  const odd = cents.minus(total(shares.map((share) => share.cents))).toNumber();
  for (const share of shares.toSorted((a, b) => b.remainder.comparedTo(a.remainder)).slice(0, odd))
    share.cents = share.cents.plus(1);
  return shares.map((share) => dollars(share.cents.dividedBy(100)));
}
