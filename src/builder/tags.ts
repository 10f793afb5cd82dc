import { OPTION_TABLE } from "../dazzle/table/index.js";
import { ON_OFF, type OptionRow } from "../dazzle/table/row.js";
import type { Offered } from "../rules/written/condition.js";
import { quote } from "../values/problem.js";
import { type Amount, type Flag, makeOption, type OptionSpec, type PackageOption } from "./option.js";

/** An option that is on as it stands, and that can be called with a value: `Stealth`, `Stealth(order.isGift)`. */
export interface Switch<Word extends string> extends Flag {
  (value: boolean | Word): Flag;
}

// Not `OptionRow`: under a user's `exactOptionalPropertyTypes`, the table's declared rows do not fit that.
type AnyRow = { readonly type: unknown };

type ValueFor<Row extends AnyRow> =
  | (Row["type"] extends { kind: "choice"; values: infer Values }
      ? Offered<keyof Values & string>
      : Row["type"] extends { kind: "number" }
        ? Amount
        : Row["type"] extends { kind: "path" }
          ? string
          : string | number)
  | (Row extends { neutral: string } ? null : never);

type Maker<Row extends AnyRow> = Row["type"] extends {
  kind: "flag";
  on: infer On extends string;
  off: infer Off extends string;
}
  ? Switch<On | Off>
  : Row["type"] extends { kind: "lines" }
    ? (...lines: (string | null | undefined)[]) => PackageOption
    : Row["type"] extends { values: { ON: unknown } }
      ? Switch<"ON" | "OFF"> & ((value: ValueFor<Row>) => PackageOption)
      : Row extends { numbered: number }
        ? (number: number, value: ValueFor<Row>) => PackageOption
        : (value: ValueFor<Row>) => PackageOption;

type Table = typeof OPTION_TABLE;
export type Tags = { readonly [Name in keyof Table]: Maker<Table[Name]> };

/** The attributes of one node, by their own names. */
export type Attributes<Node extends string> = {
  readonly [Name in keyof Table as Name extends `${Node}.${infer Attribute}` ? Attribute : never]: Tags[Name];
};

function maker(name: string, { type, numbered }: OptionRow): unknown {
  const exported = name === "Batch" ? "BatchName" : name;
  const call = (value: string) => `${exported}(${value})`;
  const flag = type.kind === "flag" ? type : type.kind === "choice" && "ON" in type.values ? ON_OFF : undefined;
  if (flag) {
    const spec = (value: unknown): OptionSpec => {
      return { name, value: value === true ? flag.on : value === false ? flag.off : value, call, flips: true };
    };
    return makeOption(spec(true), (value: unknown) => makeOption(spec(value)));
  }
  const lines = (...given: unknown[]) => makeOption({ name, value: Object.freeze(given.flat()), call });
  const one = (value: unknown) => makeOption({ name, value, call });
  const nth = (number: number, value: unknown) => {
    if (!Number.isInteger(number) || number < 1 || number > (numbered ?? 0)) {
      throw new RangeError(`${name} takes a number from 1 to ${numbered} before its value, and got ${quote(number)}`);
    }
    return makeOption({ name: name + number, value, call: (shown) => `${name}(${number}, ${shown})` });
  };
  const make = type.kind === "lines" ? lines : numbered ? nth : one;
  return Object.freeze(Object.defineProperty(make, "name", { value: exported }));
}

/** What makes the options of each row of the table. */
export const TAGS = Object.fromEntries(
  Object.entries<OptionRow>(OPTION_TABLE).map(([name, row]) => [name, maker(name, row)]),
) as Tags;

export function attributesOf<Node extends string>(node: Node): Attributes<Node> {
  const own = Object.entries(TAGS).filter(([name]) => name.startsWith(`${node}.`));
  const named = own.map(([name, make]) => [name.slice(node.length + 1), make]);
  return Object.freeze(Object.fromEntries(named)) as Attributes<Node>;
}
