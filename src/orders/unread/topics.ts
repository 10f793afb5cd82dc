// What the name of a column or key says that it holds. Names that fit nothing here are harmless.
import type { LengthUnit } from "../../values/length.js";
import type { WeightUnit } from "../../values/weight.js";
import { headerWords } from "../header-words.js";
import type { StatusKind } from "../status-words.js";

/** `plain` means that the name has no word beyond those that we know, and so can be acted on. */
export type Topic = { readonly plain: boolean } & (
  | AddressTopic
  | { readonly kind: "quantity"; readonly of: "ordered" | "remaining" | "gone" }
  | { readonly kind: "weight"; readonly of: "order" | "unit" | "either"; readonly unit?: WeightUnit }
  | { readonly kind: "weightUnit" }
  | { readonly kind: "size"; readonly side: "length" | "width" | "depth"; readonly unit?: LengthUnit }
  | { readonly kind: "status"; readonly of: StatusKind; readonly ofLine: boolean }
  | { readonly kind: "cancellation"; readonly ofLine: boolean }
  | { readonly kind: "discount"; readonly of: "order" | "line" | "either" }
);

export interface AddressTopic {
  readonly kind: "address";
  /** A fact under `to.`, or a part that has no fact of its own. */
  readonly part:
    | "name"
    | "address1"
    | "city"
    | "state"
    | "postalCode"
    | "country"
    | "line"
    | "houseNumber"
    | "district";
  /** The word that names it, such as `floor`. */
  readonly word: string;
  /** The name says that it is the shipping address's. */
  readonly shipping: boolean;
}

const list = (text: string) => text.split(/\s+/);
const has = (words: readonly string[], some: readonly string[]) => words.some((word) => some.includes(word));
const only = (words: readonly string[], ...known: (readonly string[])[]) =>
  words.every((word) => known.some((some) => some.includes(word)));

const HARMLESS = list(`note notes comment comments message instructions url link id ids guid tax taxes vat gst email
  ip web policy terms latitude longitude`);
const OF_LINE = list("item line unit each sku variant");
const OF_ORDER = list("order total package parcel ship shipment cart");

/** `inLine` is for a key of a line in JSON, which needs no word to say so. */
export function topicOf(name: string, inLine = false): Topic | undefined {
  const words = headerWords(name);
  if (has(words, HARMLESS)) return undefined;
  const ofLine = inLine || has(words, OF_LINE);
  return (
    quantityTopic(words) ??
    statusTopic(words, ofLine) ??
    cancellationTopic(words, ofLine) ??
    weightTopic(words, ofLine) ??
    discountTopic(words, inLine) ??
    (inLine ? undefined : (sizeTopic(words) ?? addressTopic(words)))
  );
}

const COUNTS = list("quantity pieces pcs");
const GONE = list(
  "shipped fulfilled dispatched sent delivered refunded cancelled returned backordered backorder removed",
);
const LEFT = list("remaining unfulfilled unshipped fulfillable outstanding open left current due");
const STOCK = list(
  "stock inventory available hand min max minimum maximum reorder per pack case price break invoiced uom",
);

function quantityTopic(words: readonly string[]): Topic | undefined {
  const counts =
    has(words, COUNTS) ||
    (has(words, ["count", "units", "ordered"]) && only(words, OF_LINE, GONE, list("count units ordered")));
  if (!counts || has(words, STOCK)) return undefined;
  const of = has(words, GONE) ? "gone" : has(words, LEFT) || has(words, ["refund"]) ? "remaining" : "ordered";
  const plain = has(words, COUNTS) && only(words, COUNTS, list("item line order ordered purchased sold"));
  return { kind: "quantity", of, plain };
}

const PAYMENT = list("payment financial paid pay");
const FULFILLMENT = list("fulfillment fulfilled shipped dispatched shipment ship dispatch");
const OTHER_STATUS = list(`address customer buyer account member membership marketing subscription sync date at on time
  updated changed history verification feedback rating stock`);

function statusTopic(words: readonly string[], ofLine: boolean): Topic | undefined {
  const isFlag =
    words.length > 0 && only(words, list("paid shipped fulfilled dispatched order")) && words.join() !== "order";
  const isState = has(words, ["state"]) && has(words, list("payment financial fulfillment shipment"));
  if (!(has(words, ["status"]) || isFlag || isState) || has(words, OTHER_STATUS)) return undefined;
  const of = has(words, PAYMENT) ? "payment" : has(words, FULFILLMENT) ? "fulfillment" : "order";
  const plain = only(
    words,
    PAYMENT,
    FULFILLMENT,
    OF_LINE,
    list("status state order name label text current display wc post"),
  );
  return { kind: "status", of, ofLine, plain };
}

const CANCELLED = list("cancelled voided void");
const STOPPED = list("cancel cancellation cancelation refund refunds refunded deleted chargeback disputed hold");

function cancellationTopic(words: readonly string[], ofLine: boolean): Topic | undefined {
  const stops = has(words, CANCELLED) || has(words, STOPPED) || words.join(" ") === "do not ship";
  if (!stops || has(words, list("by before after deadline can allow allowed eligible pickup fill"))) return undefined;
  return {
    kind: "cancellation",
    ofLine,
    plain: has(words, CANCELLED) && only(words, CANCELLED, list("order at on date time flag")),
  };
}

const unitsOf = <Unit extends string>(names: Record<Unit, string>) =>
  new Map(
    Object.entries<string>(names).flatMap(([unit, all]) => list(all).map((name) => [name, unit as Unit] as const)),
  );
const unitIn = <Unit>(words: readonly string[], units: ReadonlyMap<string, Unit>) =>
  words.map((word) => units.get(word)).findLast((unit) => unit !== undefined);

const WEIGHT_UNITS = unitsOf<WeightUnit>({
  oz: "oz ounce ounces",
  lb: "lb lbs pound pounds",
  g: "g gram grams",
  kg: "kg kgs kilograms kilos",
});

function weightTopic(words: readonly string[], ofLine: boolean): Topic | undefined {
  if (!has(words, list("weight mass grams ounces oz lbs kg")) || has(words, list("max limit price cost per volume")))
    return undefined;
  const unit = unitIn(words, WEIGHT_UNITS);
  if (/^(units?|uom)$/.test(words.at(-1) ?? "") && !unit) return { kind: "weightUnit", plain: true };
  const ofOrder = has(words, [...OF_ORDER, "gross", "actual", "scale", "packed"]);
  // An item's total weight, or a line's, is not that of one unit.
  const of = ofLine ? (ofOrder || has(words, ["line"]) ? "either" : "unit") : ofOrder ? "order" : "either";
  const plain = only(words, OF_LINE, OF_ORDER, [...WEIGHT_UNITS.keys()], list("weight in gross actual scale packed"));
  return { kind: "weight", of, unit, plain };
}

const LENGTH_UNITS = unitsOf<LengthUnit>({ in: "in inch inches", cm: "cm", mm: "mm" });
const SIDES = { length: "length", width: "width", height: "depth", depth: "depth" } as const;

function sizeTopic(words: readonly string[]): Topic | undefined {
  const [, side] = Object.entries(SIDES).find(([word]) => words.includes(word)) ?? [];
  const plain = only(words, Object.keys(SIDES), OF_ORDER, ["box"], [...LENGTH_UNITS.keys()]);
  return side && plain ? { kind: "size", side, unit: unitIn(words, LENGTH_UNITS), plain } : undefined;
}

function discountTopic(words: readonly string[], inLine: boolean): Topic | undefined {
  if (!has(words, list("discount coupon promo promotion voucher rebate markdown"))) return undefined;
  if (has(words, list("code codes name title type reason description details ship postage eligible after")))
    return undefined;
  const plain = only(words, list("discount amount order total cart line"));
  const ofLine = has(words, ["line"]) || (inLine && has(words, ["total"]));
  const of = ofLine ? "line" : !inLine && has(words, list("order total cart")) ? "order" : "either";
  return { kind: "discount", of, plain };
}

const OTHER_PARTY = list(`billing bill billto invoice payer from sender return shipper seller vendor supplier warehouse
  origin store shop merchant marketplace pickup card sales manufacture made company business`);
const ABOUT_ADDRESS = list(`type status verified validated valid confirmed residential book date time cost price fee
  amount method service carrier phone rate measure size`);
const LINE_WORDS = list("apt suite floor building room urbanization attn attention block stair entrance pmb");
const DISTRICTS = list("district neighborhood neighbourhood suburb colonia barrio bairro locality village");
const PLACES = { zip: "postalCode", city: "city", state: "state", country: "country" } as const;

function addressTopic(words: readonly string[]): Topic | undefined {
  if (has(words, OTHER_PARTY) || has(words, ABOUT_ADDRESS) || has(words, ["item"])) return undefined;
  const shipping = has(words, ["ship"]);
  const topic = (part: AddressTopic["part"], word: string, ...more: string[]): Topic => {
    const plain = only(words, [word, ...more], list("ship address order customer buyer"));
    return { kind: "address", part, word, shipping, plain };
  };
  const line = words.find((word) => LINE_WORDS.includes(word));
  const district = words.find((word) => DISTRICTS.includes(word));
  const [place, part] = Object.entries(PLACES).find(([word]) => words.includes(word)) ?? [];
  if (line) return topic("line", line, ...LINE_WORDS, "unit", "flat", "number", "name", "or");
  if (/^(ship )?(c o|care|po box|p o box)( number)?$/.test(words.join(" ")))
    return { ...topic("line", "box"), plain: false };
  if (has(words, ["unit", "flat"]) && only(words, list("unit flat number ship address")))
    return { ...topic("line", "unit"), plain: words.length > 1 };
  if (place && part) return topic(part, place, "name", "iso");
  if (district) return topic("district", district);
  if (has(words, ["house", "housenumber"]) || (has(words, ["address"]) && has(words, ["number"])))
    return topic("houseNumber", "house");
  const number = words.find((word) => /^[1-6]$/.test(word));
  if (
    has(words, ["address"]) ||
    (number && only(words, ["ship", "line", number]) && has(words, ["line"]) && shipping)
  ) {
    const isFirst =
      (number ?? "1") === "1" && !has(words, list("extra additional complement addition supplement other"));
    return topic(isFirst ? "address1" : "line", "address", "line", number ?? "", "extra", "additional", "complement");
  }
  return shipping && has(words, ["name"]) && only(words, list("ship name full"))
    ? topic("name", "name", "full")
    : undefined;
}
