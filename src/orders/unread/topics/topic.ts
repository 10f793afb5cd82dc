// What the name of a column or key says that it holds.
import type { LengthUnit } from "../../../values/length.js";
import type { WeightUnit } from "../../../values/weight.js";
import type { StatusKind } from "../../status-words.js";

/**
 * `plain` means that the name has no word beyond those that we know, and so can be acted on. A name with `values`, such
 * as Order Type, matters only when it has one of them.
 */
export type Topic = { readonly plain: boolean; readonly values?: RegExp } & (
  | AddressTopic
  | { readonly kind: "quantity"; readonly of: "ordered" | "remaining" | "gone" }
  | { readonly kind: "weight"; readonly of: "order" | "unit" | "either" | "packaging"; readonly unit?: WeightUnit }
  | { readonly kind: "weightUnit" }
  /** With no `side`, it may have all three: `20 x 15 x 12`. */
  | { readonly kind: "size"; readonly side?: Side; readonly unit?: LengthUnit }
  | { readonly kind: "sizeUnit" }
  /** A `loose` name, such as Stage, counts only with a value that we know as a status. */
  | { readonly kind: "status"; readonly of: StatusKind; readonly ofLine: boolean; readonly loose?: boolean }
  /** `stopsOn` is the one answer that stops an order: yes for Fraud, and no for OK to Ship. */
  | { readonly kind: "cancellation"; readonly ofLine: boolean; readonly stopsOn?: "yes" | "no" }
  /** An `amount` is off the order or off a line, and is no rate. */
  | { readonly kind: "discount"; readonly of: "order" | "line" | "amount" | "unit" | "percent" | "either" }
  /** These tell whether a discount is an amount that has yet to come off the price. */
  | { readonly kind: "discountType" | "listPrice" }
  /** What was paid for a unit or a line, which tells of a discount if it is under the price. */
  | { readonly kind: "paid"; readonly of: "unit" | "line" }
);

export const SIDES = ["length", "width", "depth"] as const;
export type Side = (typeof SIDES)[number];

export interface AddressTopic {
  readonly kind: "address";
  /** A fact under `to.`, or a part that has no fact of its own. */
  readonly part:
    | "name"
    | "address1"
    | "city"
    | "state"
    | "postalCode"
    | "country"
    | "line"
    | "houseNumber"
    | "district";
  /** The word that names it, such as `floor`. */
  readonly word: string;
  /** The name says that it is the shipping address's, or that it is the buyer's. */
  readonly shipping: boolean;
  readonly buyer: boolean;
}
