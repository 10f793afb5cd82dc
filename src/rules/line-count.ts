import type { Decimal } from "decimal.js";
import type { Item } from "../orders/order.js";
import { ZERO } from "../values/number.js";
import { Fault } from "../values/problem.js";
import { comparable } from "./comparable.js";
import type { FactRef } from "./fact.js";
import type { Test } from "./rule.js";

export const ITEMS = "items.";

/** Whether one line passes tests of `items.…`, as an order of only that line would. */
export function linePasses(line: Readonly<Record<string, unknown>>, tests: readonly Test[]): boolean {
  return tests.every(({ left, compare, constant }) => {
    const values = comparable([line[left.ref.fact.name.slice(ITEMS.length)]].flat(), left.as);
    return compare(values instanceof Fault ? undefined : values, constant);
  });
}

function unitsIn(items: readonly Item[], tests: readonly Test[]): Decimal {
  return items.reduce((units, item) => (linePasses(item, tests) ? units.plus(item.quantity) : units), ZERO);
}

/** `itemCount` over only the lines that pass `tests`. It is unknown if any fact that they compare is. */
export function lineCount({ fact }: FactRef, tests: readonly Test[], where: Record<string, unknown>): FactRef {
  const compared = tests.filter(({ left }) => left.as !== "presence").map(({ left }) => left.ref.fact.name);
  return {
    fact: {
      ...fact,
      restsOn: compared,
      read: (scope) => (fact.read(scope) === undefined ? undefined : unitsIn(scope.order.items, tests)),
    },
    where,
    key: `${fact.name} where ${JSON.stringify(where)}`,
  };
}
