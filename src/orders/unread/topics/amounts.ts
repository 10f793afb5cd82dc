import type { LengthUnit } from "../../../values/length.js";
import type { WeightUnit } from "../../../values/weight.js";
import type { Side, Topic } from "./topic.js";
import { has, list, OF_LINE, OF_ORDER, only, type Words } from "./words.js";

const COUNTS = list("quantity pieces pcs copies");
const MAY_COUNT = list("count units ordered sold many");
const GONE = list(
  "shipped fulfilled dispatched sent delivered refunded cancelled returned backordered backorder removed",
);
const LEFT = list("remaining unfulfilled unshipped fulfillable outstanding open left current due");
const STOCK = list(
  "stock inventory available hand min max minimum maximum reorder per pack case price break invoiced uom",
);

export function quantityTopic(words: Words): Topic | undefined {
  const mayCount = has(words, MAY_COUNT) && only(words, OF_LINE, GONE, MAY_COUNT, list("number amount how"));
  if (!(has(words, COUNTS) || mayCount) || has(words, STOCK) || words.join() === "sold") return undefined;
  const of = has(words, GONE) ? "gone" : has(words, LEFT) || has(words, ["refund"]) ? "remaining" : "ordered";
  const plain = has(words, COUNTS) && only(words, COUNTS, list("item line order ordered purchased sold"));
  return { kind: "quantity", of, plain };
}

const byName = <Value extends string>(names: Record<Value, string>) =>
  new Map(
    Object.entries<string>(names).flatMap(([value, all]) => list(all).map((name) => [name, value as Value] as const)),
  );
const lastNamed = <Value>(words: Words, values: ReadonlyMap<string, Value>) =>
  words.map((word) => values.get(word)).findLast((value) => value !== undefined);
const endsInUnit = (words: Words) => /^(units?|uom)$/.test(words.at(-1) ?? "");

export const WEIGHT_UNITS = byName<WeightUnit>({
  oz: "oz ounce ounces",
  lb: "lb lbs pound pounds",
  g: "g gram grams",
  kg: "kg kgs kilograms kilos",
});

export function weightTopic(words: Words, ofLine: boolean): Topic | undefined {
  if (!has(words, list("weight mass grams ounces oz lbs kg")) || has(words, list("max limit price cost per volume")))
    return undefined;
  const unit = lastNamed(words, WEIGHT_UNITS);
  if (endsInUnit(words) && !unit) return { kind: "weightUnit", plain: true };
  if (has(words, list("box tare packaging packing")) && !has(words, list("incl including with total gross")))
    return { kind: "weight", of: "packaging", unit, plain: false };
  const ofOrder = has(words, [...OF_ORDER, "gross", "actual", "scale", "packed"]);
  // An item's total weight, or a line's, is not that of one unit.
  const of = ofLine ? (ofOrder || has(words, ["line"]) ? "either" : "unit") : ofOrder ? "order" : "either";
  const plain = only(words, OF_LINE, OF_ORDER, [...WEIGHT_UNITS.keys()], list("weight in gross actual scale packed"));
  return { kind: "weight", of, unit, plain };
}

export const LENGTH_NAMES = byName<LengthUnit>({
  in: "in inch inches",
  cm: "cm centimeter centimeters centimetre centimetres",
  mm: "mm millimeter millimeters millimetre millimetres",
});
const OTHER_LENGTHS = list("ft feet m meters metres");
const NOT_INCHES = /^([cm]?m|(centi|milli)?met(er|re)s?|metric|ft|feet)$/i;
const SIDE_NAMES = byName<Side>({
  length: "length len l lx",
  width: "width wid breadth w wx",
  depth: "height ht hgt depth h d",
});
const SIZE = list("dimension dimensions dim dims size measurements");
const OF_PARCEL = [...OF_ORDER, "box", "carton"];

export function sizeTopic(words: Words): Topic | undefined {
  const measures = [...SIZE, ...SIDE_NAMES.keys()];
  // A package's unit may as well be that of its weight.
  if (words.length > 1 && endsInUnit(words) && only(words.slice(0, -1), list("package parcel box carton distance")))
    return { kind: "sizeUnit", plain: true, values: NOT_INCHES };
  if (!has(words, measures)) return undefined;
  if (endsInUnit(words) && only(words.slice(0, -1), measures, OF_PARCEL)) return { kind: "sizeUnit", plain: true };
  if (!only(words, measures, OF_PARCEL, [...LENGTH_NAMES.keys()], OTHER_LENGTHS, list("x lxwxh"))) return undefined;
  // A bare Size is a shirt's or a print's, and so is a bare L.
  if (words.length === 1 && has(words, list("size l d"))) return undefined;
  const [first, another] = new Set(words.flatMap((word) => SIDE_NAMES.get(word) ?? []));
  const side = another ? undefined : first;
  // Bare Dimensions may be the product's.
  const plain = !has(words, OTHER_LENGTHS) && (side ? words.join().length > 1 : has(words, OF_PARCEL));
  return { kind: "size", side, unit: lastNamed(words, LENGTH_NAMES), plain };
}

export function discountTopic(words: Words, inLine: boolean): Topic | undefined {
  const isOff = has(words, ["off"]) && has(words, list("amount percent")) && words.length === 2;
  if (!isOff && !has(words, list("discount coupon promo promotion voucher rebate markdown savings"))) return undefined;
  if (has(words, ["type"])) return { kind: "discountType", plain: false, values: /%|percent|pct|ship/i };
  if (has(words, list("code codes name title reason description details ship postage eligible after")))
    return undefined;
  const plain = only(words, list("discount amount order total cart line"));
  return { kind: "discount", of: discountOf(words, inLine), plain };
}

function discountOf(words: Words, inLine: boolean) {
  if (has(words, list("percent percentage pct rate"))) return "percent";
  if (has(words, list("unit each"))) return "unit";
  if (has(words, ["line"]) || (inLine && has(words, ["total"]))) return "line";
  if (!inLine && has(words, list("order total cart"))) return "order";
  return !inLine && has(words, ["amount"]) ? "amount" : "either";
}

export function paidTopic(words: Words): Topic | undefined {
  const before = list("list regular original retail");
  if (has(words, ["price"]) && has(words, before) && only(words, before, list("price unit item each")))
    return { kind: "listPrice", plain: false };
  const after = list("sale paid discounted net final");
  if (has(words, ["price"]) && has(words, after) && only(words, after, list("price unit item each")))
    return { kind: "paid", of: "unit", plain: false };
  const isLineTotal = has(words, ["line"]) && has(words, list("total amount"));
  return isLineTotal && only(words, after, list("line total amount"))
    ? { kind: "paid", of: "line", plain: false }
    : undefined;
}
