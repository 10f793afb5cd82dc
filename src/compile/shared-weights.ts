import { skuKey } from "../orders/products.js";
import type { SharedWeight } from "../orders/variations.js";
import { type Problem, quote, warning } from "../values/problem.js";
import type { DecidedOrder } from "./decided-order.js";

const CODE = "order/shared-weight";
const NAMED_AT_MOST = 3;

/** Warns of each ready order that has one of several variations for which `products` gives one weight. */
export function warnOfSharedWeights(orders: readonly DecidedOrder[]): void {
  const sharing = orders.filter(({ sharedWeights }) => sharedWeights);
  // Two order systems describe one product in different words, so each is looked at by itself.
  const keyOf = ({ source }: DecidedOrder, { product }: SharedWeight) => `${source}: ${skuKey(product)}`;
  const variations = new Map<string, Map<string, string>>();
  for (const order of sharing) {
    for (const line of order.sharedWeights ?? []) {
      const seen = variations.get(keyOf(order, line)) ?? new Map<string, string>();
      variations.set(keyOf(order, line), seen.set(skuKey(line.variation.name), line.variation.description));
    }
  }
  for (const order of sharing) {
    if (order.outcome !== "ready" || order.problems.some(({ code }) => code === CODE)) continue;
    const problems = new Map<string, Problem>();
    for (const line of order.sharedWeights ?? []) {
      const seen = variations.get(keyOf(order, line)) as Map<string, string>;
      if (seen.size > 1 || line.writtenFor) problems.set(keyOf(order, line), problemOf(line, seen));
    }
    order.problems = [...order.problems, ...problems.values()];
  }
}

function problemOf({ product, variation, writtenFor }: SharedWeight, seen: ReadonlyMap<string, string>): Problem {
  const names: string[] = seen.size === 1 && writtenFor ? [writtenFor] : [];
  for (const name of seen.values()) if (names.push(name) === NAMED_AT_MOST) break;
  const more = seen.size > NAMED_AT_MOST ? ` and ${seen.size - NAMED_AT_MOST} more` : "";
  const message = `${quote(product)} has one weight for several variations: ${names.map((name) => quote(name)).join(", ")}${more}`;
  const help = `give each a row of the product table, with a forVariant column that says ${JSON.stringify(variation.name)} and so on, or * if all weigh the same`;
  return warning(CODE, message, { field: "items.weight", help });
}
