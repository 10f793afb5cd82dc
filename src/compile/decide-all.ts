import { fileKey, fileOptions, type Label } from "../dazzle/label.js";
import { FileRecord, type Origin } from "../orders/order.js";
import { located } from "../orders/table/locate.js";
import { comparable } from "../rules/comparable.js";
import { type FactRef, readRef, whyUnknown } from "../rules/fact.js";
import { assertRuleSet } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { shown } from "../rules/run/values.js";
import { type EngineName, today } from "../rules/scope.js";
import { remembered } from "../values/lazy.js";
import { after } from "../values/maybe-async.js";
import { error, Fault, formatLocation, type Location, type Problem } from "../values/problem.js";
import { decide } from "./decide.js";
import type { DecideOptions, Decision, Outcome } from "./decision.js";
import { keptFacts } from "./kept-facts.js";
import { type MissingWeight, unweighedItems } from "./missing-weights.js";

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
  readonly onDecision?: (decision: Decision, entry: DecidedOrder) => void;
}

/** What is kept of a decision until all orders are in: little enough for a year of them. */
export interface DecidedOrder {
  readonly id: string;
  outcome: Outcome;
  problems: readonly Problem[];
  readonly location: Location | undefined;
  readonly source: string | undefined;
  readonly record: unknown;
  /** Warnings about its file, and the products for whose lack of a weight it is held. */
  readonly notes?: readonly Problem[];
  readonly unweighed?: readonly MissingWeight[];
  /** The rest is there only for an order that was ready when it was decided. */
  readonly label: Label | undefined;
  /** The same text for orders that may share a file, and the values of the `sortBy` facts. */
  readonly group: string;
  readonly sortKeys: readonly unknown[];
  readonly facts: Record<string, unknown> | undefined;
}

const sharedText = remembered((text) => text, 1000);

const NONE: readonly never[] = Object.freeze([]);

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
  const entries: DecidedOrder[] = [];
  const seen = new Map<string, DecidedOrder>();

  const take = (given: unknown) => {
    const { record, origin } = given instanceof FileRecord ? given : { record: given, origin: undefined };
    const source = origin ? (options.source ?? origin.source) : recognises ? sources.ofRecord(record) : undefined;
    return after(
      decide(record, source === undefined ? usual : sources.rulesFor(source), settings, origin),
      (decision) => {
        const id = decision.order.facts.get("id") as string | undefined;
        const entry = entryOf(
          decision,
          id ?? `(record ${entries.length + 1})`,
          origin,
          options.keepRecords === false ? undefined : record,
        );
        const first = id === undefined ? undefined : seen.get(id);
        if (first?.outcome === "ready" && entry.outcome === "skipped") hold(first, overtaken(entry));
        if (first) hold(entry, duplicate(first));
        else if (id !== undefined) seen.set(id, entry);
        entries.push(entry);
        options.onDecision?.(decision, entry);
      },
    );
  };

  if (typeof records === "object" && records !== null && Symbol.iterator in records) {
    for (const given of records) {
      const pending = take(given);
      if (pending) await pending;
    }
  } else if (typeof records === "object" && records !== null && Symbol.asyncIterator in records) {
    for await (const given of records) await take(given);
  } else throw new TypeError("`orders` is a list or another iterable of records; put a single order in [ ]");
  return entries;
}

export function hold(entry: DecidedOrder, problem: Problem): void {
  entry.problems = [...(entry.outcome === "skipped" ? [] : entry.problems), problem];
  entry.outcome = "held";
}

export function duplicate({ id, location }: Pick<DecidedOrder, "id" | "location">): Problem {
  const where = location?.line === undefined ? "" : `, at ${formatLocation(location)}`;
  const help = "remove the repeat, or give a second parcel an id of its own";
  return error("order/duplicate", `an order with the id ${id} came earlier${where}`, { field: "id", help });
}

/** Of two exports that overlap, one may know that the order has since been cancelled or shipped. */
function overtaken({ location, problems }: DecidedOrder): Problem {
  const where = location ? `, in ${formatLocation(location)},` : "";
  const message = `the order comes again${where} with nothing to ship: ${problems[0]?.message}`;
  return error("order/duplicate", message, { field: "id", help: "give only the newer export" });
}

function entryOf(decision: Decision, id: string, origin: Origin | undefined, record: unknown): DecidedOrder {
  const { outcome, problems, rules, scope, order } = decision;
  const { by, sortBy } = rules.batching;
  const ready = outcome === "ready";
  const label = ready ? decision.precedence.label : undefined;
  const key = (ref: FactRef) => {
    const value = whyUnknown(ref.fact, scope) ? undefined : readRef(ref, scope);
    const typed = comparable(
      value,
      ref.fact.kind !== "any" ? ref.fact.kind : typeof value === "number" ? "number" : "text",
    );
    return typed instanceof Fault ? shown(value) : typed;
  };
  return {
    id,
    outcome,
    problems: problems.length > 0 ? problems.map((each) => located(each, order.record, rules.reader.mapping)) : NONE,
    location: origin?.location,
    source: rules.source,
    record,
    notes: origin?.notes,
    unweighed: outcome === "held" ? unweighedItems(order) : undefined,
    label,
    group: label
      ? sharedText(fileKey(label, fileOptions(rules.vocabulary)) + by.map((ref) => groupText(key(ref))).join(""))
      : "",
    sortKeys: ready && sortBy.length > 0 ? sortBy.map(({ ref }) => key(ref)) : NONE,
    facts: ready ? keptFacts(rules, scope) : undefined,
  };
}

/** With its length first, so that no two lists of values run together into the same text. */
function groupText(value: unknown): string {
  const text = typeof value === "string" ? value : (JSON.stringify(value) ?? "");
  return `${text.length}:${text}`;
}
