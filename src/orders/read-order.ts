import { error, quote } from "../values/problem.js";
import { ShapedMap } from "../values/shaped-map.js";
import type { Rates } from "./currency.js";
import { addDestination, missing } from "./destination.js";
import type { FactValue } from "./facts.js";
import type { Mapping } from "./fields/mapping.js";
import type { Order, Origin } from "./order.js";
import type { ProductLookup } from "./products.js";
import { markInvalid, readField } from "./read-fields.js";
import { readItems } from "./read-items.js";
import { TableRow } from "./table/columns.js";
import { addTotals } from "./totals.js";

/** The part of a rule set that turns records into facts. */
export interface OrderReader {
  readonly mapping: Mapping;
  readonly products: ProductLookup;
  readonly rates: Rates;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A record's facts. It never throws for bad data: what is wrong is in the order's `problems` and `faults`. */
export function readOrder(record: unknown, { mapping, products, rates }: OrderReader, origin: Origin = {}): Order {
  const order: Order = {
    record,
    facts: new ShapedMap<FactValue>(),
    items: [],
    problems: [...(origin.problems ?? [])],
    unknownFacts: new Map(),
  };
  if (!isRecord(record)) {
    const help = "give each order as an object with an id, a recipient and an address";
    if (order.problems.length === 0)
      order.problems.push(error("order/not-an-order", `${quote(record)} is not an order`, { help }));
    return order;
  }
  const { facts } = order;
  const reading = { order, mark: origin.decimalMark, rates };
  for (const field of mapping.order) {
    const value = readField(field, record, reading);
    if (value !== undefined) facts.set(field.name, field.name === "currency" ? String(value).toUpperCase() : value);
  }
  const id = facts.get("id");
  if (id === undefined) missing(order, "id", "id");
  else if (!facts.has("reference")) facts.set("reference", id);
  if (record instanceof TableRow && record.unclearWeight) markInvalid(order, "weight", record.unclearWeight);
  addTotals(order, readItems(mapping, products, reading));
  addDestination(order);
  // A fact that is in doubt has no value, so that nothing can be decided on it unnoticed.
  for (const fact of order.unknownFacts.keys()) facts.delete(fact);
  return order;
}
