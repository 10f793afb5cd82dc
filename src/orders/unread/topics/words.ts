export type Words = readonly string[];

export const list = (text: string): Words => text.split(/\s+/);
export const has = (words: Words, some: Words) => words.some((word) => some.includes(word));
export const only = (words: Words, ...known: Words[]) =>
  words.every((word) => known.some((some) => some.includes(word)));

export const OF_LINE = list("item line unit each sku variant");
export const OF_ORDER = list("order total package parcel ship shipment cart");
