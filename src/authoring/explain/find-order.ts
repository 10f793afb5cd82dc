import { type CompileOptions, decideAll, type Records } from "../../compile/decide-all.js";
import type { DecidedOrder } from "../../compile/decided-order.js";
import type { Decision } from "../../compile/decision.js";
import { FileRecord, type Origin } from "../../orders/order.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { error, InputError, quote } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";

export interface FoundOrder {
  readonly decision: Decision;
  readonly decided: DecidedOrder;
  readonly origin: Origin | undefined;
  /** Every order, since the others decide which file this one is in, and can cause it to be held. */
  readonly allDecided: readonly DecidedOrder[];
}

/** Decides all orders, and keeps the whole decision of the first with this id or, failing that, this reference. */
export async function findOrder(
  orders: Records,
  rules: RuleSet,
  id: string,
  options: CompileOptions,
): Promise<FoundOrder> {
  const wanted = String(id).trim();
  const found: { id?: Omit<FoundOrder, "allDecided">; reference?: Omit<FoundOrder, "allDecided"> } = {};
  let origin: Origin | undefined;
  async function* recordsNotingOrigin() {
    for await (const given of orders) {
      origin = given instanceof FileRecord ? given.origin : undefined;
      yield given;
    }
  }
  const allDecided = await decideAll(recordsNotingOrigin(), rules, {
    ...options,
    keepRecords: false,
    onDecision(decision, decided) {
      if (decided.id === wanted) found.id ??= { decision, decided, origin };
      else if (withoutHash(decision.order.facts.get("reference")) === withoutHash(wanted))
        found.reference ??= { decision, decided, origin };
    },
  });
  const match = found.id ?? found.reference;
  if (match) return { ...match, allDecided };
  const ids = allDecided.map((decided) => decided.id);
  const help = suggest(wanted, ids, `the first ids are ${ids.slice(0, 5).join(", ")}`);
  throw new InputError(error("unknown-order", `no order has the id or reference ${quote(wanted)}`, { help }));
}

// A shell takes an unquoted #1001 for a comment, so people leave the # off.
function withoutHash(reference: unknown): string | undefined {
  return typeof reference === "string" ? reference.replace(/^#/, "").toLowerCase() : undefined;
}
