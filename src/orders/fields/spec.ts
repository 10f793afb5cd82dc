import * as z from "zod/mini";
import { LENGTH_UNITS, type LengthUnit } from "../../values/length.js";
import { described, optionalKeys } from "../../values/schema.js";
import { WEIGHT_UNITS, type WeightUnit } from "../../values/weight.js";
import { FACT_KINDS } from "../facts.js";
import { STATUS_KINDS, type StatusKind } from "../status-words.js";

type Constant = string | number | boolean;

/** Paths, and the value or values that each must have. */
export type When = Readonly<Record<string, Constant | null | readonly (Constant | null)[]>>;

/** Where a fact is in a record: a path, a list of fallbacks, or an object that says more. */
export type FieldSpec = string | readonly FieldSpec[] | FieldObject;

export interface FieldObject {
  readonly from?: FieldSpec;
  readonly join?: readonly FieldSpec[];
  readonly with?: string;
  readonly value?: Constant;
  readonly default?: Constant;
  readonly type?: (typeof FACT_KINDS)[number];
  readonly status?: StatusKind;
  readonly list?: boolean;
  readonly split?: string;
  readonly unit?: WeightUnit | LengthUnit;
  readonly map?: Readonly<Record<string, Constant | null>>;
  readonly decode?: "html";
  readonly before?: string;
  readonly after?: string;
  readonly over?: string;
  readonly when?: When;
  readonly sum?: string;
  readonly distinct?: boolean;
  readonly minus?: FieldSpec;
  readonly dividedBy?: FieldSpec;
  readonly description?: string;
  /** Only under `items`: what is a line in an order where nothing meets `when`. */
  readonly otherwise?: When;
  /** Only under `items`: where each fact is in a line. */
  readonly fields?: Readonly<Record<string, FieldSpec>>;
}

const constant = z.union([z.string(), z.number(), z.boolean()]);

export const whenSchema = z.record(z.string(), z.union([z.nullable(constant), z.array(z.nullable(constant))]));

export const fieldSpecSchema: z.ZodMiniType<FieldSpec> = z.lazy(() =>
  z.union([
    described(z.string(), "A path, such as shipAddress.city, or a column's header"),
    z.array(fieldSpecSchema),
    fieldObjectSchema,
  ]),
);

const fieldObjectSchema = optionalKeys({
  from: described(fieldSpecSchema, "A path, or a list of which the first that has a value counts"),
  join: described(z.array(fieldSpecSchema), "Paths whose values are joined into one text"),
  with: described(z.string(), "What stands between joined values; a space if absent"),
  value: described(constant, "The same value for every record"),
  default: described(constant, "The value for a record that has none"),
  type: described(z.enum(FACT_KINDS), "The type of a fact of your own; text if absent"),
  status: described(
    z.enum(STATUS_KINDS),
    "The fact of your own is a status of this kind, and is compared by its words",
  ),
  list: described(z.boolean(), "The fact of your own is a list"),
  split: described(
    z.string().check(z.minLength(1)),
    "What separates the entries of a list given as text; a comma if absent",
  ),
  unit: described(z.enum([...WEIGHT_UNITS, ...LENGTH_UNITS]), "The unit of a bare weight or length"),
  map: described(
    z.record(z.string(), z.nullable(constant)),
    "The record's values and what they stand for; wildcards work",
  ),
  decode: described(z.literal("html"), "The system writes HTML entities or tags, such as &amp; and <span>"),
  before: described(z.string().check(z.minLength(1)), "Only what comes before the first of this text counts"),
  after: described(z.string().check(z.minLength(1)), "Only what follows the last of this text counts"),
  over: described(
    z.string(),
    "The path of a list, in each entry of which the other keys are read. Amounts are added up; of text, the first counts",
  ),
  when: described(
    whenSchema,
    "Paths and the values that they must have for this to count; null is nothing, and wildcards work",
  ),
  sum: described(z.string(), "A path with [*], whose amounts are added up"),
  distinct: described(z.boolean(), "With sum: an amount that is repeated counts once"),
  minus: described(fieldSpecSchema, "An amount to take away, such as the quantity that has shipped"),
  dividedBy: described(fieldSpecSchema, "A number to divide by, such as the quantity for a line's total"),
  description: described(z.string(), "What the fact means"),
  otherwise: described(whenSchema, "For items: what is a line in an order where nothing meets `when`"),
  fields: described(z.record(z.string(), fieldSpecSchema), "For items: where each fact is in a line"),
});

/** The paths from which a spec takes its value; with `tested`, also those that it only looks at. */
export function pathsOf(spec: FieldSpec | undefined, tested = false): string[] {
  if (spec === undefined || typeof spec === "string") return spec === undefined ? [] : [spec];
  if (!isFieldObject(spec)) return spec.flatMap((entry) => pathsOf(entry, tested));
  const { over, ...inner } = spec;
  // What is read in a list's entries is no value of the record itself.
  if (over !== undefined) {
    // A table's lines have the same columns as its orders.
    const paths = (path: string) => [`${over}[*].${path}`, ...(over === "items" ? [path] : [])];
    return tested ? pathsOf(inner, true).flatMap(paths) : [];
  }
  const own = [
    spec.from,
    spec.join,
    spec.sum,
    ...(tested ? [spec.minus, spec.dividedBy, Object.keys({ ...spec.when, ...spec.otherwise })] : []),
  ];
  return own.flatMap((part) => pathsOf(part, tested));
}

export function isFieldObject(spec: FieldSpec): spec is FieldObject {
  return typeof spec === "object" && !Array.isArray(spec);
}

/** Takes a fault of the spec itself, with the keys that lead to it. */
export type SpecReporter = (at: readonly (string | number)[], message: string, help: string | undefined) => void;

export function within(report: SpecReporter, ...keys: (string | number)[]): SpecReporter {
  return (at, message, help) => report([...keys, ...at], message, help);
}
