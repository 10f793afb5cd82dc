import { compile, loadRules } from "../../src/index.js";
import { printAsDazzle } from "./carry-over.js";

export const TO = { name: "Pat Example", address1: "12 Example St", city: "Salem", state: "OR", postalCode: "97301" };
export const ABROAD = { city: "Ottawa", state: "ON", postalCode: "K2P 0V6", country: "CA" };
export const MUG = {
  sku: "MUG",
  description: "Ceramic mug",
  quantity: 1,
  price: "12.50",
  weight: "9 oz",
  hsCode: "691200",
  origin: "US",
};

/** A made-up order that raises nothing, with these changes. `to` is merged. */
export function order({ to = {}, ...changes } = {}) {
  return { id: "1001", to: { ...TO, ...to }, items: [MUG], length: 10, width: 8, depth: 6, ...changes };
}

export const when = (fact, operator, value, more = {}) => ({ all: [{ fact, operator, value, ...more }] });
export const rule = (name, type, params, more = {}) => ({ name, event: { type, params }, ...more });

/** The least that a shop says, as a layer to lie beneath a test's own. It signs its customs forms by hand. */
export const BASE = {
  disable: ["dazzle/customs-unsigned"],
  rules: [
    rule("usual", "default", {
      MailClass: "PRIORITY",
      PackageType: "RECTPARCEL",
      ReturnAddress: ["Example Shop", "1 Sample Way", "Portland OR 97201"],
    }),
    rule(
      "abroad",
      "default",
      { MailClass: "INTLPRIORITY" },
      { priority: 2, conditions: when("destination", "equal", "international") },
    ),
  ],
};

/** Compiles one record under `BASE` and `file`. `label` is what its XML says, root attributes as `DAZzle.Test`. */
export async function decideOne(record, file = {}, { facts, operators, ...options } = {}) {
  const result = await compile([record], await loadRules([BASE, file], { facts, operators }), options);
  const [{ outcome, problems }] = result.orders;
  const label = result.batches.flatMap((batch) => printAsDazzle(batch.toXml()))[0];
  return { outcome, problems, codes: problems.map(({ code }) => code), label };
}

/** The faults for which rules are refused. */
export async function faultsOf(rules, extensions) {
  const thrown = await loadRules(rules, extensions).then(
    () => new Error("the rules loaded"),
    (error) => error,
  );
  if (!thrown.problems) throw thrown;
  return thrown.problems;
}
