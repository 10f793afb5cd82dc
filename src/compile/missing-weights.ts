import type { Item, Order } from "../orders/order.js";
import { skuKey } from "../orders/products.js";
import { type Variation, variationOf } from "../orders/variations.js";
import { delimitedText } from "../values/csv.js";

/** A product for whose lack of a weight orders are held. One with no SKU goes by its description. */
export interface MissingWeight {
  readonly sku: string;
  readonly description: string;
  /** Which of the SKU's variations it is, where that matters. */
  readonly forVariant?: string;
}

/** What one line says of its product. */
export interface SoldProduct {
  readonly sku: string;
  readonly description: string;
  readonly variation: Variation | undefined;
}

export function soldProducts(items: readonly Item[]): SoldProduct[] {
  return items.flatMap((item) => {
    const { description = "", sku = description } = item;
    return sku === "" ? [] : { sku, description, variation: variationOf(item) };
  });
}

export function unweighedItems({ items, problems }: Order): SoldProduct[] | undefined {
  if (!problems.some(({ code }) => code === "order/no-weight")) return undefined;
  return soldProducts(items.filter(({ weight }) => !weight));
}

/** Each product once, by SKU, and each of its variations once. */
export function distinctProducts(products: Iterable<SoldProduct>): MissingWeight[] {
  const bySku = new Map<string, Map<string, SoldProduct>>();
  for (const product of products) {
    const [key, name] = [skuKey(product.sku), skuKey(product.variation?.name ?? "")];
    const variations = bySku.get(key) ?? new Map<string, SoldProduct>();
    if (!variations.has(name)) bySku.set(key, variations.set(name, product));
  }
  return byKey(bySku).flatMap((variations) => rowsOf(byKey(variations)));
}

function byKey<T>(map: ReadonlyMap<string, T>): T[] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
}

/** A description makes a variation only where the SKU has another. */
function rowsOf(ofSku: readonly SoldProduct[]): MissingWeight[] {
  const described = ofSku.filter(({ variation }) => variation?.byDescription);
  const isPlain = ({ variation }: SoldProduct) => !variation || (variation.byDescription && described.length === 1);
  const plain = ofSku.find(isPlain);
  return ofSku.flatMap((product): MissingWeight[] => {
    const { sku, description, variation } = product;
    if (variation && !isPlain(product))
      return [{ sku, description: variation.description, forVariant: variation.name }];
    return product === plain ? [{ sku, description }] : [];
  });
}

/** A products table with the weights left to fill in, as `products` in a rule file reads it. */
export function productsCsv(products: readonly MissingWeight[]): string {
  const columns = products.some(({ forVariant }) => forVariant) ? 6 : 5;
  const rows = [
    ["sku", "description", "weight", "hsCode", "origin", "forVariant"],
    ...products.map(({ sku, description, forVariant = "" }) => [sku, description, "", "", "", forVariant]),
  ];
  const text = delimitedText(rows.map((row) => row.slice(0, columns)));
  // Without the mark, Excel takes the file for Windows-1252 and spoils the SKUs when it is saved.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
