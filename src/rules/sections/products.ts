import type { Scalar } from "../../orders/facts.js";
import { type Field, fieldsOf } from "../../orders/fields/mapping.js";
import { Unreadable } from "../../orders/fields/reader.js";
import { headerKey, isFooterRow, readTableSync } from "../../orders/files/index.js";
import { type Product, type ProductLookup, productLookup, skuKey } from "../../orders/products.js";
import { isRecord } from "../../orders/read-order.js";
import type { Money } from "../../values/money.js";
import type { DecimalMark } from "../../values/number.js";
import { error, InputError, isError, quote } from "../../values/problem.js";
import { resolveFrom } from "../file/layers.js";
import { agreeing, type Entry, entriesOf } from "../file/merge.js";
import { unknownKey, wrongType } from "../file/shape.js";
import type { Site } from "../file/site.js";
import type { Section } from "./section.js";

type Report = (field: string, message: string, help: string | undefined) => void;

/** The `products` sections. `itemFields` says which fields a product may have, and their types. */
export function readProducts(layers: Section<unknown>[][], itemFields: readonly Field[]): ProductLookup {
  const types = Object.fromEntries(
    itemFields.filter(({ name }) => name !== "sku" && name !== "quantity").map(({ name, type }) => [name, type]),
  );
  const fields = fieldsOf(types, []);
  const read = (value: unknown, site: Site): Entry<Product>[] => {
    if (typeof value === "string") return tableProducts(resolveFrom(site.document, value), fields, site);
    if (Array.isArray(value)) return value.flatMap((part, index) => read(part, site.at(index)));
    return isRecord(value)
      ? entriesOf(value, site).flatMap((entry) => inlineProduct(entry, fields))
      : (wrongType(site, value, ["a path", "object"]) ?? []);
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

function inlineProduct({ name, value, site: place }: Entry, fields: readonly Field[]): Entry<Product>[] {
  const site = place.about(`product "${name}"`);
  if (!isRecord(value)) return wrongType(site, value, ['{ "weight": "8 oz" }']) ?? [];
  const names = fields.map((field) => field.name);
  for (const key of Object.keys(value)) if (!names.includes(key)) unknownKey(site, key, names);
  return [
    {
      name,
      value: productOf(value, fields, undefined, (field, message, help) =>
        site.at(field).report("bad-value", message, help),
      ),
      site,
    },
  ];
}

function tableProducts(path: string, fields: readonly Field[], site: Site): Entry<Product>[] {
  try {
    const names = ["sku", ...fields.map(({ name }) => name)];
    const table = readTableSync(path, names, "product file");
    const columns = names.map((name) => table.headers.findIndex((header) => headerKey(header) === headerKey(name)));
    if (columns[0] === -1) {
      throw new InputError(
        error("bad-products", "the product file has no `sku` column", {
          location: { file: table.name, line: table.headerRow },
          help: "name the column of SKUs sku",
        }),
      );
    }
    return [...table.rows].flatMap(({ cells, row, problem }) => {
      if (problem && isError(problem)) site.problems.push(problem);
      const record = Object.fromEntries(names.map((name, index) => [name, cells[columns[index] ?? -1]]));
      if (!record.sku || isFooterRow(cells)) return [];
      const report: Report = (field, message, help) => {
        const location = { file: table.name, line: row, column: (columns[names.indexOf(field)] ?? 0) + 1 };
        site.problems.push(error("bad-value", `product ${quote(record.sku)} ${message}`, { location, help }));
      };
      return [{ name: record.sku, value: productOf(record, fields, table.decimalMark, report), site }];
    });
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    site.problems.push(...thrown.problems);
    return [];
  }
}

function productOf(record: unknown, fields: readonly Field[], mark: DecimalMark, report: Report): Product {
  const product: Record<string, Product[string]> = {};
  for (const { name, type, read } of fields) {
    const value = read(record, mark);
    if (value instanceof Unreadable)
      report(name, `has ${quote(value.raw)} as \`${name}\`, which ${value.fault.message}`, value.fault.help);
    else if (value !== undefined && type.kind === "money") {
      const { amount, currency = "USD" } = value as Money;
      if (currency === "USD") product[name] = amount;
      else report(name, `has its \`${name}\` in ${currency}`, "give it in US dollars");
    } else if (value !== undefined) product[name] = value as Scalar;
  }
  return product;
}
