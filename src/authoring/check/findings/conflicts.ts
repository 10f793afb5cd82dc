import type { Condition, Rule } from "../../../rules/rule.js";
import { tied } from "../../../rules/run/precedence.js";
import { error, quote } from "../../../values/problem.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import { type Assignment, beats } from "../assignments.js";
import { type Confirm, type ConfirmedExample, ExampleFinder } from "../example/finder.js";
import type { Finding, UndecidedPair } from "../finding.js";
import { type Formula, not } from "../logic/formula.js";
import { RulePairs } from "./rule-pairs.js";
import { differ, optionTie, type Tie, updateTie } from "./ties.js";
import { locationOf, mentionRule } from "./wording.js";

/** The first conflicts get an example that shows only their two rules. Later examples each show as many as they can. */
const MAX_SIMPLE_EXAMPLES = 50;

interface Conflicts {
  readonly findings: readonly Finding[];
  /** A pair may be here and in a finding too, for another option. */
  readonly undecided: readonly UndecidedPair[];
}

/**
 * Two rules conflict if they are of equal rank, give one option different values, and both fire for an order that no
 * stronger rule settles or skips. Pairs that the `earlier` findings have are left out.
 */
export function findConflicts(analysis: Analysis, earlier: readonly Finding[], maxConflicts: number): Conflicts {
  const finder = new ConflictFinder(analysis, earlier, maxConflicts - earlier.length);
  for (const [name, assignments] of [...analysis.options, ...analysis.updates]) {
    for (const peers of groupByRank(assignments)) finder.searchRank(name, peers, assignments);
  }
  return finder;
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
  readonly undecided: UndecidedPair[] = [];
  readonly #examples: ExampleFinder;
  readonly #reported: RulePairs;
  readonly #named: RulePairs;

  constructor(
    private readonly analysis: Analysis,
    earlier: readonly Finding[],
    private readonly maxFindings: number,
  ) {
    this.#examples = new ExampleFinder(analysis, ["rules", "fallbacks", "statuses"]);
    this.#reported = new RulePairs(analysis.userRules, earlier);
    this.#named = new RulePairs(analysis.userRules, []);
  }

  /** Tries each pair of `peers`, which are of one rank among `all` the assignments to the option `name`. */
  searchRank(name: string, peers: readonly Assignment[], all: readonly Assignment[]): void {
    const { budget, skips, model } = this.analysis;
    const first = peers[0] as Assignment;
    if (peers.every(({ valueKey }) => valueKey === first.valueKey)) return;
    const overruling = [
      ...all.filter((other) => beats(other, first)).map(({ when }) => when),
      ...skips.map(({ condition }) => condition),
    ];
    const mayApply = ({ when }: Assignment) => model.formula(when, "pair");
    const notOverruled = overruling.map((condition) => not(model.formula(condition, "pair")));
    const proof = this.analysis.search("proof");
    const mayMeet = (...some: Assignment[]) =>
      proof.allows([...some.map(mayApply), ...notOverruled, ...this.#examples.constraints]);

    for (const [index, a] of peers.entries()) {
      const isOpen = (b: Assignment) => b.valueKey !== a.valueKey && !this.#reported.has(a.rule, b.rule);
      const rivals = peers.slice(index + 1).filter((b) => isOpen(b) && proof.allows([mayApply(a), mayApply(b)]));
      if (rivals.length === 0 || !mayMeet(a)) continue;
      if (!this.#findExamples(name, a, rivals, peers, overruling)) {
        budget.exceeded = true;
        return;
      }
      for (const b of rivals) if (isOpen(b) && mayMeet(a, b)) this.#leaveUndecided(name, a.rule, b.rule);
    }
  }

  /** Reports each of the `rivals` that an order shows in conflict with `a`. False if it had to stop. */
  #findExamples(
    name: string,
    a: Assignment,
    rivals: readonly Assignment[],
    peers: readonly Assignment[],
    overruling: readonly Condition[],
  ): boolean {
    const { invariants, budget, model } = this.analysis;
    const applies = ({ when }: Assignment) => model.formula(when, "example");
    const search = this.analysis.search("example");
    const mayConflict = (b: Assignment) => !this.#reported.has(a.rule, b.rule);
    // A stronger rule that cannot fire together with `a` needs no goal.
    const relevant = overruling
      .map((condition) => not(model.formula(condition, "example")))
      .filter((goal) => search.allows([applies(a), not(goal)]));
    for (const b of rivals) {
      // First the search, which is cheap: can both rules fire, while nothing overrules them?
      const goals: Formula[] = [applies(a), applies(b), ...relevant];
      if (!mayConflict(b) || !search.allows([...goals, ...invariants])) continue;
      if (this.findings.length >= this.maxFindings || budget.steps < 0) return false;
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
    return true;
  }

  /** A finding points at the later of two rules, which is the likelier to be new. */
  #laterFirst(a: Rule, b: Rule): [Rule, Rule] {
    const { userRules } = this.analysis;
    return userRules.indexOf(a) > userRules.indexOf(b) ? [a, b] : [b, a];
  }

  #leaveUndecided(field: string, a: Rule, b: Rule): void {
    const [late, early] = this.#laterFirst(a, b);
    if (this.undecided.length >= this.maxFindings) this.analysis.budget.exceeded = true;
    else if (a !== b && this.#named.addIfNew(a, b))
      this.undecided.push({ rules: [late.name, early.name], field, location: locationOf(late) });
  }

  #report(name: string, a: Rule, b: Rule, { example, status, evidence: tie }: ConfirmedExample<Tie>): void {
    const [late, early] = this.#laterFirst(a, b);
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
