import type { DecisionExplanation, OptionExplanation } from "../authoring/explain/decision.js";
import type { DecidedOrder } from "../compile/decided-order.js";
import type { Decision } from "../compile/decision.js";
import { formatLocation } from "../values/problem.js";
import type { OptionRow, OrderDetail, OrderRow } from "./data.js";

const SEARCHED = ["reference", "to.company", "to.address1", "to.address2", "to.email", "to.country", "tags"];

/** What the list shows of an order, and what a search looks through. */
export function describeOrder({ order: { facts, items } }: Decision): Pick<OrderRow, "name" | "place" | "words"> {
  const text = (...names: string[]) => names.flatMap((name) => facts.get(name) ?? []).join(" ");
  return {
    name: text("to.name") || text("to.company"),
    place: [text("to.city"), text("to.state", "to.postalCode"), text("to.countryName")].filter(Boolean).join(", "),
    words: [text(...SEARCHED), ...items.flatMap(({ sku, description }) => [sku, description])].join(" "),
  };
}

export function detailOf(
  decision: Decision,
  { options }: DecisionExplanation,
  { location }: DecidedOrder,
): OrderDetail {
  return {
    from: location && formatLocation(location),
    items: decision.order.items.map(({ quantity, description = "", sku = "" }) => [
      quantity.toFixed(),
      description,
      sku,
    ]),
    options: options.map(optionRow),
  };
}

function optionRow({ name, value, rule, beat, added }: OptionExplanation): OptionRow {
  return {
    name,
    value,
    rule: rule?.name ?? null,
    beat: beat.length > 0 ? beat.map((loser) => ({ ...loser, rule: loser.rule.name })) : undefined,
    added: added.length > 0 ? added.map((addition) => ({ ...addition, rule: addition.rule.name })) : undefined,
  };
}
