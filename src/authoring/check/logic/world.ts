import { normaliseAddress } from "../../../orders/address/place.js";
import { STATE_CODES } from "../../../orders/address/states.js";
import { FORM_FREE_OUNCES } from "../../../orders/destination.js";
import type { Catalog } from "../../../rules/catalog.js";
import { isNumeric } from "../../../rules/comparable.js";
import type { Fact } from "../../../rules/fact.js";
import type { Site } from "../../../rules/file/site.js";
import { OPERATORS, type Operator } from "../../../rules/operators.js";
import type { Operand, Test } from "../../../rules/rule.js";
import { Exact, isDecimal } from "../../../values/number.js";
import { all, any, type Formula, not } from "./formula.js";
import type { Space } from "./space.js";

/** The facts that every example has to settle, or that follow from one another. */
const LINKED = [
  ...["id", "weight", "weighed", "value", "itemCount", "items.sku", "documents", "destination", "needsCustoms"],
  ...["name", "address1", "city", "state", "postalCode", "country", "poBox"].map((part) => `to.${part}`),
];

function operandFor(name: string, catalog: Catalog): Operand {
  const fact = catalog.find(name, "rules") as Fact;
  return { ref: { fact, key: name }, as: fact.kind, key: `${name} as ${fact.kind}` };
}

export function linkedOperands(catalog: Catalog): Operand[] {
  return LINKED.map((name) => operandFor(name, catalog));
}

/** A test that no file has. */
export function testOf(left: Operand, operator: string, constant: unknown, site: Site): Test {
  const { compare } = OPERATORS[operator] as Operator;
  const usesApplication = left.ref.fact.ask !== undefined;
  return { kind: "test", left, operator, decorators: [], compare, constant, usesApplication, site };
}

/** Tests that cut the cells of `weight` where `needsCustoms` changes. */
export function customsEdges(catalog: Catalog, site: Site): Test[] {
  const weight = operandFor("weight", catalog);
  return Object.values(FORM_FREE_OUNCES).map((ounces) => testOf(weight, "lessThan", new Exact(ounces), site));
}

/** Tests that give two facts which are compared some values in common, for an example to try. */
export function commonValues({ left, right, usesApplication, site }: Test): Test[] {
  if (!right || usesApplication) return [];
  const values = isNumeric(left.as) ? [1, 10, 100].map((number) => new Exact(number)) : ["a", "b"];
  return [left, right].map((side) => testOf(side, "in", values, site));
}

/** What holds for every order whose state and ZIP code agree. */
export function lawsOf(space: Space): Formula[] {
  const is = (name: string, ...values: unknown[]) => space.where(name, (value) => values.includes(value));
  const customs = (ounces: string) => {
    const isLight = space.where("weight", (value) => isDecimal(value) && value.lessThan(ounces));
    const isFree = all([is("documents", true), isLight]);
    return any([all([is("needsCustoms", true), not(isFree)]), all([is("needsCustoms", false), isFree])]);
  };
  const places = STATE_CODES.map((state) => ({ ...normaliseAddress({ state, country: "US" }), code: state }));
  const kinds = new Map(places.map((place) => [`${place.destination} ${place.customsArea}`, place]));
  const atHome = [...kinds.values()].map(({ destination, customsArea }) => {
    const alike = places.filter((place) => place.destination === destination && place.customsArea === customsArea);
    return all([
      is("to.country", "us"),
      is("destination", destination),
      is("to.state", undefined, ...alike.map(({ code }) => code.toLowerCase())),
      customsArea ? customs(FORM_FREE_OUNCES.other) : is("needsCustoms", false),
    ]);
  });
  const abroad = [not(is("to.country", "us")), is("destination", "international")];

  const hasLines = space.where("itemCount", (count) => isDecimal(count) && !count.isZero());
  const ofLines = [...space.variables.keys()].filter((name) => name.startsWith("items."));
  return [
    any([...atHome, all([...abroad, customs(FORM_FREE_OUNCES.international)])]),
    any([hasLines, all(ofLines.map((name) => is(name, undefined)))]),
  ];
}
