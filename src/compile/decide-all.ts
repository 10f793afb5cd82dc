import { FileRecord, type Origin } from "../orders/order.js";
import { assertRuleSet } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { type EngineName, today } from "../rules/scope.js";
import { graphQlOf } from "../rules/sources/source.js";
import { decide } from "./decide.js";
import { type DecidedOrder, decidedOrder } from "./decided-order.js";
import type { DecideOptions, Decision } from "./decision.js";
import { holdRepeat } from "./repeats.js";

export type Records<T = unknown> = Iterable<T> | AsyncIterable<T>;

export interface CompileOptions {
  /** Buy real postage. Without it, every batch is a test. */
  readonly live?: boolean;
  /** The fact `run.date`, as `2026-12-20`; today if absent. */
  readonly date?: string;
  /** `reference` has json-rules-engine evaluate every rule. The results are the same, only slower. */
  readonly engine?: EngineName;
  /** The order system that the records are from, or the path of a source file; recognised if absent. */
  readonly source?: string;
  /** False lets go of each record once it is decided, which saves memory; results then have no `record`. */
  readonly keepRecords?: boolean;
  /** @internal Sees each order's whole decision, in input order, before most of it is let go. */
  readonly onDecision?: (decision: Decision, order: DecidedOrder) => void;
}

export function decideOptions({ live = false, date = today(), engine = "fast" }: CompileOptions): DecideOptions {
  // Text such as "false" is truthy, and would spend money.
  if (typeof live !== "boolean") throw new TypeError("`live` is true or false");
  if (!/^\d{4}-\d\d-\d\d$/.test(date)) throw new TypeError("`date` is written as 2026-12-20");
  if (engine !== "fast" && engine !== "reference") throw new TypeError('`engine` is "fast" or "reference"');
  return { run: { live, date }, engine };
}

/** Decides every order, one after another. */
export async function decideAll(
  records: Records,
  rules: RuleSet,
  options: CompileOptions = {},
): Promise<DecidedOrder[]> {
  assertRuleSet(rules);
  const settings = decideOptions(options);
  const { sources } = rules;
  const usual = options.source === undefined ? rules : sources.rulesFor(options.source);
  const recognises = options.source === undefined && rules === sources.loaded && sources.recognises;
  if (
    typeof records !== "object" ||
    records === null ||
    !(Symbol.iterator in records || Symbol.asyncIterator in records)
  )
    throw new TypeError("`orders` is a list or another iterable of records; put a single order in [ ]");
  const graphQl = graphQlOf(usual.source);
  const orders: DecidedOrder[] = [];
  const firstById = new Map<string, DecidedOrder>();

  function sourceOf(record: unknown, origin: Origin | undefined): string | undefined {
    if (!origin) return recognises ? sources.ofRecord(record) : graphQl && sources.ofRecord(record, [graphQl]);
    // `shopify` also covers `shopify-csv` and `shopify-graphql`.
    return origin.source?.startsWith(`${usual.source}-`) ? origin.source : (options.source ?? origin.source);
  }

  async function take(given: unknown): Promise<void> {
    const { record, origin } = given instanceof FileRecord ? given : { record: given, origin: undefined };
    const source = sourceOf(record, origin);
    const decision = await decide(record, source === undefined ? usual : sources.rulesFor(source), settings, origin);
    const id = decision.order.facts.get("id") as string | undefined;
    const kept = options.keepRecords === false ? undefined : record;
    const order = decidedOrder(decision, id ?? `(record ${orders.length + 1})`, kept);
    const first = id === undefined ? undefined : firstById.get(id);
    if (first) holdRepeat(first, order);
    else if (id !== undefined) firstById.set(id, order);
    orders.push(order);
    options.onDecision?.(decision, order);
  }

  if (Symbol.iterator in records) for (const given of records) await take(given);
  else for await (const given of records) await take(given);
  return orders;
}
