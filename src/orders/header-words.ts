import { withoutNotes, wordsOf } from "../values/words.js";

/** The one word that we use for each of these. */
const SYNONYMS = new Map(
  Object.entries({
    ship: "shipping shipto deliver delivery recipient consignee destination dest",
    address: "addr adress street streetaddress addressline",
    apt: "apartment appt",
    suite: "ste",
    building: "bldg",
    urbanization: "urb urbanizacion urbanisation",
    city: "town",
    state: "province prov",
    zip: "zipcode postcode postalcode postal",
    item: "items lineitem lineitems product products",
    quantity: "qty qnty quantities",
    number: "no nr num",
    weight: "wt wgt weights",
    cancelled: "canceled",
    fulfillment: "fulfilment",
    discount: "discounts disc",
  }).flatMap(([word, others]) => others.split(" ").map((other) => [other, word] as const)),
);

/** A note in brackets may say whose a column is. After an amount it may say anything, so few are idle there. */
const WHOSE =
  /^(bill|ship|deliver|recipient|from|sender|return|seller|store|shop|old|previous|original|pay|item|product|line|fulfil|first|last|company|email|ip$|card|gift|user|tax)/;
const AMOUNT = /^(weight|quantity|price|total|value|cost|amount|discount|length|width|height|depth|units?)$/;
const IDLE_AFTER_AMOUNT = /^(required|optional|mandatory|if|any|known|number|numeric|pcs|pieces|ordered)$/;

/** A header's or key's words in our own spelling: `Deliver-To Postcode (required)` is ship, zip. */
export function headerWords(header: string): string[] {
  const isAmount = allHeaderWords(header).some((word) => AMOUNT.test(word));
  const isIdle = (note: readonly string[]) =>
    isAmount || /^\d$/.test(note.join(" "))
      ? note.length > 0 && note.every((word) => IDLE_AFTER_AMOUNT.test(word))
      : !note.some((word) => WHOSE.test(word));
  return allHeaderWords(withoutNotes(header.replace(/ \(column \d+\)$/, ""), isIdle));
}

/** As `headerWords`, with every note in brackets. */
export function allHeaderWords(header: string): string[] {
  const spelled = wordsOf(header.replaceAll("#", " number ").replaceAll("%", " percent "))
    .join(" ")
    .replace(/\bto (be )?ship(ped)?\b/, "remaining")
    .replace(/\bline items?\b/, "item")
    .replace(/\bpost code\b/, "zip")
    .split(" ")
    .map((word) => SYNONYMS.get(word) ?? word)
    .join(" ")
    .replace(/\b(zip|state|country) code\b/g, "$1")
    .replace(/\baddress line\b/, "address");
  return [...new Set(spelled.split(" "))].filter((word) => !["", "to", "of", "the", "is"].includes(word));
}

/** The same for headers that have the same words. `Weight Unit` is not `Unit Weight`, so a last `unit` keeps its place. */
export function wordKey(words: readonly string[]): string {
  return words.toSorted().join(" ") + (words.length > 1 && /^units?$/.test(words.at(-1) ?? "") ? " last" : "");
}
