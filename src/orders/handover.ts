// Shops name their own shipping services, so only the words say that a parcel is not posted.
import { remembered } from "../values/lazy.js";

export const HANDOVERS = ["pickup", "local delivery", "unclear"] as const;
type Handover = (typeof HANDOVERS)[number];

const PICKUP = /\b(pick ?ups?|collect(ion)?|will call|curbside|kerbside)\b/;
const PLAIN_PICKUP =
  /\b(local|store|shop|studio|farm|market|warehouse|customer|self|in person|curbside|kerbside|will call|click)\b|^(free )?(pick ?up|collect(ion)?)$/;
const LOCAL_DELIVERY =
  /\b(local (\w+ )?(delivery|drop ?off|courier)|hand deliver(y|ed)|(bike|bicycle) (delivery|courier)|porch drop)/;
/** The buyer collects these from a carrier, after they were posted. */
const BY_CARRIER = /\b(usps|post office|ups|fedex|dhl|hold for|points?|lockers?|on delivery)\b/;
const POSTED = /\b(or|ship|shipping|shipped|mail|post|postage|no|not)\b/;

/** How an order with this shipping service reaches its buyer, if not by post. */
export const handoverOf = remembered((service): Handover | null => {
  const words = service
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
  const [isPickup, isDelivery] = [PICKUP.test(words), LOCAL_DELIVERY.test(words)];
  if (!isPickup && !isDelivery) return null;
  const isPlain = isDelivery || PLAIN_PICKUP.test(words);
  if (BY_CARRIER.test(words)) return isPlain ? "unclear" : null;
  if (!isPlain || POSTED.test(words)) return "unclear";
  return isDelivery ? "local delivery" : "pickup";
});
