import type { Decimal } from "decimal.js";
import { ZERO } from "../values/number.js";
import { error, type Problem } from "../values/problem.js";
import { type Item, itemName, type Order } from "./order.js";

/** DAZzle's limit for `Description`. */
const DESCRIPTION_LENGTH = 50;
const NAMED_AT_MOST = 5;

/** Derives `weight`, `weighed`, `value`, `itemCount` and `description` from the lines that ship. */
export function addTotals(order: Order, hadLines: boolean): void {
  const { facts, unknownFacts, items } = order;
  const badQuantity = unknownFacts.get("items.quantity");
  if (badQuantity) unknownFacts.set("itemCount", badQuantity);
  else if (hadLines) facts.set("itemCount", sum(items, "quantity") as Decimal);

  const weight = sum(items, "lineWeight");
  if (weight === undefined && !unknownFacts.has("items.weight")) unknownFacts.set("items.weight", noWeight(items));
  facts.set("weighed", facts.has("weight"));
  if (!facts.has("weight") && !unknownFacts.has("weight")) {
    const cause = badQuantity ?? unknownFacts.get("items.weight") ?? (items.length === 0 ? noWeight(items) : undefined);
    if (cause) unknownFacts.set("weight", cause);
    else facts.set("weight", weight as Decimal);
  }

  const value = items.length > 0 ? sum(items, "lineValue") : undefined;
  // An order with no prices at all simply has no value. One with some of them has a value that we do not know.
  if (value === undefined && items.some((item) => item.price) && !unknownFacts.has("items.price")) {
    unknownFacts.set("items.price", noPrice(items));
  }
  const cause = items.length > 0 ? (badQuantity ?? unknownFacts.get("items.price")) : undefined;
  if (value && !cause) {
    facts.set("value", value);
    unknownFacts.delete("value");
  } else if (cause && !facts.has("value")) unknownFacts.set("value", cause);

  const description = facts.get("description") ?? describe(items);
  if (description) facts.set("description", description);
}

function sum(items: readonly Item[], field: "quantity" | "lineWeight" | "lineValue"): Decimal | undefined {
  let total: Decimal | undefined;
  for (const item of items) {
    const amount = item[field];
    if (amount === undefined) return undefined;
    total = total ? total.plus(amount) : amount;
  }
  return total ?? ZERO;
}

function lacking(items: readonly Item[], field: "weight" | "price"): string {
  const names = items.flatMap((item, index) => (item[field] ? [] : [itemName(item, index)]));
  const more = names.length > NAMED_AT_MOST ? ` and ${names.length - NAMED_AT_MOST} more` : "";
  return `${names.slice(0, NAMED_AT_MOST).join(", ")}${more} ${names.length === 1 ? "has" : "have"} no ${field}`;
}

function noWeight(items: readonly Item[]): Problem {
  return items.length === 0
    ? error("order/no-weight", "the order has no weight", {
        field: "weight",
        help: "give it a `weight`, or items that have one",
      })
    : error("order/no-weight", lacking(items, "weight"), {
        field: "items.weight",
        help: "give the weight under `products`, or in the order",
      });
}

export function noPrice(items: readonly Item[]): Problem {
  return error("order/no-price", lacking(items, "price"), {
    field: "items.price",
    help: "give the price in the order, or under `products`",
  });
}

/** As many of the lines' descriptions as fit, and a count of the rest. */
function describe(items: readonly Item[]): string | undefined {
  const names: string[] = [];
  for (const { description, sku } of items) {
    const name = description ?? sku;
    if (name !== undefined && !names.includes(name)) names.push(name);
  }
  for (let count = Math.min(names.length, DESCRIPTION_LENGTH); count > 0; count--) {
    const text = names.slice(0, count).join(", ") + (count < names.length ? ` +${names.length - count} more` : "");
    if (text.length <= DESCRIPTION_LENGTH) return text;
  }
  return names[0];
}
