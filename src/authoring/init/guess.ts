import { wordsOf } from "../../values/words.js";

/** A column's header, or the keys that lead to a value in a JSON record. */
export type KeyPath = readonly string[];

/** For each fact, the ways in which a header may end, the likeliest first. Words are in lower case, one space apart. */
type Endings = Readonly<Record<string, readonly string[]>>;

const NUMBER = "(id|no|nr|num|number)";
const street = (line: number) => `(address|addr|street)( line)? ${line}|line ${line}`;

export const ORDER_ENDINGS: Endings = {
  id: [
    `^(sales )?(order|ord) ${NUMBER}`,
    "^id",
    `^(invoice|inv|sale|so|doc|ticket|shipment) ${NUMBER}`,
    `^(order|order ref|ref|reference|${NUMBER})`,
  ],
  "to.name": [
    "(recipient|consignee|addressee)( name)?|full name",
    "(ship|shipping|ship to|deliver to|delivery|to|address|contact|customer|cust|buyer) name",
    "^(ship to|deliver to|customer|buyer|name)",
  ],
  "first name": ["(first|given) name|firstname"],
  "last name": ["(last|family) name|lastname|surname"],
  "to.company": ["(company|organi[sz]ation|business)( name)?"],
  "to.address1": [street(1), "(?<!(mail|ip) )(street|address|addr)"],
  "to.address2": [street(2), "apt|apartment|suite"],
  "to.city": ["city|town|locality"],
  "to.state": ["(state|province|prov)( code)?", "region|st"],
  "to.postalCode": ["zip( code)?|zipcode|postal( code)?|post code|postcode"],
  "to.country": ["country code", "country( name)?"],
  "to.phone": ["(phone|telephone|tel|mobile)( no| number)?"],
  "to.email": ["e ?mail( address)?"],
  service: ["(ship|shipping|delivery) (method|service|option|speed)"],
  currency: ["currency( code)?"],
};

export const ITEM_ENDINGS: Endings = {
  sku: ["sku", `(part|product|item|article|stock) (code|${NUMBER})`],
  description: ["(product|item|article|part) (name|title|description|desc)", "description|desc|^(title|product|item)"],
  quantity: ["^(quantity|qty|units|count|pieces|pcs)|(item|line|order) (quantity|qty)|(quantity|qty) ordered"],
  price: ["unit price|price each|item price", "^(price|each)"],
};

/** Words that mark another address than the recipient's, or another thing than an address. */
const NOT_RECIPIENT =
  /\b(bill|billing|from|sender|return|shipper|seller|vendor|supplier|warehouse|origin|store|shop|payment|tax|order state)\b/;
const DELIVERY = /\b(ship|shipping|shipto|deliver|delivery|recipient|consignee|dest|destination|to)\b/;

/** A key path's words, one space apart. A note such as `(Shipping)` goes first, where the endings do not look. */
export function spelled(keyPath: KeyPath): string {
  const text = keyPath.join(" ").replace(/^(.*)[([]((?:ship|deliver|bill|recipient)[^)\]]*)[)\]]$/i, "$2 $1");
  return wordsOf(text.replaceAll("#", " no ")).join(" ");
}

export function isDelivery(keyPath: KeyPath): boolean {
  return DELIVERY.test(spelled(keyPath));
}

/** The key path that best fits each fact. If two fit equally well, neither is taken, and a person has to choose. */
export function guessKeyPaths(keyPaths: readonly KeyPath[], endings: Endings): Map<string, KeyPath> {
  const guessed = new Map<string, KeyPath>();
  const free = new Map(keyPaths.map((keyPath) => [keyPath, spelled(keyPath)]));
  for (const [fact, patterns] of Object.entries(endings)) {
    const tests = patterns.map((pattern) => new RegExp(`\\b(${pattern})$`));
    const ranked = [...free]
      .flatMap(([keyPath, words]) => {
        const rank = NOT_RECIPIENT.test(words) ? -1 : tests.findIndex((test) => test.test(words));
        return rank === -1 ? [] : { keyPath, rank: rank + (isDelivery(keyPath) ? 0 : tests.length) };
      })
      .sort((a, b) => a.rank - b.rank);
    const [best, next] = ranked;
    if (!best || best.rank === next?.rank) continue;
    guessed.set(fact, best.keyPath);
    free.delete(best.keyPath);
  }
  return guessed;
}
