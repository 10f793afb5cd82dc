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
import type { FactModel } from "./fact-model.js";
import { all, any, type Formula, not } from "./formula.js";

/** The facts that every example needs, or that depend on one another. */
const REQUIRED_FACTS = [
  ...["id", "weight", "weighed", "value", "itemCount", "items.sku", "documents", "destination", "needsCustoms"],
  ...["name", "address1", "city", "state", "postalCode", "country", "poBox"].map((part) => `to.${part}`),
];

export function operandFor(name: string, catalog: Catalog): Operand {
  const fact = catalog.find(name, "rules") as Fact;
  return { ref: { fact, key: name }, as: fact.kind, key: `${name} as ${fact.kind}` };
}

export function requiredOperands(catalog: Catalog): Operand[] {
  return REQUIRED_FACTS.map((name) => operandFor(name, catalog));
}

/** A test made by the checker, and not read from a rule file. */
export function makeTest(left: Operand, operator: string, constant: unknown, site: Site): Test {
  const { compare } = OPERATORS[operator] as Operator;
  const usesApplication = left.ref.fact.ask !== undefined;
  return { kind: "test", left, operator, decorators: [], compare, constant, usesApplication, site };
}

/** Tests that give `weight` samples on both sides of each weight at which `needsCustoms` changes. */
export function customsWeightTests(catalog: Catalog, site: Site): Test[] {
  const weight = operandFor("weight", catalog);
  return Object.values(FORM_FREE_OUNCES).map((ounces) => makeTest(weight, "lessThan", new Exact(ounces), site));
}

/** For a test that compares two facts: tests that give both the same few samples, for an example to try. */
export function sharedValueTests({ left, right, usesApplication, site }: Test): Test[] {
  if (!right || usesApplication) return [];
  const values = isNumeric(left.as) ? [1, 10, 100].map((number) => new Exact(number)) : ["a", "b"];
  return [left, right].map((side) => makeTest(side, "in", values, site));
}

/** What holds for every order whose state and ZIP code agree. */
export function invariantsOf(model: FactModel): Formula[] {
  const is = (name: string, ...values: unknown[]) => model.where(name, (value) => values.includes(value));
  const customs = (ounces: string) => {
    const isLight = model.where("weight", (value) => isDecimal(value) && value.lessThan(ounces));
    const isFree = all([is("documents", true), isLight]);
    return any([all([is("needsCustoms", true), not(isFree)]), all([is("needsCustoms", false), isFree])]);
  };
  const addresses = STATE_CODES.map((state) => ({ ...normaliseAddress({ state, country: "US" }), code: state }));
  const kinds = new Map(addresses.map((address) => [`${address.destination} ${address.customsArea}`, address]));
  const domestic = [...kinds.values()].map(({ destination, customsArea }) => {
    const alike = addresses.filter(
      (address) => address.destination === destination && address.customsArea === customsArea,
    );
    return all([
      is("to.country", "us"),
      is("destination", destination),
      is("to.state", undefined, ...alike.map(({ code }) => code.toLowerCase())),
      customsArea ? customs(FORM_FREE_OUNCES.other) : is("needsCustoms", false),
    ]);
  });
  const abroad = [not(is("to.country", "us")), is("destination", "international")];

  const hasLines = model.where("itemCount", (count) => isDecimal(count) && !count.isZero());
  const ofLines = [...model.variables.keys()].filter((name) => name.startsWith("items."));
  return [
    any([...domestic, all([...abroad, customs(FORM_FREE_OUNCES.international)])]),
    any([hasLines, all(ofLines.map((name) => is(name, undefined)))]),
  ];
}
