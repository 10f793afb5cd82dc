// Lines that share a SKU or a title may be different sizes of a product, with different weights.
import { remembered } from "../values/lazy.js";
import { skuKey } from "./products.js";

export interface Variation {
  /** What `forVariant` calls it in a product table. */
  readonly name: string;
  /** What a person is shown. */
  readonly description: string;
  /** Only its description tells it apart, and many a product's description looks like that. */
  readonly byDescription: boolean;
}

/** A line that got its weight from an entry of `products` that is not for its variation alone. */
export interface SharedWeight {
  /** The line's SKU, or else its description. */
  readonly product: string;
  readonly variation: Variation;
  /** The entry's own description, if that is of another variation. */
  readonly writtenFor: string | undefined;
}

/** What a buyer had written on the goods does not change their weight. It comes last, and may have commas. */
const PERSONALIZATION = /(^|,)\s*personali[sz]ation\s*:.*/is;
const SEPARATOR = / [-–—/|] |, | [([]/;
const SIZE = /\d|\b(x*[sml]|x?small|medium|x?large|mini|jumbo)$|\b(small|medium|large|mini|jumbo)\b/i;

const mayNameVariation = remembered((description) => SEPARATOR.test(description) || SIZE.test(description));

interface Named {
  readonly sku?: string;
  readonly description?: string;
  readonly variantName?: unknown;
}

export function variantNameOf({ variantName }: Named): string | undefined {
  return (typeof variantName === "string" && variantName.replace(PERSONALIZATION, "").trim()) || undefined;
}

export function variationOf(line: Named): Variation | undefined {
  const { sku, description = "" } = line;
  const name = variantNameOf(line);
  if (name && !description.endsWith(name))
    return { name, description: description ? `${description} (${name})` : name, byDescription: false };
  if (sku === undefined || !(name || mayNameVariation(description))) return undefined;
  return { name: description, description, byDescription: true };
}

/** `entry` is the description that the product's entry has. */
export function sharedWeight(line: Named, entry: unknown): SharedWeight | undefined {
  const [product, variation] = [line.sku ?? line.description, variationOf(line)];
  if (product === undefined || !variation) return undefined;
  const isOfAnother = typeof entry === "string" && areSiblings(entry, line.description ?? "");
  return { product, variation, writtenFor: isOfAnother ? entry : undefined };
}

/** As `Tea - 4 oz` and `Tea - 1 lb` are. One that only says more than the other is no other variation. */
function areSiblings(a: string, b: string): boolean {
  if (a === b) return false;
  const [first = [], second = []] = [a, b].map((text) => skuKey(text).split(SEPARATOR));
  const differ = first.some((part, at) => at < second.length && part !== second[at]);
  return first[0] === second[0] && differ;
}
