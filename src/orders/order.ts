import type { Decimal } from "decimal.js";
import type { Dollars } from "../values/money.js";
import type { DecimalMark } from "../values/number.js";
import { error, InputError, type Location, messageOf, type Problem } from "../values/problem.js";
import type { Ounces } from "../values/weight.js";
import type { FactValue } from "./facts.js";
import type { SharedWeight } from "./variations.js";

/** The most lines that one order may have. */
export const MAX_ITEMS = 10_000;

/** What is known of a record beside its contents. */
export interface Origin {
  readonly location?: Location;
  /** Faults met while reading it from its file. An error holds the order. */
  readonly problems?: readonly Problem[];
  readonly decimalMark?: DecimalMark;
  /** The order system whose export it is. */
  readonly source?: string;
  /** Warnings about its file as a whole. The records of one file share the list. */
  readonly notes?: readonly Problem[];
}

/** A record that was read from a file. `compile` takes these as well as bare records. */
export class FileRecord {
  constructor(
    readonly record: unknown,
    readonly origin: Origin,
  ) {}
}

/** A line that ships, with what `products` added to it. Declared fields stand beside the usual ones. */
export interface Item {
  readonly [field: string]: FactValue | undefined;
  readonly sku?: string;
  readonly description?: string;
  readonly customsDescription?: string;
  readonly quantity: Decimal;
  /** Of one unit, in US dollars, not rounded. */
  readonly price?: Decimal;
  readonly weight?: Ounces;
  readonly hsCode?: string;
  readonly origin?: string;
  /** The unit weight times the quantity. */
  readonly lineWeight?: Ounces;
  /** What the units that ship are declared at: as a rule, what the buyer paid for them. */
  readonly lineValue?: Dollars;
}

/** A line while its order is read, whether or not it ships. */
export type Line = { -readonly [K in keyof Item]: Item[K] };

/** What was taken off a line. The amounts are for the `ordered` units. */
export interface LineDiscounts {
  readonly ordered: Decimal;
  readonly full: Decimal;
  readonly lineDiscount: Decimal;
  /** Its share of the order's discount. */
  readonly share: Decimal;
  /** Nothing was paid for it, so it is declared at its list price. */
  readonly isFree: boolean;
}

/** A record as typed, normalised facts. */
export interface Order {
  readonly record: unknown;
  readonly facts: Map<string, FactValue>;
  readonly items: Item[];
  readonly problems: Problem[];
  discounts?: Map<Item, LineDiscounts>;
  sharedWeights?: SharedWeight[];
  /**
   * Facts that should be known and are not, such as a weight that one line lacks, each with its cause.
   * They are not simply missing: an order is held when a decision depends on one.
   */
  readonly unknownFacts: Map<string, Problem>;
}

/** What to tell of an order for which the application's own code threw. */
export function problemsThrown(thrown: unknown): readonly Problem[] {
  if (thrown instanceof InputError) return thrown.problems;
  const help = "mend what threw, and run the order again";
  return [error("order/failed", `the order could not be decided: ${messageOf(thrown)}`, { help })];
}

/** How messages name a line. */
export function itemName({ sku, description }: Pick<Item, "sku" | "description">, index: number): string {
  const name = sku ?? description;
  return name === undefined ? `item ${index + 1}` : `item ${JSON.stringify(name.slice(0, 60))}`;
}
