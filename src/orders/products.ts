import { remembered } from "../values/lazy.js";
import type { Money } from "../values/money.js";
import { quote } from "../values/problem.js";
import { withoutTags } from "../values/text.js";
import { matchesWildcard } from "../values/wildcard.js";
import type { FactValue, Scalar } from "./facts.js";
import { Unreadable } from "./fields/field-value.js";
import type { Field } from "./fields/mapping.js";
import { byNarrowness } from "./fields/reader.js";

/** Item fields by name. A price is in US dollars. */
export type Product = Readonly<Record<string, FactValue>>;

export interface ProductLookup {
  /** What is known of a SKU. A line with no SKU gets what `*` gives, and the entry that has its very description. */
  find(sku: string | undefined, description?: string): Product;
  /** What is known of one variation of it. `names` are what the line calls that. */
  findVariant?(skuOrDescription: string, names: readonly string[]): Product | undefined;
}

const OF_VARIANT = /^(.*) \(for variant (.*)\)$/s;

/** The name of the entry for one variation of a SKU, or for all that fit a pattern. */
export function variantEntry(sku: string, variant: string): string {
  return `${sku.trim()} (for variant ${variant.trim()})`;
}

const NO_PRODUCT: Product = {};

/**
 * Entries are SKUs or patterns, lowest layer first. Field by field, a SKU's own entry beats a pattern, a narrower
 * pattern a wider one, and a later layer an earlier one.
 */
export function productLookup(entries: Iterable<readonly [string, Product]>): ProductLookup {
  const products = new Map<string, Product>();
  const variants = new Map<string, Map<string, Product>>();
  for (const [name, product] of entries) {
    const [, sku, key = skuKey(name)] = OF_VARIANT.exec(skuKey(name)) ?? [];
    const table = sku === undefined ? products : (variants.get(sku) ?? new Map<string, Product>());
    table.set(key, { ...table.get(key), ...product });
    if (sku !== undefined) variants.set(sku, table);
  }
  return {
    find: products.size === 0 ? () => NO_PRODUCT : finder(products),
    ...(variants.size > 0 && { findVariant: (sku, names) => variantIn(variants.get(skuKey(sku)), names) }),
  };
}

function patternsOf(products: ReadonlyMap<string, Product>): string[] {
  return byNarrowness([...products.keys()].filter((key) => /[*?]/.test(key))).reverse();
}

function variantIn(variants: ReadonlyMap<string, Product> | undefined, names: readonly string[]): Product | undefined {
  if (!variants) return undefined;
  const keys = names.map(skuKey);
  const patterns = patternsOf(variants).filter((pattern) => keys.some((key) => matchesWildcard(key, pattern)));
  return Object.assign({}, ...[...patterns, ...keys].map((match) => variants.get(match)));
}

function finder(products: ReadonlyMap<string, Product>): ProductLookup["find"] {
  const widestFirst = patternsOf(products);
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
  return withoutTags(sku).trim().toLowerCase();
}
