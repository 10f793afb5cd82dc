// An order that comes twice in one run gets one label at most.
import { error, formatLocation, type Problem } from "../values/problem.js";
import { type DecidedOrder, hold } from "./decided-order.js";
import { repeatsAmong } from "./same-order.js";

/** `repeat` has the id of `first`. */
export function holdRepeat(first: DecidedOrder, repeat: DecidedOrder): void {
  if (first.outcome === "ready" && repeat.outcome === "skipped") hold(first, closedSince(repeat));
  hold(repeat, duplicate(first));
}

/** One system's two kinds of export may give one order two ids. */
export function holdRepeatsUnderOtherIds(orders: readonly DecidedOrder[]): void {
  if (orders.every(({ source }) => source === orders[0]?.source)) return;
  for (const [repeat, { order, source }] of repeatsAmong(orders)) {
    const message = `it has the number and recipient of order ${order}${source ? ` from ${source}` : ""}`;
    hold(repeat, error("order/duplicate", message, { field: "id", help: "give only one kind of export" }));
  }
}

export function duplicate({ id, location }: Pick<DecidedOrder, "id" | "location">): Problem {
  const where = location?.line === undefined ? "" : `, at ${formatLocation(location)}`;
  const help = "remove the repeat, or give a second parcel an id of its own";
  return error("order/duplicate", `an order with the id ${id} came earlier${where}`, { field: "id", help });
}

/** Of two exports that overlap, one may know that the order has since been cancelled or shipped. */
function closedSince({ location, problems }: DecidedOrder): Problem {
  const where = location ? `, in ${formatLocation(location)},` : "";
  const message = `the order comes again${where} with nothing to ship: ${problems[0]?.message}`;
  return error("order/duplicate", message, { field: "id", help: "give only the newer export" });
}
