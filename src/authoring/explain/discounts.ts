import { itemName, type Order } from "../../orders/order.js";

/** How a line came by its value. Amounts are US dollars. */
export interface DiscountExplanation {
  /** The line, as messages name it. */
  readonly item: string;
  /** How many were ordered, and how many of them ship. */
  readonly ordered: number;
  readonly quantity: number;
  /** For all that were ordered: the price, the line's own discount, and its share of the order's. */
  readonly full: string;
  readonly lineDiscount: string;
  readonly share: string;
  /** Nothing was paid for it, so it is declared at its list price. */
  readonly isFree: boolean;
  /** What those that ship are declared at. */
  readonly value: string;
}

/** @internal */
export function explainDiscounts({ items, discounts, unknownFacts }: Order): DiscountExplanation[] {
  if (unknownFacts.has("items.price")) return [];
  return items.flatMap((item, index) => {
    const taken = discounts?.get(item);
    if (!taken || !item.lineValue) return [];
    return {
      item: itemName(item, index),
      ordered: taken.ordered.toNumber(),
      quantity: item.quantity.toNumber(),
      full: taken.full.toFixed(2),
      lineDiscount: taken.lineDiscount.toFixed(2),
      share: taken.share.toFixed(2),
      isFree: taken.isFree,
      value: item.lineValue.toFixed(2),
    };
  });
}
