import { error, type Problem, quote } from "../values/problem.js";
import type { Field } from "./fields/mapping.js";
import type { Order } from "./order.js";
import { SHIP_WORDS, type StatusMeaning, statusKey, type TaughtWords, usualMeaning } from "./status-words.js";

/** The fact that says what a status means. */
export const meaningFact = (statusFact: string) => `${statusFact}.means`;

/**
 * Gives each status its meaning. A word that the shop has taught us is settled here, and the source's rules then see
 * their usual word for an order that is to ship.
 */
export function addStatusMeanings({ facts, problems }: Order, fields: readonly Field[], taught: TaughtWords): void {
  for (const { name, type } of fields) {
    const status = type.status && facts.get(name);
    if (!type.status || typeof status !== "string") continue;
    const own = taught.get(statusKey(status));
    if (own) facts.set(name, SHIP_WORDS[type.status]);
    if (own && own !== "ship") problems.push(statusProblem("status", status, own));
    const meaning = own ? "ship" : usualMeaning(status, type.status);
    if (meaning) facts.set(meaningFact(name), meaning);
  }
}

/** `what` is the status's name in the message. */
export function statusProblem(what: string, status: string, meaning: Exclude<StatusMeaning, "ship">): Problem {
  const message = `its ${what} is ${quote(status)}`;
  if (meaning === "skip") return { code: "order/closed", severity: "info", message };
  return error("order/waiting", message, { help: "export it again once it is to ship" });
}
