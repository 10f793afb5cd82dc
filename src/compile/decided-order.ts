import { fileKey, fileOptions, hasCustomsForm, type Label, type LabelOptions } from "../dazzle/label.js";
import { located } from "../orders/table/locate.js";
import type { SharedWeight } from "../orders/variations.js";
import { comparable } from "../rules/comparable.js";
import { type FactRef, readRef, whyUnknown } from "../rules/fact.js";
import { shown } from "../rules/run/values.js";
import { Fault, type Location, type Problem } from "../values/problem.js";
import type { Decision, Outcome } from "./decision.js";
import { keptFacts } from "./kept-facts.js";
import { type SoldProduct, unweighedItems } from "./missing-weights.js";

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
  readonly unweighed?: readonly SoldProduct[];
  readonly sharedWeights?: readonly SharedWeight[];
  /** The rest is there only for an order that was ready when it was decided. */
  readonly options: LabelOptions | undefined;
  /** The same text for orders that may share a file, and the values of the `sortBy` facts. */
  readonly group: string;
  readonly sortKeys: readonly unknown[];
  readonly facts: Record<string, unknown> | undefined;
}

const NONE: readonly never[] = Object.freeze([]);

export function decidedOrder(decision: Decision, id: string, record: unknown): DecidedOrder {
  const { outcome, problems, rules, scope, order, origin } = decision;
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
    sharedWeights: order.sharedWeights,
    options: label && Object.fromEntries(label),
    group: label
      ? JSON.stringify([fileKey(label, fileOptions(rules.vocabulary)), hasCustomsForm(label), ...by.map(key)])
      : "",
    sortKeys: ready && sortBy.length > 0 ? sortBy.map(({ ref }) => key(ref)) : NONE,
    facts: ready ? keptFacts(rules, scope) : undefined,
  };
}

export function hold(order: DecidedOrder, problem: Problem): void {
  order.problems = [...(order.outcome === "skipped" ? [] : order.problems), problem];
  order.outcome = "held";
}

export type ReadyOrder = DecidedOrder & { readonly options: LabelOptions };

export function isReady(order: DecidedOrder): order is ReadyOrder {
  return order.outcome === "ready";
}

export function labelOf({ options = {} }: DecidedOrder): Label {
  return new Map(Object.entries(options));
}
