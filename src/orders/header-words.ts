import { withoutNotes, wordsOf } from "../values/words.js";

/** The one word that we use for each of these. */
const SYNONYMS = new Map(
  Object.entries({
    ship: "shipping shipto deliver delivery recipient consignee destination dest",
    address: "addr adress street streetaddress addressline",
    apt: "apartment appt apto depto",
    complement: "complemento",
    company: "organization organisation",
    package: "pkg",
    suite: "ste",
    building: "bldg",
    urbanization: "urb urbanizacion urbanisation",
    city: "town",
    state: "province prov",
    zip: "zipcode postcode postalcode postal",
    item: "items lineitem lineitems product products",
    quantity: "qty qnty quant quantities",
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
/** A note that starts so explains the column, as in `(if different from billing)`. */
const EXPLAINS = /^(if|not|unless|when|same|see)$/;
const CONTINUED = /^(cont|contd|continued|continuation)$/;
const AMOUNT = /^(weight|mass|quantity|price|total|value|cost|amount|discount|units?)$/;
const MEASURE = /^(length|len|width|wid|breadth|height|ht|hgt|depth|[lwhd]|dims?|dimensions?|size|measurements)$/;
const IDLE_AFTER_AMOUNT = /^(required|optional|mandatory|if|any|known|number|numeric|pcs|pieces|ordered)$/;

/** A header's or key's words in our own spelling: `Deliver-To Postcode (required)` is ship, zip. */
export function headerWords(header: string): string[] {
  const isAmount = allHeaderWords(header).some((word) => AMOUNT.test(word) || MEASURE.test(word));
  const isIdle = (note: readonly string[]) =>
    isAmount || /^(line )?\d$/.test(note.join(" ")) || note.some((word) => CONTINUED.test(word))
      ? note.length > 0 && note.every((word) => IDLE_AFTER_AMOUNT.test(word))
      : EXPLAINS.test(note[0] ?? "") || !note.some((word) => WHOSE.test(word));
  return allHeaderWords(withoutNotes(header.replace(/ \(column \d+\)$/, ""), isIdle));
}

/** As `headerWords`, with every note in brackets. */
export function allHeaderWords(header: string): string[] {
  const spelled = wordsOf(header.replaceAll("#", " number ").replaceAll("%", " percent "))
    .join(" ")
    .replace(/\bto (be )?ship(ped)?\b/, "remaining")
    .replace(/\bline items?\b/, "item")
    .replace(/\bpost code\b/, "zip")
    .replace(/\b(incl?|including|excl?|excluding|before|after|pre|with|without) (tax|vat|gst)\b/, "taxed")
    .replace(/^add (\d)$/, "address $1")
    .split(" ")
    .map((word) => SYNONYMS.get(word) ?? word)
    .join(" ")
    .replace(/\bship person\b/, "ship")
    .replace(/\b(zip|state|country) code\b/g, "$1")
    .replace(/\bnumber of (item|units)\b/, "$1 count")
    .replace(/\baddress line\b/, "address");
  return [...new Set(withLineNumber(spelled).split(" "))].filter(
    (word) => !["", "to", "of", "the", "is"].includes(word),
  );
}

/** `Second address line` and `Address (cont.)` are Address 2. */
function withLineNumber(spelled: string): string {
  if (!/\baddress\b/.test(spelled)) return spelled;
  return spelled
    .replace(/\b(one|1 st)\b/, "1")
    .replace(/\b(two|second|2 nd|cont|contd|continued|continuation)\b/, "2")
    .replace(/\b(three|third|3 rd)\b/, "3");
}

/** The same for headers that have the same words. `Weight Unit` is not `Unit Weight`, so a last `unit` keeps its place. */
export function wordKey(words: readonly string[]): string {
  return words.toSorted().join(" ") + (words.length > 1 && /^units?$/.test(words.at(-1) ?? "") ? " last" : "");
}
