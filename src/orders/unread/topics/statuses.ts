import type { Topic } from "./topic.js";
import { has, list, OF_LINE, only, type Words } from "./words.js";

const PAYMENT = list("payment financial paid pay");
const FULFILLMENT = list("fulfillment fulfilled shipped dispatched shipment ship dispatch");
const SENT = list("sent mailed delivered");
const CLAIMS = list("refund return dispute chargeback cancel cancellation cancelation");
const OTHER_STATUS = list(`address customer buyer account member membership marketing subscription sync date at on time
  updated changed history verification feedback rating stock loyalty marital employment listing`);

export function statusTopic(words: Words, ofLine: boolean): Topic | undefined {
  if (has(words, OTHER_STATUS) || only(words, ["order"])) return undefined;
  // An approved refund or an open dispute is no approved or open order.
  if (has(words, ["status"]) && has(words, CLAIMS) && only(words, CLAIMS, list("status order request")))
    return { kind: "cancellation", ofLine, plain: false };
  const of = has(words, PAYMENT) ? "payment" : has(words, [...FULFILLMENT, ...SENT]) ? "fulfillment" : "order";
  const isFlag = only(words, list("paid shipped fulfilled dispatched order"));
  const isState = has(words, ["state"]) && has(words, list("payment financial fulfillment shipment"));
  if (has(words, ["status"]) || isFlag || isState) {
    const fillers = list("status state order name label text current display wc post");
    return { kind: "status", of, ofLine, plain: only(words, PAYMENT, FULFILLMENT, OF_LINE, fillers) };
  }
  const names = list("stage disposition progress phase workflow payment fulfillment");
  const isLoose =
    (has(words, [...names, ...SENT]) && only(words, names, SENT, list("order current received complete paid"))) ||
    words.toSorted().join(" ") === "order state";
  return isLoose ? { kind: "status", of, ofLine, plain: false, loose: true } : undefined;
}

const CANCELLED = list("cancelled voided void");
const STOPPED = list("cancel cancellation cancelation cxl refund refunds refunded deleted chargeback disputed hold");
const STOP_FLAGS = list("returned fraud fraudulent pickup");
/** "To ship" is spelled `remaining` by then. */
const GO_FLAGS = list("ship remaining");
const NOT_A_SALE = "refund(ed)?|return(ed)?|credit[ _-]?(memo|note)|chargeback|void(ed)?|cancel+(ed|ation)";
const NOT_TO_POST = "quote|estimate|test|((local|in[ _-]?store|store|curbside)[ _-]?)?pick[ _-]?up";
const STOP_TYPES = new RegExp(`^(${NOT_A_SALE})$`, "i");
const STOP_ORDER_TYPES = new RegExp(`^(${NOT_A_SALE}|${NOT_TO_POST})$`, "i");
const TYPE_OF = list("order transaction txn record document sale fulfillment ship");

export function cancellationTopic(words: Words, ofLine: boolean): Topic | undefined {
  // A bare Type may be the product's, and a guitar has a pickup.
  if (has(words, ["type"]) && only(words, ["type"], TYPE_OF))
    return { kind: "cancellation", ofLine, plain: false, values: words.length > 1 ? STOP_ORDER_TYPES : STOP_TYPES };
  if (words.toSorted().join(" ") === "order test")
    return { kind: "cancellation", ofLine, plain: false, stopsOn: "yes" };
  if (has(words, STOP_FLAGS) && only(words, STOP_FLAGS, list("order flag local store suspected")))
    return { kind: "cancellation", ofLine, plain: false, stopsOn: "yes" };
  if (has(words, GO_FLAGS) && only(words, GO_FLAGS, list("ok okay ready can approved cleared order it now")))
    return { kind: "cancellation", ofLine, plain: false, stopsOn: "no" };
  const stops = has(words, CANCELLED) || has(words, STOPPED) || words.join(" ") === "do not ship";
  if (!stops || has(words, list("by before after deadline can allow allowed eligible pickup fill"))) return undefined;
  return {
    kind: "cancellation",
    ofLine,
    plain: has(words, CANCELLED) && only(words, CANCELLED, list("order at on date time flag")),
  };
}
