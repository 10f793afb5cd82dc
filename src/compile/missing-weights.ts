import type { Order } from "../orders/order.js";
import { skuKey } from "../orders/products.js";
import { delimitedText } from "../values/csv.js";

/** A product for whose lack of a weight orders are held. One with no SKU goes by its description. */
export interface MissingWeight {
  readonly sku: string;
  readonly description: string;
}

export function unweighedItems({ items, problems }: Order): MissingWeight[] | undefined {
  if (!problems.some(({ code }) => code === "order/no-weight")) return undefined;
  return items.flatMap(({ sku, description = "", weight }) =>
    weight || !(sku ?? description) ? [] : { sku: sku ?? description, description },
  );
}

/** Each product once, by SKU. */
export function distinctProducts(products: readonly MissingWeight[]): MissingWeight[] {
  const bySku = new Map<string, MissingWeight>();
  for (const product of products) if (!bySku.has(skuKey(product.sku))) bySku.set(skuKey(product.sku), product);
  return [...bySku].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, product]) => product);
}

/** A products table with the weights left to fill in, as `products` in a rule file reads it. */
export function productsCsv(products: readonly MissingWeight[]): string {
  const text = delimitedText([
    ["sku", "description", "weight", "hsCode", "origin"],
    ...products.map(({ sku, description }) => [sku, description, "", "", ""]),
  ]);
  // Without the mark, Excel takes the file for Windows-1252 and spoils the SKUs when it is saved.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
