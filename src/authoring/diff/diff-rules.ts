import { isDeepStrictEqual } from "node:util";
import type { OrderResult } from "../../compile/compile.js";
import { type CompileOptions, decideOptions } from "../../compile/decide-all.js";
import { assertRuleSet } from "../../rules/load.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { type Problem, warning } from "../../values/problem.js";
import { ruleKey, ruleRef } from "../rule-ref.js";
import { LabelChanges } from "./labels.js";
import { type DiffOrders, pairsOf } from "./pairs.js";
import { Replay } from "./replay.js";
import type { Change, OutcomeChange, ProblemChange, RulesDiff } from "./report.js";

type Difference = Omit<OutcomeChange, "orders"> | Omit<ProblemChange, "orders">;

/** Replays orders through two rule sets, and groups what changes. */
export async function diffRules(
  orders: DiffOrders,
  oldRules: RuleSet,
  newRules: RuleSet,
  options: CompileOptions = {},
): Promise<RulesDiff> {
  assertRuleSet(oldRules);
  assertRuleSet(newRules);
  // One day for both rule sets, even if midnight passes.
  const settings = { ...options, ...decideOptions(options).run };
  for (const { sources } of [oldRules, newRules]) sources.rulesFor(options.source);
  const [before, after] = [new Replay(oldRules, settings), new Replay(newRules, settings)];
  const labels = new LabelChanges();
  let position = 0;
  for await (const [asOld, asNew] of pairsOf(orders, oldRules, newRules)) {
    const [old, now] = [await before.decide(asOld), await after.decide(asNew)];
    if (old.outcome === "ready" && now.outcome === "ready") labels.compare(position, old, now);
    position++;
  }
  const [{ orders: oldOrders }, { orders: newOrders, problems: notes }] = [await before.finish(), await after.finish()];

  const groups = new Map<string, Difference & { members: number[] }>();
  for (const [index, now] of newOrders.entries()) {
    for (const [key, difference] of differencesOf(oldOrders[index] as OrderResult, now)) {
      const group = groups.get(key) ?? { ...difference, members: [] };
      groups.set(key, group);
      group.members.push(index);
    }
  }
  const bothReady = (index: number) => oldOrders[index]?.outcome === "ready" && newOrders[index]?.outcome === "ready";
  const all = [...groups.values(), ...labels.among(bothReady)];
  const changes = all
    .map(
      ({ members, ...change }): Change => ({
        ...change,
        orders: members.map((index) => newOrders[index]?.id as string),
      }),
    )
    .sort((a, b) => urgency(a) - urgency(b) || b.orders.length - a.orders.length);

  const fired = new Set([...after.fired].map(ruleKey));
  const own = newRules.rules.filter(
    ({ enabled, stage, site }) => enabled && stage !== "statuses" && !site.document.builtIn,
  );
  return {
    orders: newOrders.length,
    changed: new Set(all.flatMap(({ members }) => members)).size,
    newlyHeld: changes.reduce((sum, change) => sum + (urgency(change) === 0 ? change.orders.length : 0), 0),
    changes,
    unfired: own.filter((rule) => !fired.has(ruleKey(rule))).map(ruleRef),
    problems: [...notes, ...notReplayed(oldRules, newRules)],
  };
}

/** What differs in one order's outcome and problems, by the key of the group that it belongs in. */
function differencesOf(old: OrderResult, now: OrderResult): Map<string, Difference> {
  if (old.outcome !== now.outcome) {
    const problems = (now.outcome === "ready" ? old : now).problems.filter(({ severity }) => severity !== "warning");
    const key = JSON.stringify([old.outcome, now.outcome, [...new Set(problems.map(({ code }) => code))].sort()]);
    return new Map([[key, { kind: "outcome", from: old.outcome, to: now.outcome, problems }]]);
  }
  const only = (one: OrderResult, other: OrderResult, change: ProblemChange["change"]) =>
    one.problems
      .filter(({ code, severity }) => !other.problems.some((its) => its.code === code && its.severity === severity))
      .map(
        (problem) => [`${change} ${problem.severity} ${problem.code}`, { kind: "problem", change, problem }] as const,
      );
  return new Map([...only(now, old, "added"), ...only(old, now, "removed")]);
}

function urgency(change: Change): number {
  return ["held", "skipped", "ready", "option", "problem"].indexOf(change.kind === "outcome" ? change.to : change.kind);
}

function notReplayed(oldRules: RuleSet, newRules: RuleSet): Problem[] {
  const aspects: [string, string, (rules: RuleSet) => unknown][] = [
    [
      "batching",
      "compile with each rule set to compare the files",
      ({ batching: { by, sortBy, maxPackages } }) => [
        by.map(({ key }) => key),
        sortBy.map(({ ref, descending }) => [ref.key, descending]),
        maxPackages,
      ],
    ],
    [
      "dazzle",
      "compile with each rule set to compare the files",
      (rules) => [rules.vocabulary.version, rules.folders.resultsFolder],
    ],
    [
      "statuses",
      "try them in tests that have a `result`",
      ({ layers, programs }) => [
        layers.flat().flatMap(({ sections }) => sections.statuses ?? []),
        programs.statuses.rules.length,
      ],
    ],
  ];
  return aspects
    .filter(([, , read]) => !isDeepStrictEqual(read(oldRules), read(newRules)))
    .map(([key, help]) =>
      warning("diff/not-replayed", `\`${key}\` differs too, in a way that this does not show`, { help }),
    );
}
