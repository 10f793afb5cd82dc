import type { Decimal } from "decimal.js";
import { error, Fault, isError } from "../values/problem.js";
import { cityProblem } from "./address/city.js";
import { readEmail, readPhone } from "./address/contact.js";
import { countryCode } from "./address/countries.js";
import { normaliseAddress, type Place } from "./address/place.js";
import { type AddressPart, withoutPlaceholders } from "./address/placeholders.js";
import { isPoBox } from "./address/po-box.js";
import { streetProblems } from "./address/street.js";
import type { Order } from "./order.js";
import { leftOff, markInvalid } from "./read-fields.js";

const PLACE_FACTS = (["city", "state", "postalCode", "zip4", "zipState", "country", "countryName"] as const).map(
  (part) => [part, `to.${part}`] as const,
);
const PARTS = Object.entries<AddressPart>({
  "to.country": "country",
  "to.name": "name",
  "to.company": "company",
  "to.address1": "street",
  "to.address2": "street",
  "to.address3": "street",
  "to.city": "city",
  "to.state": "state",
  "to.postalCode": "postalCode",
  "to.phone": "contact",
  "to.email": "contact",
});
const FOLLOW_FROM_COUNTRY = ["to.country", "to.countryName", "destination", "needsCustoms"];

// Papers need a form too from 16 oz on; abroad, from the top weight of a First-Class flat.
export const FORM_FREE_OUNCES = { international: "15.994", other: "16" };

/** Normalises the address, and derives the facts that follow from it. Needs `weight`. */
export function addDestination(order: Order): void {
  const { facts, unknownFacts } = order;
  const text = (fact: string) => facts.get(fact) as string | undefined;
  dropPlaceholders(order);
  readContact(order, "to.phone", readPhone);
  readContact(order, "to.email", readEmail);
  const lines = [text("to.address1"), text("to.address2"), text("to.address3")];
  if (!facts.has("to.name") && !facts.has("to.company")) missing(order, "to.name", "recipient");
  if (lines.every((line) => line === undefined)) missing(order, "to.address1", "street address");
  facts.set("to.poBox", isPoBox(lines));

  const place = normaliseAddress({
    city: text("to.city"),
    state: text("to.state"),
    postalCode: text("to.postalCode"),
    country: text("to.country"),
  });
  for (const [part, fact] of PLACE_FACTS) {
    const value = place[part];
    if (value === undefined) facts.delete(fact);
    else facts.set(fact, value);
  }
  for (const problem of place.problems) {
    if (isError(problem) && problem.field) markInvalid(order, problem.field, problem);
    else order.problems.push(problem);
  }
  order.problems.push(...streetProblems(lines, place));
  const ofCity = cityProblem(place);
  if (ofCity) order.problems.push(ofCity);
  // A shop may have declared a fact of this name.
  if (place.printedState !== undefined && !facts.has("to.printedState"))
    facts.set("to.printedState", place.printedState);
  const unknownState = unknownFacts.get("to.state");
  if (unknownState) unknownFacts.set("to.printedState", unknownState);

  const unplaced = unknownFacts.get("to.country") ?? (place.destination ? undefined : place.problems.find(isError));
  if (unplaced) for (const fact of FOLLOW_FROM_COUNTRY) unknownFacts.set(fact, unplaced);
  else if (place.destination) {
    facts.set("destination", place.destination);
    facts.set(
      "needsCustoms",
      needsCustoms(place, facts.get("documents") === true, facts.get("weight") as Decimal | undefined),
    );
  }
}

function dropPlaceholders({ facts }: Order): void {
  const country = () => countryCode(String(facts.get("to.country")));
  for (const [fact, part] of PARTS) {
    const text = facts.get(fact);
    if (typeof text !== "string") continue;
    const rest = withoutPlaceholders(text, part, country);
    if (rest === undefined) facts.delete(fact);
    else if (rest !== text) facts.set(fact, rest);
  }
}

function readContact({ facts, problems }: Order, fact: string, read: (text: string) => string | Fault): void {
  const text = facts.get(fact);
  if (typeof text !== "string") return;
  const value = read(text);
  if (value instanceof Fault) {
    facts.delete(fact);
    problems.push(leftOff(fact, text, value));
  } else if (value !== text) facts.set(fact, value);
}

function needsCustoms({ customsArea, destination }: Place, documents: boolean, weight: Decimal | undefined): boolean {
  if (!customsArea || !documents) return customsArea;
  return !weight?.lessThan(FORM_FREE_OUNCES[destination === "international" ? destination : "other"]);
}

export function missing(order: Order, field: string, what: string): void {
  if (order.unknownFacts.has(field)) return;
  const help = `fill in \`${field}\`, or say under \`fields\` where this system keeps it`;
  markInvalid(order, field, error("order/missing-field", `the order has no ${what} (\`${field}\`)`, { field, help }));
}
