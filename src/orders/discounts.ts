// What each line is declared at, for customs and insurance.
import type { Decimal } from "decimal.js";
import { oncePer } from "../values/lazy.js";
import { dollars } from "../values/money.js";
import { Exact, ZERO } from "../values/number.js";
import { sharesOf, total } from "../values/shares.js";
import type { FactValue } from "./facts.js";
import type { Mapping } from "./fields/mapping.js";
import type { Line, Order } from "./order.js";

export const DECLARED_VALUES = ["paid", "list"] as const;
export type DeclaredValue = (typeof DECLARED_VALUES)[number];

const DISCOUNT_FACTS = ["orderDiscount", "allDiscounts", "items.lineDiscount"];
const HELPING_FACTS = ["paidSubtotal", "items.orderedQuantity", "items.listPrice"];

/** Those of our facts that a shop has not taken for a fact of its own. */
const factsOfOurs = oncePer(({ order, item }: Mapping) => {
  const names = [
    ...order.flatMap(({ name, type }) => (type.recent ? name : [])),
    ...item.flatMap(({ name, type }) => (type.recent ? `items.${name}` : [])),
  ];
  return new Set(names.filter((name) => DISCOUNT_FACTS.includes(name) || HELPING_FACTS.includes(name)));
});

/** An amount by its fact's name: the order's, or else that of `line`. */
type AmountReader = (fact: string, line?: Line) => Decimal | undefined;

/** Corrects each line's `lineValue`, which is its price times its quantity. `lines` has those that do not ship too. */
export function declareValues(order: Order, lines: readonly Line[], mapping: Mapping, declared: DeclaredValue): void {
  const ours = factsOfOurs(mapping);
  if (order.unknownFacts.size > 0) deferUnreadable(order, lines, ours, declared);
  if (declared === "paid" && !mayBeDiscounted(order, lines)) return;
  const read: AmountReader = (fact, line) => {
    const value = line ? line[fact.slice("items.".length)] : order.facts.get(fact);
    return ours.has(fact) ? (value as Decimal | undefined) : undefined;
  };
  if (declared === "list") for (const line of lines) line.lineValue = listValue(line, read);
  else declarePaid(order, lines, read);
}

const isSet = (value: FactValue | undefined) => value !== undefined && !(value as Decimal).isZero?.();

function mayBeDiscounted({ facts }: Order, lines: readonly Line[]): boolean {
  return (
    isSet(facts.get("orderDiscount")) ||
    isSet(facts.get("allDiscounts")) ||
    lines.some(({ price, lineDiscount }) => isSet(lineDiscount) || price?.isZero() || price?.isNegative())
  );
}

/** A discount such as `10%` leaves the value unknown, which holds the order only where the value counts. */
function deferUnreadable(
  { problems, unknownFacts }: Order,
  lines: readonly Line[],
  ours: Set<string>,
  declared: DeclaredValue,
): void {
  const others = problems.filter(({ field }) => !ours.has(field?.replace(/\[\d+\]/, "") ?? ""));
  problems.splice(0, problems.length, ...others);
  const needed = declared === "list" ? ["items.listPrice"] : [...DISCOUNT_FACTS, "items.orderedQuantity"];
  const [cause] = needed.flatMap((fact) => (ours.has(fact) && unknownFacts.get(fact)) || []);
  if (cause && !unknownFacts.has("items.price") && lines.some(({ ships, price }) => ships && price))
    unknownFacts.set("items.price", cause);
}

function listValue(line: Line, read: AmountReader): Line["lineValue"] {
  const listed = read("items.listPrice", line);
  const price = listed?.greaterThan(0) ? listed : line.price;
  return price && dollars(price.times(line.quantity));
}

function declarePaid(order: Order, lines: readonly Line[], read: AmountReader): void {
  const priced = lines.flatMap((line) => {
    if (!line.price || line.price.isNegative() || line.quantity.isNegative()) return [];
    const ordered = Exact.max(read("items.orderedQuantity", line) ?? ZERO, line.quantity);
    const full = line.price.times(ordered);
    // Some systems write a discount as a negative number.
    const off = Exact.min(read("items.lineDiscount", line)?.abs() ?? ZERO, full);
    return { line, ordered, full, off, rest: full.minus(off) };
  });
  const sum = total(priced.map(({ rest }) => rest));
  const given = orderDiscount(lines, total(priced.map(({ off }) => off)), read);
  // The order's discount may include one on shipping, which its subtotal does not.
  const onGoods = Exact.max(Exact.min(given, sum.minus(read("paidSubtotal") ?? ZERO)), ZERO);
  const rests = priced.map(({ rest }) => dollars(rest));
  // Each line is rounded by itself, so splitting the whole price could leave one of them a cent.
  const shares = onGoods.greaterThanOrEqualTo(sum) ? rests : sharesOf(dollars(onGoods), rests);
  for (const [index, { line, ordered, full, off, rest }] of priced.entries()) {
    if (line.quantity.isZero()) continue;
    const share = shares[index] as Decimal;
    const paid = dollars(dollars(rest).minus(share).times(line.quantity).dividedBy(ordered));
    // Customs takes no goods that are worth nothing.
    const isFree = !paid.greaterThan(0);
    if (isFree) line.lineValue = listValue(line, read);
    else if (!off.isZero() || !share.isZero()) line.lineValue = paid;
    if (line.ships && (!off.isZero() || !share.isZero())) {
      order.discounts ??= new Map();
      order.discounts.set(line, { ordered, full, lineDiscount: off, share, isFree });
    }
  }
}

/** What was taken off the lines as a whole. A line that does not ship and has a negative price is such a discount. */
function orderDiscount(lines: readonly Line[], offLines: Decimal, read: AmountReader): Decimal {
  const [own, all] = [read("orderDiscount"), read("allDiscounts")];
  if (own && !own.isZero()) return own.abs();
  if (all && !all.isZero()) return all.abs().minus(offLines);
  return total(lines.flatMap(({ ships, lineValue }) => (!ships && lineValue?.isNegative() ? lineValue.abs() : [])));
}
