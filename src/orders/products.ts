import { remembered } from "../values/lazy.js";
import { matchesWildcard } from "../values/wildcard.js";
import type { FactValue } from "./facts.js";
import { byNarrowness } from "./fields/reader.js";

/** Item fields by name. A price is in US dollars. */
export type Product = Readonly<Record<string, FactValue>>;

/** What is known of a SKU. A line with no SKU gets what `*` gives. */
export type ProductLookup = (sku: string | undefined) => Product;

/**
 * Entries are SKUs or patterns, lowest layer first. Field by field, a SKU's own entry beats a pattern, a narrower
 * pattern a wider one, and a later layer an earlier one.
 */
export function productLookup(entries: Iterable<readonly [string, Product]>): ProductLookup {
  const products = new Map<string, Product>();
  for (const [sku, product] of entries) products.set(skuKey(sku), { ...products.get(skuKey(sku)), ...product });
  const widestFirst = byNarrowness([...products.keys()].filter((key) => /[*?]/.test(key))).reverse();
  const find = remembered((sku): Product => {
    const key = skuKey(sku);
    const keys = [...widestFirst.filter((pattern) => matchesWildcard(key, pattern)), key];
    return Object.assign({}, ...keys.map((match) => products.get(match)));
  });
  return (sku) => find(sku ?? "");
}

export function skuKey(sku: string): string {
  return sku.trim().toLowerCase();
}
