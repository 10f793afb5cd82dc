import { decide } from "../../compile/decide.js";
import { decideOptions } from "../../compile/decide-all.js";
import type { Decision } from "../../compile/decision.js";
import { keptFacts } from "../../compile/kept-facts.js";
import { readResult } from "../../dazzle/output/result.js";
import type { Rule } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import type { EngineName } from "../../rules/scope.js";
import { packageStatus, type State } from "../../status/status.js";
import { makeUpdate, statusScope, type Update } from "../../status/update.js";
import type { MaybeAsync } from "../../values/maybe-async.js";
import type { Problem } from "../../values/problem.js";
import type { TestCase } from "./cases.js";
import type { TestFailure } from "./report.js";

/** What the rules made of a test's order and, if it got as far, of its result. */
export interface Observed {
  readonly decision: Decision;
  readonly problems: readonly Problem[];
  readonly fired: readonly Rule[];
  readonly state?: State;
  readonly update?: Update;
}

/** Compares one thing that a test expects with what was observed. */
export type Expectation = (observed: Observed) => MaybeAsync<TestFailure[]>;

export async function observe(test: TestCase, rules: RuleSet, engine: EngineName | undefined): Promise<Observed> {
  const { order = {}, result, live = result !== undefined, date } = test;
  const settings = decideOptions({ live, date, engine });
  const decision = await decide(order, rules, settings);
  const { outcome, problems, fired, label, scope } = decision;
  if (!result || outcome !== "ready") return { decision, problems, fired };

  const { location } = test.site;
  const fields = new Map(Object.entries(result).map(([name, value]) => [name.toLowerCase(), String(value ?? "")]));
  const isTest = label?.get("DAZzle.Test") === "YES";
  const echoed = { id: 1, fields, location, ...readResult(fields, location) };
  const status = packageStatus(echoed, { root: new Map(), simulated: false, packages: [echoed] }, isTest);
  // The status rules see only what a manifest would have kept.
  const kept = { id: String(decision.order.facts.get("id")), facts: keptFacts(rules, scope) };
  const run = { live: !isTest, date: settings.run.date };
  const made = await makeUpdate(rules, { ...statusScope(status, kept, run.live, order), run, engine: settings.engine });
  return {
    decision,
    problems: [...problems, ...status.problems, ...made.problems],
    fired: [...fired, ...made.fired],
    state: status.state,
    update: made.update,
  };
}
