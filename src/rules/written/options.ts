import type { OPTION_TABLE } from "../../dazzle/table/index.js";
import type { Constant, Offered, WrittenFact } from "./condition.js";

/** A value that depends on the order. A template has facts in braces: `Order {reference}`. */
export type LookedUp = WrittenFact | { readonly template: string };

type Table = typeof OPTION_TABLE;

/** One value of a row. Null stands for its neutral value. */
type ValueOf<Row, Other> =
  | (Row extends { type: { kind: "flag"; on: infer On; off: infer Off } }
      ? boolean | On | Off
      : Row extends { type: { kind: "choice"; values: infer Values } }
        ? Offered<keyof Values & string> | ("ON" extends keyof Values ? boolean : never)
        : Row extends { type: { kind: "path" } }
          ? string
          : string | number)
  | (Row extends { neutral: string } ? null : never)
  | Other;

type Lines = { type: { kind: "lines" } };
type Numbered = { numbered: number };

type Named<Other> = {
  readonly [Name in keyof Table as Table[Name] extends Lines
    ? Name
    : Table[Name] extends Numbered
      ? never
      : Name]?: Table[Name] extends Lines
    ? readonly ValueOf<Table[Name], Other>[] | string | Other
    : ValueOf<Table[Name], Other>;
};

type ByNumber<Other> = {
  readonly [Name in keyof Table as Table[Name] extends Numbered ? `${Name}${number}` : never]?: ValueOf<
    Table[Name],
    Other
  >;
};

/** Any other name may be a tag that `dazzle.tags` declares, so it is checked when the rules load. */
type Declared<Other> = {
  readonly [tag: string]: Constant | Other | null | undefined | readonly (Constant | Other | null)[];
};

/** DAZzle's options by name. `Other` is what any of them takes beside its own values. */
export type WrittenOptions<Other = LookedUp> = Named<Other> & ByNumber<Other> & Declared<Other>;
