import { remembered } from "../values/lazy.js";
import { withoutNotes, wordsOf } from "../values/words.js";

export const STATUS_KINDS = ["order", "payment", "fulfillment"] as const;
export type StatusKind = (typeof STATUS_KINDS)[number];

export const STATUS_MEANINGS = ["ship", "skip", "hold"] as const;
export type StatusMeaning = (typeof STATUS_MEANINGS)[number];

/** The words that a shop has taught us, by `statusKey`. */
export type TaughtWords = ReadonlyMap<string, StatusMeaning>;

/** What a status of each kind says of an order that is to ship. Every source's rules let these through. */
export const SHIP_WORDS = { order: "processing", payment: "paid", fulfillment: "unfulfilled" } as const;

const CANCELLED = "cancelled, void, voided, refunded, fully refunded, deleted, trash, do not ship";
const SHIPPED = `shipped, fully shipped, fulfilled, delivered, sent, dispatched, posted, mailed, in transit,
  out for delivery, picked up, collected, returned, restocked`;
const UNSHIPPED = `unfulfilled, unshipped, not shipped, not fulfilled, not yet shipped, not sent, not dispatched,
  not started, to ship, ready, ready to ship, ready for shipping, ready for shipment, ready to send, awaiting shipment,
  awaiting shipping, awaiting fulfillment, awaiting dispatch, awaiting processing,
  pending shipment, pending fulfillment, needs shipping,
  to be shipped, ship, ship it, ok to ship, processing, in progress, in process, open, new, packed, picked, packing`;
const PAID = "paid, fully paid, paid in full, payment received, payment accepted, payment complete, payment completed";
const UNPAID = `unpaid, not paid, awaiting payment, pending payment, payment failed, payment review, failed, declined,
  denied, expired, partially paid, partially refunded, authorized, disputed, chargeback, reversed, fraud, suspected fraud`;
const WAITING = `hold, on hold, held, holded, draft, backorder, backordered, preorder, pre-order, partial, partial shipped, partially shipped,
  partially fulfilled, awaiting pickup, ready for pickup, scheduled`;

// "Pending" and "completed" mean opposite things of a payment and of a shipment, so of an order they mean neither.
const VOCABULARY: Record<StatusKind, Record<StatusMeaning, string>> = {
  order: {
    ship: `${UNSHIPPED}, ${PAID}, confirmed, approved, accepted, active, released`,
    skip: `${CANCELLED}, ${SHIPPED}`,
    hold: `${UNPAID}, ${WAITING}`,
  },
  payment: {
    ship: `${PAID}, yes, y, true, 1, x, complete, completed, captured, settled, cleared, succeeded, success, successful,
      approved, received, no payment required, not required`,
    skip: CANCELLED,
    hold: `${UNPAID}, ${WAITING}, no, n, false, 0, pending, processing, open, due, overdue`,
  },
  fulfillment: {
    ship: `${UNSHIPPED}, pending, none, no, n, false, 0`,
    skip: `${CANCELLED}, ${SHIPPED}, complete, completed, yes, y, true, x`,
    hold: WAITING,
  },
};

const FILLERS = new Set(["wc", "order", "status", "state", "is", "was", "has", "been"]);
const SPELLINGS = new Map(
  Object.entries({
    canceled: "cancelled",
    fulfilment: "fulfillment",
    authorised: "authorized",
    despatched: "dispatched",
    despatch: "dispatch",
    partly: "partially",
  }),
);
/** A note with one of these changes what the status means, as in `Shipped (partial)`. */
const WEIGHTY =
  /^(not?|un|part|cancel|void|refund|hold|held|fraud|disput|charge|fail|declin|pend|await|wait|review|return|pick|back|pre|shipped|sent|deliver|fulfil|test|dup)/;

/**
 * What the spellings of one status have in common: its words, whatever their order, case and separators, without a
 * prefix such as `wc-` or `2 - ` and without an idle note such as `(PayPal)`.
 */
export const statusKey = remembered((status): string => {
  const bare = withoutNotes(status, (words) => !words.some((word) => WEIGHTY.test(word)));
  const words = wordsOf(bare.replace(/^\s*\d{1,3}\s*[-.:_)]\s*(?=\p{L})/u, ""))
    .filter((word) => !FILLERS.has(word))
    .map((word) => SPELLINGS.get(word) ?? word);
  // "Not" stays with its word, or "paid, not shipped" would be "shipped, not paid".
  const key = words.join(" ").replaceAll("not ", "not-").split(" ").sort().join(" ");
  return key || status.trim().toLowerCase();
});

const MEANINGS = new Map(
  STATUS_KINDS.flatMap((kind) =>
    STATUS_MEANINGS.flatMap((meaning) =>
      VOCABULARY[kind][meaning].split(",").map((word) => [`${kind}: ${statusKey(word)}`, meaning] as const),
    ),
  ),
);

const DATE =
  /^(\d{4}-\d\d-\d\d|\d\d?[./-]\d\d?[./-]\d{2,4}|\d\d?\/\d\d?$|\d\d?[ -]\p{L}{3,9}[ -]\d{2,4}|\p{L}{3,9}\.?[ -]\d\d?(,? |-)\d{2,4})/u;
/** What Go, .NET, SQL Server, Excel and Unix write for a date that was never set. */
export const UNSET_DATE =
  /^(0000-00-00|(0001|1753|1900|1970)-01-01|1899-12-3[01]|1969-12-31|0?1\/0?[01]\/(0001|1753|1900|1970))/;
const PAID_AMOUNT = /^(?=.*[1-9])(\p{Sc} ?[\d.,]+|[\d.,]+[.,]\d\d|\d{2,})$/u;

/** What a status means in most order systems, if we know its words. */
export function usualMeaning(status: string, kind: StatusKind): StatusMeaning | undefined {
  if (kind !== "order" && UNSET_DATE.test(status)) return kind === "payment" ? "hold" : "ship";
  // A column called Paid or Shipped may hold the day, and Paid the amount.
  if (kind === "payment" && (DATE.test(status) || PAID_AMOUNT.test(status))) return "ship";
  if (kind === "fulfillment" && DATE.test(status)) return "skip";
  return MEANINGS.get(`${kind}: ${statusKey(status)}`);
}

/** The line of a rule file that teaches us a status. */
export function howToTeach(status: string): string {
  return `if such an order is to ship, add "statusWords": { ${JSON.stringify(status)}: "ship" }; or "skip" to leave it out`;
}
