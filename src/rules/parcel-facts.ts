import type { Decimal } from "decimal.js";
import { countLines, LINE_TAGS, type LineTag, lineName } from "../dazzle/customs.js";
import { type Label, STREET_LINES } from "../dazzle/label.js";
import { countryCode } from "../orders/address/countries.js";
import { isPoBox } from "../orders/address/po-box.js";
import { DERIVED_FACTS, type FactType, ORDER_FIELDS } from "../orders/facts.js";
import { remembered } from "../values/lazy.js";
import { Exact, parseNumber, ZERO } from "../values/number.js";
import type { Fact } from "./fact.js";
import { labelPlace } from "./label-place.js";
import type { Scope } from "./scope.js";

type Read = (label: Label, scope: Scope) => unknown;

const SIDES = ["Length", "Width", "Depth"];
const HALF_PI = new Exact("1.5707");

const number = (written: string | number) => parseNumber(written, ".") as Decimal;

function facts(restsOn: readonly string[], rows: Record<string, [FactType, Read]>): Fact[] {
  return Object.entries(rows).map(([name, [type, read]]) => ({
    ...type,
    name: `parcel.${name}`,
    from: "label",
    restsOn,
    read: (scope) => scope.label && read(scope.label, scope),
  }));
}

/** The sides that are given, longest first. A zero is DAZzle's way of giving none. A shop has few boxes. */
function sides(label: Label): readonly Decimal[] {
  return sidesOf(`${label.get("Length")} ${label.get("Width")} ${label.get("Depth")}`);
}

const sidesOf = remembered((written) =>
  written
    .split(" ")
    .map(Number)
    .filter((side) => side > 0)
    .sort((a, b) => b - a)
    .map(number),
);

function lengthPlusGirth(label: Label): Decimal | undefined {
  const [length, width = ZERO, depth = ZERO] = sides(label);
  if (!length) return undefined;
  const across = width.plus(depth);
  return length.plus(label.get("PackageType") === "NONRECTPARCEL" ? across.times(HALF_PI) : across.plus(across));
}

function customsLines(label: Label, tag: LineTag): string[] {
  return Array.from({ length: countLines(label) }, (_, index) => label.get(lineName(tag, index + 1)) ?? "");
}

export function largestTariffValue(label: Label): Decimal | undefined {
  const totals = new Map<string | undefined, Decimal>();
  for (const [index, value] of customsLines(label, LINE_TAGS.value).entries()) {
    const goods =
      label.get(lineName(LINE_TAGS.hsCode, index + 1)) || label.get(lineName(LINE_TAGS.description, index + 1));
    totals.set(goods, totals.get(goods)?.plus(value || 0) ?? number(value || 0));
  }
  return totals.size > 0 ? Exact.max(...totals.values()) : undefined;
}

/** Exports put words and spaces around the number. A shop's own fact of this name may be no text at all. */
function iossNumber(given: unknown): string | undefined {
  if (typeof given !== "string") return undefined;
  return /IM\d{10}(?!\d)/.exec(given.toUpperCase().replace(/[\s.-]/g, ""))?.[0] ?? given;
}

const length = (about: string): FactType => ({ kind: "length", about });
const count = (about: string): FactType => ({ kind: "number", about });
const text = (about: string): FactType => ({ kind: "text", about });
const like = (type: FactType | undefined, about: string): FactType => ({ ...(type as FactType), about });

/** Figures that are worked out from a label, for the checks. The limits on them are in rules/usps.json. */
export const PARCEL_FACTS: readonly Fact[] = [
  ...facts(
    SIDES.map((name) => `label.${name}`),
    {
      sides: [text("The sides for a message, longest first: 10 x 8 x 6"), (label) => sides(label).join(" x ")],
      longestSide: [length("The longest of Length, Width and Depth"), (label) => sides(label)[0]],
      middleSide: [length("The second longest side; missing unless two are given"), (label) => sides(label)[1]],
      shortestSide: [length("The shortest side; missing unless all three are given"), (label) => sides(label)[2]],
      sumOfSides: [
        length("The sides added up"),
        (label) => sides(label).reduce<Decimal | undefined>((sum, side) => sum?.plus(side) ?? side, undefined),
      ],
      lengthPlusGirth: [
        length("The longest side plus the way round the other two; a NONRECTPARCEL counts as round"),
        lengthPlusGirth,
      ],
      aspectRatio: [
        count("The longest side divided by the second"),
        (label) => {
          const [long, high] = sides(label);
          return high && long?.dividedBy(high).toDecimalPlaces(4, Exact.ROUND_HALF_UP);
        },
      ],
    },
  ),
  ...facts(["destination", "label.ToCountry"], {
    destination: [
      like(DERIVED_FACTS.destination, "As `destination`, for the address on the label, which a rule may have changed"),
      (label, { order }) => labelPlace(label, order).destination,
    ],
    country: [
      like(ORDER_FIELDS["to.country"], "As `to.country`, for the address on the label"),
      (label, { order }) => labelPlace(label, order).country,
    ],
  }),
  ...facts(["destination", "label.ToState"], {
    state: [text("As `to.state`, for the address on the label"), (label, { order }) => labelPlace(label, order).state],
  }),
  ...facts(["destination", "label.ToPostalCode"], {
    zipState: [
      text("As `to.zipState`, for the address on the label"),
      (label, { order }) => labelPlace(label, order).zipState,
    ],
    postalCodeShape: [
      text("ToPostalCode with 9 for each digit, A for each capital and ? for each small letter: A9A9A9"),
      (label) => label.get("ToPostalCode")?.replace(/\d/g, "9").replace(/[A-Z]/g, "A").replace(/[a-z]/g, "?"),
    ],
  }),
  ...facts(["label.ToAddress1"], {
    poBox: [
      { kind: "boolean", about: "As `to.poBox`, for the address on the label" },
      (label) => isPoBox(STREET_LINES.map((name) => label.get(name))),
    ],
    longestStreetLine: [
      count("The characters in the longest ToAddress line"),
      (label) => number(STREET_LINES.reduce((most, name) => Math.max(most, label.get(name)?.length ?? 0), 0)),
    ],
  }),
  ...facts(["label.CustomsValue1", "label.CustomsHTS1"], {
    customsLineCount: [count("How many customs lines the label has"), (label) => number(countLines(label))],
    tariffDigits: [
      { kind: "number", list: true, about: "The digits in each customs line's tariff number; 0 where it has none" },
      (label) => customsLines(label, LINE_TAGS.hsCode).map((code) => number(code.length)),
    ],
    largestTariffValue: [
      { kind: "money", about: "The most dollars under one tariff number; lines with none go by their description" },
      largestTariffValue,
    ],
  }),
  ...facts(["label.CustomsValue1", "label.CustomsCountry1"], {
    linesWithoutOrigin: [
      { ...count("How many customs lines name no country of origin that we know"), recent: true },
      (label) => number(customsLines(label, LINE_TAGS.origin).filter((name) => !countryCode(name)).length),
    ],
  }),
  ...facts(["iossNumber"], {
    iossNumber: [
      { ...text("The order's `iossNumber`, as IM and 10 digits if it has those in it"), recent: true },
      (_, { order }) => iossNumber(order.facts.get("iossNumber")),
    ],
  }),
];
