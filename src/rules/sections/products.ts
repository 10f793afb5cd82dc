import { type Field, fieldsOf } from "../../orders/fields/mapping.js";
import {
  type Product,
  type ProductLookup,
  productLookup,
  productOf,
  skuKey,
  variantEntry,
} from "../../orders/products.js";
import { PRODUCT_COLUMNS, tableProducts } from "../../orders/table/product-table.js";
import { isRecord } from "../../values/is-record.js";
import { resolveFrom } from "../file/layers.js";
import { agreeing, type Entry, entriesOf } from "../file/merge.js";
import { PRODUCT_TABLE_KEYS } from "../file/schema.js";
import { soundKeys, unknownKey, wrongType } from "../file/shape.js";
import type { Site } from "../file/site.js";
import { fieldEntries } from "./fields.js";
import type { Section } from "./section.js";

/** The `products` sections. `itemFields` says which fields a product may have, and their types. */
export function readProducts(layers: Section<unknown>[][], itemFields: readonly Field[]): ProductLookup {
  const types = Object.fromEntries(itemFields.filter(isOfProduct).map(({ name, type }) => [name, type]));
  const fields = fieldsOf(types, []).filter(({ name }) => name !== "sku");
  const fromTable = (file: string, columns: Record<string, unknown>, site: Site): Entry<Product>[] => {
    const names = Object.keys(types);
    for (const key of Object.keys(columns)) if (!names.includes(key)) unknownKey(site.at("fields"), key, names);
    const own = fieldEntries(columns, site.at("fields")).filter(({ name }) => names.includes(name));
    const mapped = fieldsOf(types, [...PRODUCT_COLUMNS, ...own.map((entry) => ({ ...entry, layer: 1 }))]);
    const products = tableProducts(resolveFrom(site.document, file), mapped, site.problems);
    return products.map(([name, value]) => ({ name, value, site }));
  };
  const read = (value: unknown, site: Site): Entry<Product>[] => {
    if (typeof value === "string") return fromTable(value, {}, site);
    if (Array.isArray(value)) return value.flatMap((part, index) => read(part, site.at(index)));
    if (!isRecord(value)) return wrongType(site, value, ["a path", "object"]) ?? [];
    if (typeof value.file === "string")
      return fromTable(value.file, soundKeys(PRODUCT_TABLE_KEYS, value, site).fields ?? {}, site);
    return entriesOf(value, site).flatMap((entry) => inlineProduct(entry, fields));
  };
  // Entries are compared field by field, so that one file may give a SKU's weight and another its tariff number.
  const entries = layers.flatMap((layer) =>
    agreeing(
      layer
        .flatMap(({ value, site }) => read(value, site))
        .flatMap(({ name: sku, value: product, site }) =>
          Object.entries(product).map(([field, value]) => ({
            name: `${skuKey(sku)}: ${field}`,
            sku,
            field,
            value,
            site,
          })),
        ),
    ),
  );
  return productLookup(entries.map(({ sku, field, value }) => [sku, { [field]: value }]));
}

/** The recent fields say how a line was sold, and a product table may have had a column of that name all along. */
function isOfProduct({ name, type, own }: Field): boolean {
  return name !== "quantity" && (own || !type.recent);
}

function inlineProduct({ name, value, site: place }: Entry, fields: readonly Field[]): Entry<Product>[] {
  const site = place.about(`product "${name}"`);
  if (!isRecord(value)) return wrongType(site, value, ['{ "weight": "8 oz" }']) ?? [];
  const names = fields.map((field) => field.name);
  const known = [...names, "variants"];
  for (const key of Object.keys(value)) if (!known.includes(key)) unknownKey(site, key, known);
  const product = productOf(value, fields, (field, text, help) => site.at(field.name).report("bad-value", text, help));
  // A shop may have a field of its own by this name.
  const variants = names.includes("variants") ? undefined : value.variants;
  return [{ name, value: product, site }, ...inlineVariants(name, variants, site.at("variants"), fields)];
}

function inlineVariants(sku: string, variants: unknown, site: Site, fields: readonly Field[]): Entry<Product>[] {
  if (variants === undefined) return [];
  if (!isRecord(variants)) return wrongType(site, variants, ['{ "Large": { "weight": "8 oz" } }']) ?? [];
  return entriesOf(variants, site).flatMap((entry) =>
    inlineProduct({ ...entry, name: variantEntry(sku, entry.name) }, fields),
  );
}
