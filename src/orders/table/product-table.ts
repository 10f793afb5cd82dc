import { isFooterRow, readTableSync, type Table } from "../../files/index.js";
import { MAX_HELD_CELLS } from "../../files/limits.js";
import { error, InputError, isError, type Problem, quote } from "../../values/problem.js";
import { Unreadable } from "../fields/field-value.js";
import { columnsOf, type Field, type FieldEntry } from "../fields/mapping.js";
import { pathsOf } from "../fields/spec.js";
import { type Product, productOf, skuKey, variantEntry } from "../products.js";
import { withAliases } from "./aliases.js";
import { plainId, tidy, unguarded } from "./cells.js";
import { Columns, TableRow } from "./columns.js";
import { tooMuchHeld } from "./groups.js";
import { knownHeaders } from "./roles.js";

/** The headers that a product table may have without a word in the rule file. */
export const PRODUCT_COLUMNS: readonly FieldEntry[] = Object.entries({
  sku: ["sku", "Variant SKU", "Item SKU", "Product SKU", "Seller SKU", "Custom Label", "Product Code"],
  weight: ["weight", "Unit Weight", "Item Weight", "Variant Grams"],
  hsCode: ["hsCode", "HTS Code", "Tariff Number", "Tariff Code"],
  origin: ["origin", "Country of Origin", "Origin Country"],
}).map(([name, spec]) => ({ name, spec, report: () => {} }));

/** The column that makes a row that of one variation of its SKU. */
const FOR_VARIANT = "forVariant";

/** The products of a table file, by SKU. `fields` say where each fact is, `sku` too. Faults go into `problems`. */
export function tableProducts(path: string, fields: readonly Field[], problems: Problem[]): [string, Product][] {
  try {
    const known = knownHeaders(fields.flatMap(({ spec }) => pathsOf(spec, true)));
    return productsIn(withAliases(readTableSync(path, known, "product file"), fields), fields, problems);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    problems.push(...thrown.problems);
    return [];
  }
}

function productsIn(table: Table, fields: readonly Field[], problems: Problem[]): [string, Product][] {
  const columns = new Columns(table);
  const [sku, ...others] = fields as [Field, ...Field[]];
  const lacking = fields.find(
    (field) =>
      (field === sku || (field.layer > 0 && pathsOf(field.spec).length > 0)) && !columnsOf(field, columns).length,
  );
  if (lacking) {
    throw new InputError(
      error("bad-products", `the product file has no \`${pathsOf(lacking.spec)[0]}\` column`, {
        location: { file: table.name, line: table.headerRow },
        help: `its columns are ${table.headers.slice(0, 30).join(", ")}; rename one, or say which it is: "products": { "file": "…", "fields": { "${lacking.name}": "…" } }`,
      }),
    );
  }
  const products = new Map<string, { name: string; variant: string; product: Product; row: number }>();
  const skus = columnsOf(sku, columns);
  const variantColumn = columns.find(FOR_VARIANT);
  const rest = [...table.headers.keys()].filter((column) => !skus.includes(column) && column !== variantColumn);
  const entryName = (name: string, variant: string) => (variant ? variantEntry(name, variant) : name);
  for (const { cells, row, problem } of table.rows) {
    if (products.size * fields.length > MAX_HELD_CELLS) throw tooMuchHeld(table.name, "remove what is not sold");
    // A SKU may be called Total, so what looks like a footer is read too, and only its faults are passed over.
    const found = isFooterRow(cells) ? [] : problems;
    if (problem && isError(problem)) found.push(problem);
    tidy(cells, rest);
    for (const column of skus) cells[column] = unguarded(cells[column] ?? "");
    const record = new TableRow(columns, cells, row);
    const name = sku.read(record, undefined);
    const report = (field: Field, message: string, help: string | undefined) => {
      const location = record.locate(columnsOf(field, columns).find((column) => cells[column]));
      const shown = name instanceof Unreadable ? name.raw : name;
      found.push(error("bad-value", `product ${quote(shown)} ${message}`, { location, help }));
    };
    if (name instanceof Unreadable) report(sku, name.fault.message, name.fault.help);
    if (typeof name !== "string" || problem) continue;
    const variant = unguarded(cells[variantColumn] ?? "").trim();
    const key = skuKey(entryName(name, variant));
    const [product, earlier] = [productOf(record, others, report), products.get(key)];
    for (const field of earlier ? others : []) {
      const [now, before] = [product[field.name], earlier?.product[field.name]];
      if (now !== undefined && before !== undefined && String(now) !== String(before))
        report(
          field,
          `has another \`${field.name}\` than in row ${earlier?.row}`,
          "keep one row for each SKU, or name each row's variation in a forVariant column",
        );
    }
    products.set(key, { name, variant, product: { ...earlier?.product, ...product }, row });
  }
  return [...products.values()].flatMap(({ name, variant, product }) =>
    [...new Set([name, products.has(plainId(name)) ? name : plainId(name)])].map((key): [string, Product] => [
      entryName(key, variant),
      product,
    ]),
  );
}
