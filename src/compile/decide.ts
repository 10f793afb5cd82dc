import type { Label } from "../dazzle/label.js";
import type { Order, Origin } from "../orders/order.js";
import { isRecord, readOrder } from "../orders/read-order.js";
import { type Rule, testsOf } from "../rules/rule.js";
import type { RuleSet } from "../rules/rule-set.js";
import { fetchFacts } from "../rules/run/application.js";
import { findings } from "../rules/run/findings.js";
import { Precedence } from "../rules/run/precedence.js";
import type { EngineName, Run, Scope } from "../rules/scope.js";
import { after, type MaybeAsync } from "../values/maybe-async.js";
import { error, InputError, isError, messageOf, type Problem } from "../values/problem.js";
import { finishLabel } from "./finish.js";

/** `ready` has a label, `held` needs a person, and `skipped` has nothing to ship. */
export type Outcome = "ready" | "held" | "skipped";

/** All that was decided for one order by itself, and why. */
export interface Decision {
  readonly outcome: Outcome;
  readonly problems: readonly Problem[];
  readonly order: Order;
  readonly rules: RuleSet;
  readonly scope: Scope;
  /** A held order may have one too, as far as it got. */
  readonly label: Label | undefined;
  readonly fired: readonly Rule[];
  readonly precedence: Precedence;
}

export interface DecideOptions {
  readonly run: Run;
  readonly engine: EngineName;
}

/**
 * Takes one record through facts, rules, fallbacks and checks. It never throws for a bad order, and gives a promise
 * only where json-rules-engine or the application's code has to run.
 */
export function decide(
  record: unknown,
  rules: RuleSet,
  { run, engine }: DecideOptions,
  origin?: Origin,
): MaybeAsync<Decision> {
  const { order, readable } = safelyRead(record, rules, origin);
  const scope: Scope = { order, run, engine, label: undefined };
  const precedence = new Precedence(scope, rules.vocabulary);
  const { programs, batching, catalog } = rules;
  const fired: Rule[] = [];

  const conclude = (skips: readonly Problem[] = []): Decision => {
    const outcome = skips.length > 0 ? "skipped" : order.problems.some(isError) ? "held" : "ready";
    return {
      outcome,
      problems: skips.length > 0 ? skips : order.problems,
      order,
      rules,
      scope,
      label: scope.label && precedence.label,
      fired,
      precedence,
    };
  };
  const afterRules = (now: Rule[]) => {
    fired.push(...now);
    const found = findings(now, scope);
    // What is not to be shipped need not be mended; but a row that was misread may not be what it seems.
    const skips = found.filter(({ severity }) => severity === "info");
    if (skips.length > 0 && !origin?.problems?.some(isError)) return conclude(skips);
    order.problems.push(...found.filter((problem) => !skips.includes(problem)));
    precedence.enter(now);
    precedence.addUp(now);
    scope.label = precedence.label;
    return after(programs.fallbacks.fire(scope), afterFallbacks);
  };
  const afterFallbacks = (now: Rule[]) => {
    fired.push(...now);
    precedence.enter(now);
    precedence.addWaiting();
    finishLabel(precedence, order, run, rules);
    return after(programs.checks.fire(scope), afterChecks);
  };
  const afterChecks = (now: Rule[]) => {
    fired.push(...now);
    if (now.length > 0) addFindings(now, scope, precedence);
    if (!rules.extensions.facts) return conclude();
    const refs = [...batching.by, ...batching.sortBy.map(({ ref }) => ref)].filter(({ fact }) => fact.ask);
    return refs.length === 0 ? conclude() : fetchFacts(refs, scope, catalog).then(() => conclude());
  };
  const fail = (thrown: unknown) => {
    order.problems.push(...problemsOf(thrown).filter((problem) => !order.problems.includes(problem)));
    return conclude();
  };

  if (!readable) return conclude();
  try {
    const decision = after(programs.rules.fire(scope), afterRules);
    return decision instanceof Promise ? decision.catch(fail) : decision;
  } catch (thrown) {
    return fail(thrown);
  }
}

/** A check that holds a parcel for its weight or size says more than that DAZzle cannot take the figure, and replaces that. */
function addFindings(checks: readonly Rule[], scope: Scope, precedence: Precedence): void {
  const { problems } = scope.order;
  problems.push(...findings(checks, scope));
  for (const candidate of precedence.outOfRange()) {
    const tested = checks
      .filter(({ type }) => type === "hold")
      .flatMap(({ condition }) => testsOf(condition))
      .flatMap(({ left: { ref } }) => [ref.fact.name, ...(ref.fact.restsOn ?? [])]);
    const at = problems.findIndex((problem) => candidate.problems?.includes(problem));
    if (at >= 0 && tested.includes(`label.${candidate.name}`)) problems.splice(at, 1);
  }
}

// A record's getters and the application's operators are foreign code, and one bad order never stops the others.
function problemsOf(thrown: unknown): readonly Problem[] {
  if (thrown instanceof InputError) return thrown.problems;
  return [
    error("order/failed", `the order could not be decided: ${messageOf(thrown)}`, {
      help: "mend what threw, and run the order again",
    }),
  ];
}

function safelyRead(
  record: unknown,
  { reader }: RuleSet,
  origin: Origin | undefined,
): { order: Order; readable: boolean } {
  try {
    return { order: readOrder(record, reader, origin), readable: isRecord(record) };
  } catch (thrown) {
    const order = readOrder(undefined, reader, { problems: problemsOf(thrown) });
    try {
      const id = reader.mapping.order.find(({ name }) => name === "id")?.read(record, undefined);
      if (typeof id === "string") order.facts.set("id", id);
    } catch {
      // The order then goes by its place in the input.
    }
    return { order, readable: false };
  }
}
