import { type CompileOptions, type DecidedOrder, decideAll, type Records } from "../../compile/decide-all.js";
import type { Decision } from "../../compile/decision.js";
import { FileRecord, type Origin } from "../../orders/order.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { error, InputError, quote } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";

export interface Found {
  readonly decision: Decision;
  readonly entry: DecidedOrder;
  readonly origin: Origin | undefined;
  /** Every order, since its neighbours settle an order's file, and can hold it. */
  readonly entries: readonly DecidedOrder[];
}

/** Decides all orders, and keeps the whole decision of the first with this id or, failing that, this reference. */
export async function findOrder(orders: Records, rules: RuleSet, id: string, options: CompileOptions): Promise<Found> {
  const wanted = String(id).trim();
  const found: { id?: Omit<Found, "entries">; reference?: Omit<Found, "entries"> } = {};
  let origin: Origin | undefined;
  async function* noted() {
    for await (const given of orders) {
      origin = given instanceof FileRecord ? given.origin : undefined;
      yield given;
    }
  }
  const entries = await decideAll(noted(), rules, {
    ...options,
    keepRecords: false,
    onDecision(decision, entry) {
      if (entry.id === wanted) found.id ??= { decision, entry, origin };
      else if (bare(decision.order.facts.get("reference")) === bare(wanted))
        found.reference ??= { decision, entry, origin };
    },
  });
  const match = found.id ?? found.reference;
  if (match) return { ...match, entries };
  const ids = entries.map((entry) => entry.id);
  const help = suggest(wanted, ids, `the first ids are ${ids.slice(0, 5).join(", ")}`);
  throw new InputError(error("unknown-order", `no order has the id or reference ${quote(wanted)}`, { help }));
}

// A shell takes an unquoted #1001 for a comment, so people leave the # off.
function bare(reference: unknown): string | undefined {
  return typeof reference === "string" ? reference.replace(/^#/, "").toLowerCase() : undefined;
}
