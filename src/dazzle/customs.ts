import type { Decimal } from "decimal.js";
import { Exact, parseNumber, ZERO } from "../values/number.js";
import { error, Fault, type Problem } from "../values/problem.js";
import { hasCustomsForm, type Label } from "./label.js";
import { settingFor } from "./settings.js";
import type { Setting } from "./table/row.js";
import type { Vocabulary } from "./vocabulary.js";

/** One line of a customs form. Weight and value are the whole line's, as the programs known to work write them. */
export interface CustomsLine {
  readonly description: unknown;
  readonly quantity: unknown;
  readonly weight: unknown;
  readonly value: unknown;
  readonly origin?: unknown;
  readonly hsCode?: unknown;
}

/** The tag of each part of a line, before its number. */
export const LINE_TAGS = {
  description: "CustomsDescription",
  quantity: "CustomsQuantity",
  weight: "CustomsWeight",
  value: "CustomsValue",
  origin: "CustomsCountry",
  hsCode: "CustomsHTS",
} as const satisfies Record<keyof CustomsLine, string>;

export type LineTag = (typeof LINE_TAGS)[keyof CustomsLine];

const PARTS = Object.keys(LINE_TAGS) as (keyof CustomsLine)[];
const NEEDED = [LINE_TAGS.description, LINE_TAGS.quantity, LINE_TAGS.weight, LINE_TAGS.value];

const NEEDED_NAME = new RegExp(`^(?:${NEEDED.join("|")})(\\d+)$`);

/** `CustomsValue3`. */
export function lineName(tag: LineTag, number: number): string {
  return tag + number;
}

/** The option name and raw value of each part that line `number` has. */
export function lineEntries(
  line: CustomsLine,
  number: number,
): [name: string, raw: unknown, part: keyof CustomsLine][] {
  return PARTS.filter((part) => line[part] !== undefined).map((part) => [
    lineName(LINE_TAGS[part], number),
    line[part],
    part,
  ]);
}

/** How many customs lines a label has, counting from 1 up to the first that is missing whole. */
export function countLines(label: Label): number {
  let count = 0;
  while (NEEDED.some((tag) => label.get(lineName(tag, count + 1)))) count++;
  return count;
}

/** The settings from which a label is made, by option name. */
export interface SettingsByName {
  get(name: string): Setting | undefined;
}

/**
 * Makes a label's totals agree with its customs lines, and says where they cannot: `Value` is the lines' sum, and
 * the parcel weighs at least as much as they do. A `Value` that is only a default gives way to the sum.
 */
export function closeCustoms(
  label: Map<string, string>,
  settings: SettingsByName,
  valueIsDefault: boolean,
  vocabulary: Vocabulary,
): Problem[] {
  const count = countLines(label);
  if (count === 0 && !hasCustomsForm(label)) return [];
  const problems = missingParts(label, count);
  if (problems.length > 0) return problems;

  const amount = (name: string) => parseNumber(label.get(name), ".") as Decimal;
  let [value, written, exact] = [ZERO, ZERO, ZERO];
  for (let number = 1; number <= count; number++) {
    const weight = amount(lineName(LINE_TAGS.weight, number));
    value = value.plus(amount(lineName(LINE_TAGS.value, number)));
    written = written.plus(weight);
    exact = exact.plus(settings.get(lineName(LINE_TAGS.weight, number))?.exact ?? weight);
  }
  const put = (name: string, total: Decimal) => {
    const setting = settingFor(vocabulary.get(name), total, vocabulary);
    if (!(setting instanceof Fault)) label.set(name, setting.value);
    else
      problems.push(
        customs("total", name, `the customs lines add up to ${total}, which ${setting.message}`, setting.help),
      );
  };

  const given = label.get("Value");
  if (given === undefined || valueIsDefault) put("Value", value);
  else if (!value.equals(given)) {
    const message = `Value is $${given}, but the customs lines add up to $${value.toFixed(2)}`;
    problems.push(customs("value", "Value", message, "leave Value out, and it becomes the sum of the lines"));
  }

  const parcel = label.get("WeightOz");
  if (parcel === undefined || exact.greaterThan(parcel)) {
    const weighs = parcel === undefined ? "has no weight" : `weighs ${parcel} oz`;
    const message = `the package ${weighs}, and its customs lines weigh ${exact.toDecimalPlaces(2, Exact.ROUND_UP)} oz`;
    problems.push(customs("weight", "WeightOz", message, "give the packed weight, or correct the items' weights"));
  } else if (written.greaterThan(parcel)) {
    // Only lines under 0.1 oz are rounded up, and the form must still add up.
    put("WeightOz", written);
  }
  return problems;
}

function missingParts(label: Label, count: number): Problem[] {
  const problems: Problem[] = [];
  if (count === 0) {
    const help = "give the order its items, each with a description, a weight and a price";
    problems.push(customs("no-items", "items", "the package has a customs form, and no items to put on it", help));
  }
  if (!hasCustomsForm(label)) {
    problems.push(
      customs(
        "no-form",
        "CustomsFormType",
        "the package has customs lines, and no CustomsFormType",
        "set it to CN22 or CP72",
      ),
    );
  }
  if (!label.get("ContentsType")) {
    problems.push(
      customs(
        "no-contents-type",
        "ContentsType",
        "the customs form has no ContentsType",
        "set it, for instance to Merchandise",
      ),
    );
  }
  const stray = [...label.keys()].find((name) => Number(NEEDED_NAME.exec(name)?.[1]) > count && label.get(name));
  if (stray) {
    problems.push(
      customs(
        "line",
        stray,
        `${stray} is given, but there is no customs line ${count + 1}`,
        "number the lines from 1, with no gap",
      ),
    );
  }
  for (let number = 1; number <= count; number++) {
    for (const tag of NEEDED) {
      const name = lineName(tag, number);
      if (!label.get(name))
        problems.push(customs("line", name, `customs line ${number} has no ${name}`, `set ${name}`));
    }
  }
  return problems;
}

function customs(code: string, field: string, message: string, help: string | undefined): Problem {
  return error(`customs/${code}`, message, { field, help });
}
