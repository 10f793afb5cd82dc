import type { AddressTopic, Topic } from "./topic.js";
import { has, list, only, type Words } from "./words.js";

const OTHER_PARTY = list(`billing bill billto invoice payer from sender return shipper seller vendor supplier warehouse
  origin store shop merchant marketplace pickup card sales manufacture made company business`);
const ABOUT_ADDRESS = list(`type status verified validated valid confirmed residential book date time cost price fee
  amount method service carrier phone rate measure size hash index count`);
const LINE_WORDS = list("apt suite floor building room urbanization attn attention block stair entrance pmb");
/** Whole names, without "ship" and "number", that are a line of an address more often than not. */
const LIKELY_LINE = /^(c o|care|p ?o box|mail ?(box|stop|code)|dorm|dormitory|residence hall|door|tower|complement)$/;
/** These are as often something else, so they need "ship" or "number" beside them. */
const POSSIBLE_LINE = /^(box|space|lot|level|department|dept)$/;
const DISTRICTS = list("district neighborhood neighbourhood suburb colonia barrio bairro locality village");
const PLACES = { zip: "postalCode", city: "city", state: "state", country: "country" } as const;
const MORE = list("extra additional complement addition supplement other");

export function addressTopic(words: Words): Topic | undefined {
  if (has(words, OTHER_PARTY) || has(words, ABOUT_ADDRESS) || has(words, ["item"])) return undefined;
  const [shipping, buyer] = [has(words, ["ship"]), has(words, list("customer buyer"))];
  const topic = (part: AddressTopic["part"], word: string, ...more: string[]): Topic => {
    const plain = only(words, [word, ...more], list("ship address order customer buyer"));
    return { kind: "address", part, word, shipping, buyer, plain };
  };
  const line = words.find((word) => LINE_WORDS.includes(word));
  if (line) return topic("line", line, ...LINE_WORDS, "unit", "flat", "number", "name", "or");
  const name = words.filter((word) => word !== "ship" && word !== "number").join(" ");
  if (LIKELY_LINE.test(name)) return { ...topic("line", name), plain: false };
  if (POSSIBLE_LINE.test(name)) {
    const isLikely = shipping ? name !== "box" && name !== "level" : name === "space" && words.length > 1;
    if (isLikely) return { ...topic("line", name), plain: false };
    return name === "box" && has(words, ["number"]) ? topic("district", name) : undefined;
  }
  if (has(words, ["unit", "flat"]) && only(words, list("unit flat number ship address")))
    return { ...topic("line", "unit"), plain: words.length > 1 };
  const [place, part] = Object.entries(PLACES).find(([word]) => words.includes(word)) ?? [];
  if (place && part) return topic(part, place, "name", "iso");
  const district = words.find((word) => DISTRICTS.includes(word));
  if (district) return topic("district", district);
  if (has(words, ["house", "housenumber"]) || (has(words, ["address"]) && has(words, ["number"])))
    return topic("houseNumber", "house");
  const number = words.find((word) => /^[1-6]$/.test(word));
  const isFirst = (number ?? "1") === "1" && !has(words, MORE);
  const street = topic(isFirst ? "address1" : "line", "address", "line", number ?? "", ...MORE.slice(0, 3));
  if (has(words, ["address"])) return street;
  // A bare Line 2 may be that of an engraving.
  if (number && has(words, ["line"]) && only(words, ["ship", "line", number]) && (shipping || !isFirst))
    return { ...street, plain: shipping };
  return shipping && has(words, ["name"]) && only(words, list("ship name full"))
    ? topic("name", "name", "full")
    : undefined;
}
