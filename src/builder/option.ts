import type { Decimal } from "decimal.js";
import { ON_OFF, TRUE_FALSE, YES_NO } from "../dazzle/table/row.js";
import { OPTION_NAME } from "../dazzle/vocabulary.js";
import { isDecimal } from "../values/number.js";
import { quote } from "../values/problem.js";

/** A number, or text with its unit, such as `"1 lb 4 oz"` or `"$12.50"`. */
export type Amount = number | bigint | string | Decimal;

const FLAGS = [TRUE_FALSE, YES_NO, ON_OFF] as const;
export type FlagWord = (typeof FLAGS)[number]["on" | "off"];

/** One value for one of DAZzle's tags. It never changes, and is checked when it is given to a batch. */
export interface PackageOption {
  readonly tag: string;
  readonly attribute: string | undefined;
  readonly value: unknown;
  readonly isDefault: boolean;
  /** The call that makes it. */
  toString(): string;
}

/** An option that `not` can flip. */
export interface Flag extends PackageOption {
  readonly value: FlagWord;
}

export interface OptionSpec {
  /** The name in the option table. */
  readonly name: string;
  readonly value: unknown;
  /** The call that makes it, given the text of its value. */
  readonly call: (value: string) => string;
  readonly isDefault?: boolean;
  /** Its value is on or off, and not text that happens to read so. */
  readonly flips?: boolean;
  /** Made by `Option`, so that its tag need not be known. */
  readonly open?: boolean;
  /** The value for targets before a version. */
  readonly earlier?: { readonly before: string; readonly value: string };
}

const specs = new WeakMap<object, OptionSpec>();

export function specOf(thing: unknown): OptionSpec | undefined {
  return specs.get(thing as object);
}

export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export function shown(value: unknown): string {
  if (Array.isArray(value)) return value.map(shown).join(", ");
  return typeof value === "number" || isDecimal(value) ? String(value) : quote(value);
}

export function describe({ call, value, isDefault }: OptionSpec): string {
  return isDefault ? `asDefault(${call(shown(value))})` : call(shown(value));
}

function text(this: object): string {
  return describe(specs.get(this) as OptionSpec);
}

const METHODS = { toString: text, [INSPECT]: text };

/** `body` is a function for the constants that can also be called with a value. */
export function makeOption(spec: OptionSpec, body?: object): PackageOption {
  const [tag = "", attribute] = spec.name.split(".");
  const base: object = body ? Object.assign(body, METHODS) : Object.create(METHODS);
  const option = Object.assign(base, { tag, attribute, value: spec.value, isDefault: spec.isDefault === true });
  specs.set(option, spec);
  return Object.freeze(option);
}

export function flagOf(value: unknown): (typeof FLAGS)[number] | undefined {
  return FLAGS.find(({ on, off }) => value === on || value === off);
}

/** The opposite of a TRUE/FALSE, YES/NO or ON/OFF option. */
export function not(option: Flag): Flag {
  const spec = specOf(option);
  const flag = spec?.flips ? flagOf(spec.value) : undefined;
  if (!spec || !flag) {
    throw new TypeError(`${spec ? option : quote(option)} has no opposite: not() takes TRUE/FALSE, YES/NO or ON/OFF`);
  }
  return makeOption({ ...spec, value: spec.value === flag.on ? flag.off : flag.on }) as Flag;
}

/** The same option, but one that yields to an explicit value. */
export function asDefault(option: Flag): Flag;
export function asDefault(option: PackageOption): PackageOption;
export function asDefault(option: PackageOption): PackageOption {
  const spec = specOf(option);
  if (!spec) throw new TypeError("asDefault() takes one option, and not a list, a customs item or an object of yours");
  return makeOption({ ...spec, isDefault: true });
}

/** Any tag by its name, or an attribute of it. `DAZzle` is the root element. */
export function Option(tag: string, value: FlagWord | boolean, attribute?: string): Flag;
export function Option(tag: string, value: Amount | null, attribute?: string): PackageOption;
export function Option(tag: string, given: Amount | boolean | null, attribute?: string): PackageOption {
  const parts = attribute === undefined ? [tag] : [tag, attribute];
  const name = parts.join(".");
  if (parts.some((part) => typeof part !== "string" || part.includes(".")) || !OPTION_NAME.test(name)) {
    throw new TypeError(
      `${quote(name)} cannot name an option: write Option(tag, value, attribute), each name a letter and then letters, digits or _`,
    );
  }
  const { on, off } = tag === "DAZzle" ? YES_NO : tag === "Services" ? ON_OFF : TRUE_FALSE;
  const value = given === true ? on : given === false ? off : given;
  const call = (shown: string) => `Option("${tag}", ${shown}${attribute === undefined ? "" : `, "${attribute}"`})`;
  return makeOption({ name, value, call, flips: true, open: true });
}
