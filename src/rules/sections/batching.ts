import type { FactRef } from "../fact.js";
import { entriesOf, merged } from "../file/merge.js";
import { BATCHING_KEYS } from "../file/schema.js";
import { soundKeys } from "../file/shape.js";
import type { Context } from "../parse/context.js";
import { parseNamedRef } from "../parse/fact-ref.js";
import type { Section } from "./section.js";

export interface Batching {
  readonly by: readonly FactRef[];
  readonly sortBy: readonly { readonly ref: FactRef; readonly descending: boolean }[];
  readonly maxPackages: number;
}

export function readBatching(layers: Section<Record<string, unknown>>[][], context: Context): Batching {
  const settings = merged(
    layers.map((layer) => layer.flatMap(({ value, site }) => entriesOf(soundKeys(BATCHING_KEYS, value, site), site))),
  );
  const facts = (key: string) => {
    const { value, site } = settings.get(key) ?? {};
    if (!site || !Array.isArray(value)) return [];
    return value.flatMap((name, index) => {
      const descending = key === "sortBy" && name.startsWith("-");
      const ref = parseNamedRef(
        descending ? name.slice(1) : name,
        site.at(index).about(`\`batching.${key}\``),
        context,
        "names",
      );
      return ref ? [{ ref, descending }] : [];
    });
  };
  const maxPackages = Number(settings.get("maxPackages")?.value ?? Number.POSITIVE_INFINITY);
  return { by: facts("by").map(({ ref }) => ref), sortBy: facts("sortBy"), maxPackages };
}
