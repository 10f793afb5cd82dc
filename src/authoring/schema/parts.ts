import * as z from "zod/mini";
import type { KeySchemas } from "../../rules/file/shape.js";

/** A piece of JSON Schema, draft 7. */
export type Schema = Record<string, unknown>;
export type Schemas = Record<string, Schema>;

export const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
export const listOf = (items: Schema): Schema => ({ type: "array", items });
export const tableOf = (entry: Schema): Schema => ({ type: "object", additionalProperties: entry });

/** Draft 7 ignores whatever stands beside a `$ref`. */
export function about(description: string, schema: Schema = {}): Schema {
  return "$ref" in schema ? { description, allOf: [schema] } : { description, ...schema };
}

export function objectOf(properties: Schemas, required: readonly string[] = []): Schema {
  return { type: "object", properties, ...(required.length > 0 && { required }), additionalProperties: false };
}

/** Values that an editor suggests, each with its meaning. */
export function explained(values: Iterable<readonly [string, string]>): Schema[] {
  return [...values].map(([value, description]) => ({ const: value, description }));
}

export function onlyIf(key: string, is: Schema, consequence: Schema): Schema {
  // biome-ignore lint/suspicious/noThenProperty: the keyword is JSON Schema's
  return { if: { properties: { [key]: is }, required: [key] }, then: consequence };
}

export function fromZod(schema: z.ZodMiniType): Schema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    target: "draft-7",
    override({ jsonSchema }) {
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      delete jsonSchema.propertyNames;
    },
  });
  return rest;
}

/** The loader's shapes go one level deep. `deeper` says what lies below some keys; any other is taken as it is. */
export function keysOf<S extends KeySchemas>(
  shape: S,
  deeper: { readonly [K in keyof S]?: Schema } = {},
  required: readonly (keyof S & string)[] = [],
): Schema {
  const properties = Object.entries(shape).map(([key, type]) => {
    const [shallow, deep] = [fromZod(type), deeper[key]];
    return [key, deep ? about(String(shallow.description), deep) : shallow];
  });
  return objectOf(Object.fromEntries(properties), required);
}
