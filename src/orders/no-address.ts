import { error, isError, type Problem } from "../values/problem.js";
import type { Order } from "./order.js";

const PLACE_FACTS = ["to.address1", "to.address2", "to.address3", "to.city", "to.postalCode"];
const NOT_POSTED = 'if it needs no postage, mark it as shipped there, or give its products "ships": false';

/**
 * Gives an order with no shipping address one problem, in place of one for each part. A source that maps `billingOnly`
 * knows where its addresses are, so the fault is the order's and not that of `fields`.
 */
export function sayNoAddressOnce({ facts, problems, unknownFacts }: Order): void {
  const billingOnly = facts.get("billingOnly");
  if (typeof billingOnly !== "boolean" || unknownFacts.get("to.address1")?.code !== "order/missing-field") return;
  if (PLACE_FACTS.some((fact) => facts.has(fact))) return;
  const isOfAddress = (problem: Problem) => isError(problem) && problem.field?.startsWith("to.");
  const problem = billingOnly ? onlyBillingAddress() : noAddress();
  for (const [fact, cause] of unknownFacts) if (isOfAddress(cause)) unknownFacts.set(fact, problem);
  // Otherwise the checks would each name a part that the label lacks.
  for (const fact of ["to.city", "to.state", "to.printedState", "to.postalCode"]) unknownFacts.set(fact, problem);
  problems.splice(0, problems.length, problem, ...problems.filter((other) => !isOfAddress(other)));
}

function onlyBillingAddress(): Problem {
  return error("order/missing-field", "the order has no shipping address, only a billing address", {
    field: "to.address1",
    help: `to ship it there, copy that address in your order system and export again (docs/sources.md shows how to use it always); ${NOT_POSTED}`,
  });
}

function noAddress(): Problem {
  return error("order/missing-field", "the order has no shipping address, as with a pickup or a sale in person", {
    field: "to.address1",
    help: `add the address in your order system and export again; ${NOT_POSTED}`,
  });
}
