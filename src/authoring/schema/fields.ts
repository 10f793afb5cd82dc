import { type FactTypes, ITEM_FIELDS, ORDER_FIELDS } from "../../orders/facts.js";
import { fieldSpecSchema } from "../../orders/fields/spec.js";
import { PRODUCT_TABLE_KEYS } from "../../rules/file/schema.js";
import { about, fromZod, keysOf, listOf, ref, type Schema, type Schemas, tableOf } from "./parts.js";

/** A table that suggests the names of some facts, and takes a shop's own as well. */
function byFact(types: FactTypes, entry: Schema, more: Schemas = {}): Schema {
  const known = Object.entries(types).map(([name, type]) => [name, about(type.about, entry)]);
  return { ...tableOf(entry), properties: { ...Object.fromEntries(known), ...more } };
}

/** The shape refers to itself, and zod names its parts by number. */
function fieldSpec(): Schemas {
  const tidy = (_: string, part: Schema) => {
    const [only] = Array.isArray(part?.allOf) ? part.allOf : [];
    return only?.description ? about(only.description, { $ref: only.$ref }) : part;
  };
  const text = JSON.stringify(fromZod(fieldSpecSchema), tidy)
    .replaceAll('"$ref":"#"', '"$ref":"#/definitions/field"')
    .replaceAll("__schema", "field.");
  const { definitions, ...field } = JSON.parse(text);
  // On hover, a branch's description would hide that of the fact.
  for (const branch of field.anyOf) delete branch.description;
  return { field, ...definitions };
}

export function fieldDefinitions(): Schemas {
  const { sku: _sku, quantity: _quantity, ...others } = ITEM_FIELDS;
  const ofProduct = Object.fromEntries(Object.entries(others).filter(([, { recent }]) => !recent));
  const variants = about(
    "What differs for a variation, by its name or its description; wildcards work",
    tableOf(byFact(ofProduct, {})),
  );
  const lines = { allOf: [ref("field"), { properties: { fields: ref("itemFields") } }] };
  const table = keysOf(PRODUCT_TABLE_KEYS, { fields: ref("itemFields") }, ["file"]);
  return {
    ...fieldSpec(),
    fields: byFact(ORDER_FIELDS, ref("field"), { items: about("Where the lines are, and each fact in a line", lines) }),
    itemFields: byFact(ITEM_FIELDS, ref("field")),
    products: {
      anyOf: [
        { type: "string", minLength: 1 },
        tableOf(byFact(ofProduct, {}, { variants })),
        table,
        listOf(ref("products")),
      ],
    },
  };
}
