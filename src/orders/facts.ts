import type { Decimal } from "decimal.js";
import { Fault } from "../values/problem.js";
import { countryCode, countryCodes, isPartCode } from "./address/countries.js";
import { isDomesticArea } from "./address/states.js";
import { HANDOVERS } from "./handover.js";
import type { StatusKind } from "./status-words.js";

/** Weights are in ounces, lengths in inches and money in US dollars. `any` is a value whose type we do not know. */
export const FACT_KINDS = ["text", "number", "weight", "length", "money", "boolean"] as const;
export type FactKind = (typeof FACT_KINDS)[number] | "any";

export type Scalar = string | boolean | Decimal;
export type FactValue = Scalar | readonly (Scalar | undefined)[];

export interface FactType {
  readonly kind: FactKind;
  readonly about: string;
  readonly list?: boolean;
  /** It is a status of this kind, and is compared by its words. */
  readonly status?: StatusKind;
  /** It came after the first release, so a shop may have a fact of its own by this name, or by one like it. */
  readonly recent?: true;
  /** Every value that the fact can have. */
  readonly values?: () => readonly string[];
  /** Puts a value that a rule names into the form that the fact has. */
  readonly canonical?: (text: string) => string | Fault;
}

export type FactTypes = Readonly<Record<string, FactType>>;

const text = (about: string): FactType => ({ kind: "text", about });
const recent = (kind: FactKind, about: string): FactType => ({ kind, about, recent: true });

function country(about: string, isDestination: boolean): FactType {
  const canonical = (name: string) => {
    const code = countryCode(name);
    if (code === undefined) return new Fault("is not a country", "use its two-letter ISO code, such as GB");
    if (isPartCode(name))
      return new Fault(`is only a part of ${code}`, `test for "${code}", and \`to.postalCode\` for the part`);
    if (!isDestination || !isDomesticArea(code)) return code;
    return new Fault(
      "is part of the US for mail",
      `test \`to.state\` for "${code}", or \`destination\` for "territory"`,
    );
  };
  return {
    kind: "text",
    about,
    canonical,
    values: () => countryCodes().filter((code) => !isDestination || !isDomesticArea(code)),
  };
}

/** What is read from an order's record: by these names, unless `fields` says where else to look. */
export const ORDER_FIELDS: FactTypes = {
  id: text("The order's id in the order system"),
  reference: text("The name that people know the order by; the id if it has none"),
  service: text("The shipping service that the buyer chose"),
  currency: text("The ISO code of the prices' currency; USD if absent"),
  tags: { kind: "text", list: true, about: "The order's tags" },
  description: text("The contents in a few words; from the items if absent"),
  documents: { kind: "boolean", about: "The package holds only papers, no goods" },
  weight: { kind: "weight", about: "Ounces: the order's own weight, or else the sum of its items" },
  value: { kind: "money", about: "US dollars: the sum of the items, or else the order's own value" },
  orderDiscount: recent("money", "What was taken off the order's lines as a whole, and is not in their prices"),
  allDiscounts: recent(
    "money",
    "The order's discount and its lines' discounts together, where the order gives only that",
  ),
  paidSubtotal: recent("money", "What all the lines came to after discounts; no discount takes them below it"),
  billingOnly: recent("boolean", "The order has a billing address, and no shipping address"),
  iossNumber: recent("text", "The IOSS number under which the EU's VAT on the order was paid"),
  length: { kind: "length", about: "The package's length in inches" },
  width: { kind: "length", about: "The package's width in inches" },
  depth: { kind: "length", about: "The package's depth in inches" },
  "to.name": text("The recipient"),
  "to.company": text("The recipient's company"),
  "to.address1": text("The first street line"),
  "to.address2": text("The second street line"),
  "to.address3": text("The third street line"),
  "to.city": text("The city"),
  "to.state": text("The state: a two-letter code in the US, as given elsewhere"),
  "to.postalCode": text("The postal code; in the US, the five digits of the ZIP code"),
  "to.country": country("The ISO code of the country; US for territories and military addresses too", true),
  "to.phone": text("The recipient's phone"),
  "to.email": text("The recipient's email address"),
};

/** What is read from each line. Rules see each as a list, `items.sku`, over the lines that ship. */
export const ITEM_FIELDS: FactTypes = {
  sku: text("Each line's SKU"),
  description: text("Each line's description"),
  customsDescription: text("Each line's description for customs, where that differs"),
  quantity: { kind: "number", about: "Each line's quantity" },
  price: { kind: "money", about: "Each line's unit price in US dollars" },
  lineDiscount: recent("money", "What was taken off each whole line, and is not in its price"),
  listPrice: recent("money", "Each line's unit price before discounts, where `price` is the price after them"),
  orderedQuantity: recent("number", "Each line's quantity as ordered, where fewer are left to ship"),
  variantName: recent("text", "Each line's size, colour or the like, where lines of one SKU may differ"),
  bundleKey: recent("text", "What the parts of each line call it, if it is a bundle"),
  partOfBundle: recent("text", "The `bundleKey` of the line that each line is a part of"),
  otherWarehouse: recent("text", "The warehouse that ships each line in the shop's place; such a line is left out"),
  weight: { kind: "weight", about: "Each line's unit weight in ounces" },
  hsCode: text("Each line's tariff number"),
  origin: country("The ISO code of the country where each line was made", false),
  ships: { kind: "boolean", about: "False leaves a line out, as for a download or a gift card" },
};

export const DERIVED_FACTS: FactTypes = {
  itemCount: { kind: "number", about: "How many units ship; missing if the order lists no items" },
  "service.means": {
    ...recent("text", "pickup, local delivery or unclear, by the words of `service`; missing if the parcel is posted"),
    values: () => HANDOVERS,
  },
  otherWarehouses: { ...recent("text", "The other warehouses that ship lines of the order"), list: true },
  weighed: { kind: "boolean", about: "The order gave its own weight" },
  destination: {
    ...text("domestic, territory, military or international"),
    values: () => ["domestic", "territory", "military", "international"],
  },
  needsCustoms: { kind: "boolean", about: "USPS asks for a customs form" },
  "to.poBox": { kind: "boolean", about: "The address is a post office box" },
  "to.printedState": recent(
    "text",
    "The state as the label has it: abroad, a name or nothing in place of a shop's code",
  ),
  "to.zip4": text("The four digits after a US ZIP code"),
  "to.zipState": text("The state that a US ZIP code belongs to"),
  "to.countryName": text("USPS's name for the country; missing for the US"),
};
