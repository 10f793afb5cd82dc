// The way of one order, from its record to a checked label. compile.ts then puts the labels into batches.
import { type Origin, problemsThrown } from "../orders/order.js";
import { readOrder } from "../orders/read-order.js";
import type { RuleSet } from "../rules/rule-set.js";
import { fetchFacts } from "../rules/run/application.js";
import { problemsFrom } from "../rules/run/problems.js";
import { isRecord } from "../values/is-record.js";
import { after, type MaybeAsync } from "../values/maybe-async.js";
import { isError } from "../values/problem.js";
import { addCheckProblems } from "./check-problems.js";
import { type DecideOptions, Decision } from "./decision.js";
import { finishLabel } from "./finish.js";
import { compareOwnSize } from "./own-size.js";

/** A step gives a promise only if json-rules-engine or the application's code has to run. */
type Step = (decision: Decision) => MaybeAsync<void>;

const STEPS: readonly Step[] = [applyRules, applyFallbacks, compareOwnSize, finishLabel, runChecks, fetchBatchingFacts];

/** Reads a record's facts, and takes the order through the steps. A bad order is held, never thrown. */
export function decide(record: unknown, rules: RuleSet, options: DecideOptions, origin?: Origin): MaybeAsync<Decision> {
  const order = readOrder(record, rules.reader, origin);
  const decision = new Decision(order, rules, options, origin);
  return isRecord(order.record) ? takeSteps(decision, 0) : decision;
}

/** The rules skip the order, or else hold it, warn of it and give its options. */
function applyRules(decision: Decision): MaybeAsync<void> {
  const { order, origin, precedence, scope } = decision;
  return after(decision.fire("rules"), (fired) => {
    const problems = problemsFrom(fired, scope);
    const skips = [...order.problems, ...problems].filter(({ severity }) => severity === "info");
    // A skipped order needs no mending. But a row that was misread may only seem to be skipped.
    if (skips.length > 0 && !origin?.problems?.some(isError)) return decision.skip(skips);
    const others = [...order.problems.splice(0), ...problems].filter((problem) => !skips.includes(problem));
    order.problems.push(...others);
    precedence.setOptions(fired);
    precedence.addAmounts(fired);
    scope.label = precedence.label;
  });
}

/** The fallbacks see the label so far, and give the options that it still lacks. */
function applyFallbacks(decision: Decision): MaybeAsync<void> {
  return after(decision.fire("fallbacks"), (fired) => {
    decision.precedence.setOptions(fired);
    decision.precedence.addWaitingAmounts();
  });
}

/** The checks see the finished label, and hold the order or warn of it. */
function runChecks(decision: Decision): MaybeAsync<void> {
  return after(decision.fire("checks"), (fired) => addCheckProblems(decision, fired));
}

/** Batching may group or sort by the application's own facts, which have to be asked for. */
function fetchBatchingFacts({ rules: { batching, catalog, extensions }, scope }: Decision): MaybeAsync<void> {
  if (!extensions.facts) return;
  const refs = [...batching.by, ...batching.sortBy.map(({ ref }) => ref)].filter(({ fact }) => fact.ask);
  if (refs.length > 0) return fetchFacts(refs, scope, catalog);
}

function takeSteps(decision: Decision, index: number): MaybeAsync<Decision> {
  const step = STEPS[index];
  if (!step || decision.outcome === "skipped") return decision;
  // The application's getters, facts and operators may throw, and one bad order never stops the others.
  const fail = (thrown: unknown) => {
    for (const problem of problemsThrown(thrown)) decision.note(problem);
    return decision;
  };
  try {
    const pending = step(decision);
    return pending ? pending.then(() => takeSteps(decision, index + 1), fail) : takeSteps(decision, index + 1);
  } catch (thrown) {
    return fail(thrown);
  }
}
