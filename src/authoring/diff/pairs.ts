import { isDeepStrictEqual } from "node:util";
import type { Records } from "../../compile/decide-all.js";
import { FileRecord } from "../../orders/order.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { error, InputError } from "../../values/problem.js";

/** Records, or a function that reads them for a rule set, such as `(rules) => readOrders(files, rules)`. */
export type DiffOrders = Records | ((rules: RuleSet) => Records);

const INPUT_SECTIONS = ["source", "system", "records", "joins", "fields"] as const;

function readAlike(...sets: [RuleSet, RuleSet]): boolean {
  const [old, now] = sets.map(({ layers }) =>
    INPUT_SECTIONS.map((key) =>
      layers.flat().flatMap(({ document, sections }) => {
        const value = sections[key];
        // A join's file is found from its rule file's folder.
        return value === undefined ? [] : [[value, key === "joins" && document.folder]];
      }),
    ),
  );
  return isDeepStrictEqual(old, now);
}

/** @internal Each order as the old rules read it and as the new do. It is read once, unless they read differently. */
export async function* pairsOf(
  orders: DiffOrders,
  oldRules: RuleSet,
  newRules: RuleSet,
): AsyncGenerator<[unknown, unknown]> {
  if (typeof orders !== "function" || readAlike(oldRules, newRules)) {
    for await (const record of typeof orders === "function" ? orders(newRules) : orders) yield [record, record];
    return;
  }
  const oldOrders = (async function* () {
    yield* orders(oldRules);
  })();
  try {
    for await (const now of orders(newRules)) {
      const { done, value: old } = await oldOrders.next();
      if (done || !isDeepStrictEqual(locationOf(old), locationOf(now))) throw unpaired(now);
      yield [old, now];
    }
    const { done, value: extra } = await oldOrders.next();
    if (!done) throw unpaired(extra);
  } finally {
    await oldOrders.return();
  }
}

function locationOf(record: unknown) {
  return record instanceof FileRecord ? record.origin.location : undefined;
}

function unpaired(record: unknown): InputError {
  return new InputError(
    error("diff/other-orders", "the two rule sets divide the file into different orders, from here on", {
      location: locationOf(record),
      help: "give both the same `id` field and `records`, and compare the rest",
    }),
  );
}
