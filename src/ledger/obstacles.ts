import { type Identity, lettersAndDigits, zip5Of } from "../compile/same-order.js";
import { error, type Problem, quote } from "../values/problem.js";
import { isActive } from "./lease.js";
import type { PrintRow } from "./rows.js";
import type { Store } from "./store.js";

/** Why an order may not go now. A problem of severity `info` skips it, and an error holds it. */
export interface Obstacle {
  readonly problem: Problem;
  readonly tracking?: string | null;
}

/** For each order to reprint, the prints that were bought before this run. One bought since then still blocks it. */
export type Reprints = ReadonlyMap<string, ReadonlySet<number>>;

export const sameZip = (a?: string, b?: string) => zip5Of(a) === zip5Of(b);
const wasBought = ({ state }: PrintRow) => state === "shipped" || state === "refunded";

export function reprintsOf(store: Store, orders: readonly string[]): Reprints {
  const bought = (order: string) => store.printsOf(order).filter(wasBought);
  return new Map(orders.map((order) => [order, new Set(bought(order).map(({ id }) => id))]));
}

export function obstacleTo(
  store: Store,
  order: string,
  to: Identity | undefined,
  reprints: Reprints,
): Obstacle | undefined {
  const prints = store.printsOf(order).filter(({ id, live }) => live && !reprints.get(order)?.has(id));
  const latest = (wanted: PrintRow["state"]) => prints.findLast(({ state }) => state === wanted);
  const [unknown, shipped, refunded] = [latest("unknown"), latest("shipped"), latest("refunded")];
  if (unknown) return { problem: unanswered(store, unknown) };
  if (shipped) return alreadyShipped(shipped, to);
  if (!refunded) return to && sentUnderOtherId(store, to, reprints.has(order));
  const help = "if the order is still to go, `ledger release` it or print it with --reprint";
  return { problem: error("ledger/refunded", `its label of ${refunded.sent.slice(0, 10)} was refunded`, { help }) };
}

function sentUnderOtherId(store: Store, identity: Identity, reprint: boolean): Obstacle | undefined {
  const other = store
    .printsUnderOtherIds(identity)
    .findLast(({ live, state }) => live && (state === "unknown" || (state === "shipped" && !reprint)));
  if (!other) return undefined;
  const what = `${other.state === "shipped" ? "shipped" : "was handed over"} on ${other.sent.slice(0, 10)}`;
  return { problem: sameOrderProblem(other.piece, what) };
}

export function sameOrderProblem({ order, source }: Identity, what: string): Problem {
  const message = `it has the number and recipient of order ${order}${source ? ` from ${source}` : ""}, which ${what}`;
  const help = "keep to one kind of export; if this is another order, print it with --reprint and its id";
  return error("ledger/same-order", message, { help });
}

function unanswered(store: Store, { batch, sent, answer }: PrintRow): Problem {
  const { owner, place, phase } = store.batch(batch);
  if (phase !== "ended" && isActive(owner)) {
    const message = `another print (process ${owner?.pid} on ${owner?.host}) is sending it now`;
    return error("ledger/in-progress", message, { help: "nothing, if that print ends well; `ledger show` tells" });
  }
  const reason = answer?.state === "rejected" ? ` (${answer.message})` : "";
  const message = `it was handed over on ${sent.slice(0, 10)} in ${place.name}, and whether it was bought is unknown${reason}`;
  const help =
    "run `collect`, or `ledger reconcile` with DAZzle's postage log; if it was not bought, `ledger release` it";
  return error("ledger/unknown", message, { help });
}

function alreadyShipped({ piece, sent, answer }: PrintRow, to: Identity | undefined): Obstacle {
  const tracking = answer?.tracking ?? null;
  const how = `on ${sent.slice(0, 10)}, ${tracking ? `as ${tracking}` : "with no tracking number"}`;
  // A label to a company alone has no name to go by.
  const sameName = lettersAndDigits(to?.name) !== "" && lettersAndDigits(to?.name) === lettersAndDigits(piece.name);
  if (to && !sameName && !sameZip(to.postalCode, piece.postalCode)) {
    const help = "if two order systems share ids, give each its own --ledger; to buy this label anyway, use --reprint";
    const message = `an order with this id shipped ${how}, but to ${quote(piece.name)}`;
    return { problem: error("ledger/same-id", message, { help }) };
  }
  const help = "--reprint with its id buys another label";
  return { problem: { code: "ledger/shipped", severity: "info", message: `it shipped ${how}`, help }, tracking };
}
