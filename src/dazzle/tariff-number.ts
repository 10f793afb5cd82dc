import { Fault } from "../values/problem.js";

const DAMAGED = new Fault(
  "is a tariff number that has lost digits, as happens in a spreadsheet",
  "look the number up, and keep `hsCode` as text, so that its zeros stay",
);

/** A tariff number's digits come in pairs, so `902.101` was 0902.1010, though it has a proper length as it is. */
const ODD_FIRST_GROUP = /^\s*\d(?:\d\d)*[.,]/;
const EXPONENT = /\dE\+?\d/i;

/** Why text cannot be the tariff number that someone entered, where its form shows that. */
export function tariffNumberFault(text: string): Fault | undefined {
  return ODD_FIRST_GROUP.test(text) || EXPONENT.test(text) ? DAMAGED : undefined;
}
