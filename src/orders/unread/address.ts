import { wordsOf } from "../../values/words.js";
import type { Mapping } from "../fields/mapping.js";
import { pathsOf } from "../fields/spec.js";
import type { Order } from "../order.js";
import { fieldLine, toRead, unreadProblem } from "./problems.js";
import type { AddressTopic } from "./topics/topic.js";
import type { Unread } from "./unread.js";

type Part = Unread & { readonly topic: AddressTopic };

const LINES = ["to.address1", "to.address2", "to.address3"];
const SHOWN = [...LINES, "to.name", "to.company", "to.city", "to.state", "to.postalCode", "to.country"];
/** A bare 3 would not say what it counts, and USPS wants an urbanization marked. */
const MARKS = new Map(
  Object.entries({
    floor: "Floor",
    building: "Building",
    room: "Room",
    block: "Block",
    urbanization: "URB",
    attn: "Attn",
    attention: "Attn",
    pmb: "PMB",
    stair: "Stair",
    entrance: "Entrance",
  }),
);
const NUMBERED = ["room", "floor", "block", "stair", "entrance"];
const POSITION =
  /^((ground|first|second|third|fourth|fifth|top|upper|lower|basement|front|rear|back|side|north|south|east|west)( \w+)?|\w+ [a-z])$/i;

/** Puts what is plainly a part of the address into it, and tells of what may be one. Runs before it is normalised. */
export function addUnreadAddress(order: Order, unread: readonly Unread[], mapping: Mapping): void {
  const all = unread.filter((each): each is Part => each.topic.kind === "address");
  // A cell that has the street lines together says nothing new once each line has its place.
  const parts = all.toSorted(
    (a, b) => Number(b.topic.plain && b.topic.part === "line") - Number(a.topic.plain && a.topic.part === "line"),
  );
  // Beside a shipping address, a street or city that is not on the label is that of another address: the buyer's.
  const bare = parts.filter(({ topic }) => !topic.shipping && order.facts.has(`to.${topic.part}`));
  const hasBareStreet = bare.some((part) => part.topic.part === "address1" && isShown(order, part));
  const isOfOther = ({ topic }: Part) =>
    topic.part === "city" || (topic.part === "address1" && topic.plain && (topic.buyer || !hasBareStreet));
  const hasOther = bare.some((part) => isOfOther(part) && !isShown(order, part));
  const told = new Set<string>();
  for (const part of parts) {
    if (isShown(order, part) || (hasOther && !part.topic.shipping) || told.has(part.name)) continue;
    const problem = place(order, part, mapping);
    if (!problem) continue;
    order.problems.push(problem);
    told.add(part.name);
  }
}

/** Whether the address has the words of this value already. A short one, such as 4, must not be the street's number. */
function isShown({ facts }: Order, { value, topic }: Part): boolean {
  // In a plain table every column of the address comes here, and most are the fact itself.
  if (value === facts.get(topic.part === "line" ? "to.address2" : `to.${topic.part}`)) return true;
  const text = (names: readonly string[]) => names.flatMap((name) => wordsOf(String(facts.get(name) ?? "")));
  const words = wordsOf(value.replace(/^'/, ""));
  const shown =
    topic.part === "line" && words.length <= 2
      ? [...text(LINES).slice(1), ...text(["to.name", "to.company"])]
      : text(SHOWN);
  if (topic.part === "line")
    return (
      ` ${shown.join(" ")} `.includes(` ${words.join(" ")} `) ||
      (words.length <= 2 && words.join(" ") === text(["to.address1"]).join(" "))
    );
  // A whole address in one cell spells the state and country in its own way.
  const isWhole =
    topic.part === "address1" &&
    facts.has("to.address1") &&
    text(LINES).every((word) => words.includes(word)) &&
    facts.has("to.city") &&
    text(["to.city"]).every((word) => words.includes(word));
  return isWhole || words.every((word) => shown.includes(word));
}

function place(order: Order, part: Part, mapping: Mapping) {
  const { facts } = order;
  const { name, value, topic } = part;
  const field = (fact: string) => mapping.order.find((each) => each.name === fact);
  const freeLine = LINES.slice(1).find((line) => !facts.has(line)) ?? "to.address3";
  const maybe = (severity: "error" | "warning", line = fieldLine(freeLine, name)) =>
    unreadProblem(
      severity,
      part,
      "may be a part of the address",
      part.hasNoPath ? "put it into the order's address" : toRead(line),
    );

  // In Australia, and so in some shops' exports, the suburb is the city.
  const isCity = /^(suburb|locality)$/.test(topic.word) && topic.plain && !facts.has("to.city");
  if (isCity) facts.set("to.city", value);
  if (topic.part === "district") return isCity ? undefined : maybe("warning");
  if (topic.part === "houseNumber")
    return maybe(
      "error",
      fieldLine("to.address1", {
        join: [
          name,
          pathsOf(field("to.address1")?.spec).find((path) => /street/i.test(path) && field("to.address1")?.own) ??
            "Street",
        ],
      }),
    );
  if (topic.part === "line") {
    if (topic.word === "unit" && !topic.plain && !/\d|^([a-fh-z]|an object|a list)$/i.test(value)) return undefined;
    // A shop may sort its goods by room, and a floor may be of oak.
    if (NUMBERED.includes(topic.word) && !topic.shipping && /^\D{3,}$/.test(value) && !POSITION.test(value))
      return maybe("warning");
    return topic.plain ? addLine(order, part, freeLine) : maybe("error");
  }
  const fact = `to.${topic.part}`;
  // A fact's own key is unread only where the shop, or its source file, has said where else to find the fact.
  if (name === fact) return undefined;
  if (!facts.has(fact) && !order.unknownFacts.has(fact)) {
    if (field(fact)?.own && !topic.shipping) return undefined;
    if (topic.plain) facts.set(fact, value);
    return topic.plain ? undefined : maybe("warning", fieldLine(fact, name));
  }
  if (field(fact)?.own && topic.part === "name") return maybe("warning", fieldLine(fact, name));
  // A state or a country has many spellings, so a second one says little.
  if (topic.part === "state" || topic.part === "country") return undefined;
  if (topic.part === "postalCode" && isSameZip(value, String(facts.get(fact)))) return undefined;
  return topic.shipping || topic.part === "address1"
    ? maybe("error", fieldLine(topic.shipping ? fact : freeLine, name))
    : undefined;
}

/** With or without a leading zero and the last four digits; or those four by themselves. */
function isSameZip(one: string, other: string): boolean {
  const [a = "", b = ""] = [one, other].map((zip) => zip.replace(/\D/g, "").replace(/^0+/, ""));
  return a.length === 4 || a.startsWith(b) || b.startsWith(a);
}

function addLine({ facts }: Order, { value, topic }: Part, freeLine: string): undefined {
  const mark = MARKS.get(topic.word);
  const needsMark =
    mark && (topic.word === "urbanization" ? !/^urb/i.test(value) : value.length <= 4 || mark === "Attn");
  const text = needsMark ? `${mark} ${value}` : value;
  // USPS's Publication 28 has the urbanization above the street.
  const lines = LINES.flatMap((line) => (facts.get(line) as string | undefined) ?? []);
  if (topic.word === "urbanization" && lines.length > 0) {
    const [first, second, ...rest] = [text, ...lines];
    for (const [index, line] of [first, second, rest.join(", ")].entries())
      if (line) facts.set(LINES[index] as string, line);
  } else facts.set(freeLine, facts.has(freeLine) ? `${facts.get(freeLine)}, ${text}` : text);
}
