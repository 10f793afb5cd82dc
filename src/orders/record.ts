import type { Decimal } from "decimal.js";

/** Null and undefined both mean that the order does not say. */
type Maybe<T> = T | null | undefined;
/** Give a code that starts with 0, or has over 15 digits, as text. */
type Code = string | number | bigint;
/** A bare number, or text with its unit, such as `"1 lb 4 oz"`, `"20 cm"` or `"$12.50"`. */
type Quantity = number | bigint | string | Decimal;

/** An order in our own form, which needs no `fields`. Extend it with the facts that your rule files declare. */
export interface OrderRecord {
  /** The order's id in the order system. The ledger knows it by this. */
  readonly id: Code;
  /** The name that people know the order by; the id if absent. */
  readonly reference?: Maybe<Code>;
  readonly to: OrderAddress;
  readonly items?: Maybe<readonly OrderLine[]>;
  /** The shipping service that the buyer chose. */
  readonly service?: Maybe<string>;
  /** The ISO code of the prices' currency; USD if absent. */
  readonly currency?: Maybe<string>;
  /** A list, or text with commas. */
  readonly tags?: Maybe<readonly string[] | string>;
  /** The contents in a few words; from the lines if absent. */
  readonly description?: Maybe<string>;
  /** The parcel holds only papers. */
  readonly documents?: Maybe<boolean>;
  /** The whole parcel's, in ounces if bare; the sum of the lines if absent. */
  readonly weight?: Maybe<Quantity>;
  /** What the contents are worth. The sum of the lines comes first. */
  readonly value?: Maybe<Quantity>;
  /** What was taken off the lines as a whole, and is not in their prices. */
  readonly orderDiscount?: Maybe<Quantity>;
  /** The order's discount and its lines' discounts together. `orderDiscount` comes first. */
  readonly allDiscounts?: Maybe<Quantity>;
  /** What all the lines came to after discounts. It tells a discount on shipping from one on the goods. */
  readonly paidSubtotal?: Maybe<Quantity>;
  /** The order has a billing address, and no shipping address. */
  readonly billingOnly?: Maybe<boolean>;
  /** The IOSS number under which the EU's VAT on the order was paid. */
  readonly iossNumber?: Maybe<string>;
  /** The parcel's length, in inches if bare. */
  readonly length?: Maybe<Quantity>;
  /** The parcel's width, in inches if bare. */
  readonly width?: Maybe<Quantity>;
  /** The parcel's depth, in inches if bare. */
  readonly depth?: Maybe<Quantity>;
}

/** Where an order goes. An order with no name or company, or with too little of an address, is held. */
export interface OrderAddress {
  readonly name?: Maybe<string>;
  readonly company?: Maybe<string>;
  /** The first street line. */
  readonly address1?: Maybe<string>;
  readonly address2?: Maybe<string>;
  readonly address3?: Maybe<string>;
  readonly city?: Maybe<string>;
  /** A code or a name. */
  readonly state?: Maybe<string>;
  /** A ZIP code may have its four further digits. */
  readonly postalCode?: Maybe<Code>;
  /** An ISO code or a name. If absent, it is the US only where state and ZIP code are both American. */
  readonly country?: Maybe<string>;
  readonly phone?: Maybe<Code>;
  readonly email?: Maybe<string>;
}

/** One line of an order. `products` fills in what it lacks, by its SKU. */
export interface OrderLine {
  readonly sku?: Maybe<Code>;
  readonly description?: Maybe<string>;
  /** The description for customs, where that differs. */
  readonly customsDescription?: Maybe<string>;
  /** A whole number; 1 if absent. 0 leaves the line out. */
  readonly quantity?: Quantity | undefined;
  /** Of one unit, in the order's currency. */
  readonly price?: Maybe<Quantity>;
  /** What was taken off the whole line, and is not in its price. */
  readonly lineDiscount?: Maybe<Quantity>;
  /** Of one unit before discounts, where `price` is the price after them. */
  readonly listPrice?: Maybe<Quantity>;
  /** The quantity as ordered, where fewer are left to ship. */
  readonly orderedQuantity?: Maybe<Quantity>;
  /** The size, colour or the like, where lines of one SKU may differ. */
  readonly variantName?: Maybe<string>;
  /** For a bundle that is listed beside its parts: what they call it. */
  readonly bundleKey?: Maybe<Code>;
  /** The `bundleKey` of the line that this is a part of. */
  readonly partOfBundle?: Maybe<Code>;
  /** The warehouse that ships the line in the shop's place. The line is left out. */
  readonly otherWarehouse?: Maybe<string>;
  /** Of one unit, in ounces if bare. */
  readonly weight?: Maybe<Quantity>;
  /** The tariff number. */
  readonly hsCode?: Maybe<Code>;
  /** The country where it was made. */
  readonly origin?: Maybe<string>;
  /** False leaves the line out, as for a download. */
  readonly ships?: Maybe<boolean>;
}
