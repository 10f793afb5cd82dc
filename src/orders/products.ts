import { remembered } from "../values/lazy.js";
import type { Money } from "../values/money.js";
import { quote } from "../values/problem.js";
import { matchesWildcard } from "../values/wildcard.js";
import type { FactValue, Scalar } from "./facts.js";
import { Unreadable } from "./fields/field-value.js";
import type { Field } from "./fields/mapping.js";
import { byNarrowness } from "./fields/reader.js";

/** Item fields by name. A price is in US dollars. */
export type Product = Readonly<Record<string, FactValue>>;

/** What is known of a SKU. A line with no SKU gets what `*` gives, and the entry that has its very description. */
export type ProductLookup = (sku: string | undefined, description?: string) => Product;

const NO_PRODUCT: Product = {};

/**
 * Entries are SKUs or patterns, lowest layer first. Field by field, a SKU's own entry beats a pattern, a narrower
 * pattern a wider one, and a later layer an earlier one.
 */
export function productLookup(entries: Iterable<readonly [string, Product]>): ProductLookup {
  const products = new Map<string, Product>();
  for (const [sku, product] of entries) products.set(skuKey(sku), { ...products.get(skuKey(sku)), ...product });
  if (products.size === 0) return () => NO_PRODUCT;
  const widestFirst = byNarrowness([...products.keys()].filter((key) => /[*?]/.test(key))).reverse();
  const find = remembered((sku): Product => {
    const key = skuKey(sku);
    const keys = [...widestFirst.filter((pattern) => matchesWildcard(key, pattern)), key];
    return Object.assign({}, ...keys.map((match) => products.get(match)));
  });
  return (sku, description) => {
    const named = description === undefined ? undefined : products.get(skuKey(description));
    return named ? { ...find(""), ...named } : find(sku ?? "");
  };
}

/** A product from an object or a table's row. `report` gets the end of a sentence about the product. */
export function productOf(
  record: unknown,
  fields: readonly Field[],
  report: (field: Field, message: string, help: string | undefined) => void,
): Product {
  const product: Record<string, FactValue> = {};
  for (const field of fields) {
    const { name, type } = field;
    const value = field.read(record, undefined);
    if (value instanceof Unreadable)
      report(field, `has ${quote(value.raw)} as \`${name}\`, which ${value.fault.message}`, value.fault.help);
    else if (value !== undefined && type.kind === "money") {
      const { amount, currency = "USD" } = value as Money;
      if (currency === "USD") product[name] = amount;
      else report(field, `has its \`${name}\` in ${currency}`, "give it in US dollars");
    } else if (value !== undefined) product[name] = value as Scalar;
  }
  return product;
}

export function skuKey(sku: string): string {
  return sku.trim().toLowerCase();
}
