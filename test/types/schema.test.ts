// The public types are written by hand, for their comments. This holds them to what the loader takes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ruleFileSchema } from "../../src/authoring/schema/generate.js";
import { ITEM_FIELDS, ORDER_FIELDS } from "../../src/orders/facts.js";
import { DECORATORS, OPERATORS } from "../../src/rules/operators.js";
import { ROOT } from "../support/project.js";
import { typeErrors } from "./compilers.js";

const HEAD = `
import type { OrderAddress, OrderLine, OrderRecord, RuleFile } from "dazzle-rules";
type Keys<T> = T extends unknown ? keyof T : never;
type At<T, Key extends string> = T extends unknown ? (Key extends keyof T ? NonNullable<T[Key]> : never) : never;
type Entry<T> = T extends readonly (infer E)[] ? E : T extends Record<string, infer E> ? E : never;
type Objects<T> = Exclude<T, string | readonly unknown[]>;
type Words<T> = T extends string ? (string extends T ? never : T) : never;
type Difference<A, B> = Exclude<A, B> | Exclude<B, A>;
type None<T extends never> = T;
type Rule = Entry<RuleFile["rules"]>;
type Condition = At<Rule, "conditions">;
type Options = Entry<RuleFile["fallbacks"]>["event"]["params"];`;

const wordsOf = (schema) => schema.enum ?? schema.anyOf?.flatMap((one) => one.const ?? one.enum ?? []) ?? [];

/** For each object and each closed list of words in the schema: the type that stands there, and its names. */
function* namesIn(schema, type, definitions) {
  const { $ref = "" } = schema.allOf?.length === 1 && !schema.type ? schema.allOf[0] : schema;
  const name = $ref.split("/").at(-1);
  const below = (part, inner) => namesIn(part, inner, definitions);
  if (/^(rules|fallbacks|checks|statuses)$/.test(name)) yield* below(definitions[name], type);
  if (schema.additionalProperties === false) {
    yield [`Keys<${type}>`, Object.keys(schema.properties)];
    for (const [key, part] of Object.entries(schema.properties)) yield* below(part, `At<${type}, "${key}">`);
  } else if (schema.items ?? schema.additionalProperties)
    yield* below(schema.items ?? schema.additionalProperties, `Entry<${type}>`);
  else if (schema.enum || schema.anyOf?.every((one) => one.const)) yield [type, wordsOf(schema)];
  else for (const one of schema.anyOf ?? []) if (one.properties) yield* below(one, `Objects<${type}>`);
}

test("the types of a rule file and an order have the schema's keys and words, and take every rule file of ours", async () => {
  const schema = JSON.parse(await ruleFileSchema());
  const { definitions } = schema;
  const operators = Object.keys(OPERATORS);
  const decorated = Object.keys(DECORATORS).flatMap((decorator) => operators.map((name) => `${decorator}:${name}`));
  const fields = Object.keys(ORDER_FIELDS);
  const pairs = [
    ...namesIn(schema, "RuleFile", definitions),
    ...namesIn(definitions.field, `Entry<RuleFile["fields"]>`, definitions),
    ...namesIn(definitions.problem, `Entry<RuleFile["checks"]>["event"]["params"]`, definitions),
    ["Keys<Condition>", Object.keys(definitions.condition.properties)],
    [`Words<At<Condition, "operator">>`, [...operators, ...decorated]],
    [`Words<Options["MailClass"]>`, wordsOf(definitions["values.MailClass"])],
    ["keyof OrderRecord", ["items", ...fields.map((name) => name.split(".")[0])]],
    ["keyof OrderAddress", fields.flatMap((name) => name.split(".").slice(1))],
    ["keyof OrderLine", Object.keys(ITEM_FIELDS)],
  ].filter(([type]) => !type.endsWith(`"result">>`)); // The type takes any element of a result.
  expect(pairs.length).toBeGreaterThan(30);
  const lines = pairs.map(
    ([type, names], index) => `type _${index} = None<Difference<${type}, "${names.join('" | "')}">>;`,
  );

  const files = ["rules", "samples", "test/promises/fixtures"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)))
    .filter((path) => path.endsWith(".json") && !/schema\.json$|fixtures.read/.test(path))
    .map((path) => readFileSync(path, "utf8"))
    .filter((text) => /"(rules|statuses|fields|checks|tests)":/.test(text));
  expect(files.length).toBeGreaterThan(15);

  const programs = {
    "names.mts": [HEAD, ...lines].join("\n"),
    "files.mts": files.map((text) => `(${text}) satisfies import("dazzle-rules").RuleFile;`).join("\n"),
  };
  expect(typeErrors("typescript", programs, { skipLibCheck: true })).toBe("");
});
