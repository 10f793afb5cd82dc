import type { Condition, Rule } from "../../../rules/rule.js";
import { tied } from "../../../rules/run/precedence.js";
import { error, quote } from "../../../values/problem.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import { type Assignment, beats } from "../assignments.js";
import { type Confirm, type ConfirmedExample, ExampleFinder } from "../example/finder.js";
import type { Finding } from "../finding.js";
import { type Formula, not } from "../logic/formula.js";
import { RulePairs } from "./rule-pairs.js";
import { differ, optionTie, type Tie, updateTie } from "./ties.js";
import { locationOf, mentionRule } from "./wording.js";

/** The first conflicts get an example that shows only their two rules. Later examples each show as many as they can. */
const MAX_SIMPLE_EXAMPLES = 50;

/**
 * Two rules conflict if they are of equal rank, give one option different values, and both fire for an order that no
 * stronger rule settles or skips. Pairs that the `earlier` findings have are left out.
 */
export function findConflicts(analysis: Analysis, earlier: readonly Finding[], maxConflicts: number): Finding[] {
  const finder = new ConflictFinder(analysis, earlier, maxConflicts - earlier.length);
  for (const [name, assignments] of [...analysis.options, ...analysis.updates]) {
    for (const peers of groupByRank(assignments)) finder.searchRank(name, peers, assignments);
  }
  return finder.findings;
}

/** The user's assignments, which come strongest first, in groups of equal rank. */
function groupByRank(assignments: readonly Assignment[]): Assignment[][] {
  const groups: Assignment[][] = [];
  for (const assignment of assignments.filter(({ rule }) => isUserWritten(rule))) {
    if (!tied(groups.at(-1)?.[0]?.rule, assignment.rule)) groups.push([]);
    groups.at(-1)?.push(assignment);
  }
  return groups;
}

class ConflictFinder {
  readonly findings: Finding[] = [];
  readonly #examples: ExampleFinder;
  readonly #reported: RulePairs;

  constructor(
    private readonly analysis: Analysis,
    earlier: readonly Finding[],
    private readonly maxFindings: number,
  ) {
    this.#examples = new ExampleFinder(analysis, ["rules", "fallbacks", "statuses"]);
    this.#reported = new RulePairs(analysis.userRules, earlier);
  }

  /** Tries each pair of `peers`, which are of one rank among `all` the assignments to the option `name`. */
  searchRank(name: string, peers: readonly Assignment[], all: readonly Assignment[]): void {
    const { invariants, budget, skips, model } = this.analysis;
    const formula = (condition: Condition) => model.formula(condition, "example");
    const applies = ({ when }: Assignment) => formula(when);
    const first = peers[0] as Assignment;
    if (peers.every(({ valueKey }) => valueKey === first.valueKey)) return;
    const stronger = all.filter((other) => beats(other, first));
    const notOverruled = [...stronger.map(applies), ...skips.map(({ condition }) => formula(condition))].map(not);
    const search = this.analysis.search("example");

    for (const [index, a] of peers.entries()) {
      // First the search, which is cheap: can both rules fire, while nothing overrules them?
      const mayConflict = (b: Assignment) => b.valueKey !== a.valueKey && !this.#reported.has(a.rule, b.rule);
      const rivals = peers.slice(index + 1).filter((b) => mayConflict(b) && search.allows([applies(a), applies(b)]));
      if (rivals.length === 0 || !search.allows([applies(a), ...notOverruled, ...invariants])) continue;
      // A stronger rule that cannot fire together with `a` needs no goal.
      const relevant = notOverruled.filter((goal) => search.allows([applies(a), not(goal)]));
      for (const b of rivals) {
        const goals: Formula[] = [applies(a), applies(b), ...relevant];
        if (!mayConflict(b) || !search.allows([...goals, ...invariants])) continue;
        if (this.findings.length >= this.maxFindings || budget.steps < 0) {
          budget.exceeded = true;
          return;
        }
        // Then an order that meets those goals, run through the real rules.
        const confirm = confirmConflict(name, a.rule, b.rule);
        const noOthers = () => peers.filter((peer) => peer !== a && peer !== b).map((peer) => not(applies(peer)));
        const preferred =
          this.findings.length < MAX_SIMPLE_EXAMPLES
            ? this.#examples.find([...goals, ...noOthers()], confirm)
            : this.#examples.find(goals, confirm, rivals.filter(mayConflict).map(applies));
        const confirmed = preferred ?? this.#examples.find(goals, confirm);
        if (confirmed) this.#report(name, a.rule, b.rule, confirmed);
      }
    }
  }

  #report(name: string, a: Rule, b: Rule, { example, status, evidence: tie }: ConfirmedExample<Tie>): void {
    // The finding points at the later of the two, which is the likelier to be new.
    const { userRules } = this.analysis;
    const [late, early] = userRules.indexOf(a) > userRules.indexOf(b) ? [a, b] : [b, a];
    const pairs: [string, string][] = [];
    const addPair = (one: Rule, other: Rule) => {
      if (this.#reported.addIfNew(one, other)) pairs.push([one.name, other.name]);
    };
    addPair(late, early);
    // The example may show further pairs, which then need no example of their own.
    const values = [...tie];
    for (const [index, [rule, value]] of values.entries()) {
      for (const [other, otherValue] of values.slice(0, index)) if (differ(value, otherValue)) addPair(rule, other);
    }
    const isUpdate = late.stage === "statuses";
    const message =
      `rule "${late.name}" gives ${name} ${quote(tie.get(late))}, and ${mentionRule(early, late)} gives ${quote(tie.get(early))}; ` +
      `they are of equal rank, so ${isUpdate ? "the update would lack it" : "an order that meets both would be held"}`;
    const help = "give one of them a higher `priority`, or make their conditions exclude each other";
    this.findings.push({
      ...error("check/conflict", message, { help, field: name, location: locationOf(late) }),
      rules: [late.name, early.name],
      example: isUpdate ? { ...example, status: JSON.parse(JSON.stringify(status)) } : example,
      pairs,
    });
  }
}

/** Accepts a run in which both rules tied for the option, with different values. */
function confirmConflict(name: string, a: Rule, b: Rule): Confirm<Tie> {
  const tieOf = a.stage === "statuses" ? updateTie : optionTie;
  return (decision, status) => {
    const tie = tieOf(name, decision, status);
    return tie?.has(a) && tie.has(b) && differ(tie.get(a), tie.get(b)) ? tie : undefined;
  };
}
