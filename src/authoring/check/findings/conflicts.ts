import type { Rule } from "../../../rules/rule.js";
import { tied } from "../../../rules/run/precedence.js";
import { error, quote } from "../../../values/problem.js";
import { type Judge, type Proven, Trials } from "../example/trials.js";
import type { Finding } from "../finding.js";
import { type Formula, not } from "../logic/formula.js";
import { beats, type Offer } from "../offers.js";
import { isUsers, type Study } from "../study.js";
import { differ, optionTie, type Tie, updateTie } from "./ties.js";
import { mention, placeOf } from "./words.js";

/** So many conflicts get an example of their own. Nobody reads more, so later examples each show as many as they can. */
const SINGLED_OUT = 50;

/** Every two rules of equal rank that disagree on an order which nothing stronger settles or skips, less the `earlier`. */
export function conflicts(study: Study, earlier: readonly Finding[], most: number): Finding[] {
  const hunt = new Hunt(study, new Trials(study, ["rules", "fallbacks", "statuses"]), earlier, most - earlier.length);
  for (const [name, offers] of [...study.options, ...study.updates]) {
    const ranks: Offer[][] = [];
    for (const offer of offers.filter(({ rule }) => isUsers(rule))) {
      if (!tied(ranks.at(-1)?.[0]?.rule, offer.rule)) ranks.push([]);
      ranks.at(-1)?.push(offer);
    }
    for (const rank of ranks) hunt.within(name, rank, offers);
  }
  return hunt.findings;
}

class Hunt {
  readonly findings: Finding[] = [];
  readonly #places: ReadonlyMap<Rule, number>;
  readonly #known = new Set<number>();

  constructor(
    private readonly study: Study,
    private readonly trials: Trials,
    earlier: readonly Finding[],
    private readonly most: number,
  ) {
    this.#places = new Map(study.own.map((rule, index) => [rule, index]));
    const named = new Map(study.own.map((rule) => [rule.name, rule]));
    for (const [a, b] of earlier.flatMap(({ pairs = [] }) => pairs.map((pair) => pair.map((one) => named.get(one))))) {
      if (a && b) this.#known.add(this.#key(a, b));
    }
  }

  within(name: string, rank: readonly Offer[], offers: readonly Offer[]): void {
    const { study, trials } = this;
    const formula = ({ when }: Pick<Offer, "when">) => study.space.formula(when, "example");
    const { rule: first, gives } = rank[0] as Offer;
    if (rank.every((offer) => offer.gives === gives)) return;
    const stoppers = [
      ...offers.filter(({ rule }) => beats(rule, first)).map(formula),
      ...study.skips.map(({ condition }) => formula({ when: condition })),
    ].map(not);
    const tieOf = first.stage === "statuses" ? updateTie : optionTie;
    const search = study.search("example");

    for (const [index, a] of rank.entries()) {
      const isOpen = (b: Offer) => b.gives !== a.gives && !this.#known.has(this.#key(a.rule, b.rule));
      const rivals = rank.slice(index + 1).filter((b) => isOpen(b) && search.allows([formula(a), formula(b)]));
      if (rivals.length === 0 || !search.allows([formula(a), ...stoppers, ...study.laws])) continue;
      // A stronger rule that cannot fire together with this one is of no account.
      const relevant = stoppers.filter((stopper) => search.allows([formula(a), not(stopper)]));
      for (const b of rivals) {
        if (!isOpen(b)) continue;
        const goals: Formula[] = [formula(a), formula(b), ...relevant];
        if (!search.allows([...goals, ...study.laws])) continue;
        if (this.findings.length >= this.most || study.budget.steps < 0) {
          study.budget.exceeded = true;
          return;
        }
        const judge: Judge<Tie> = (decision, status) => {
          const tie = tieOf(name, decision, status);
          return tie?.has(a.rule) && tie.has(b.rule) && differ(tie.get(a.rule), tie.get(b.rule)) ? tie : undefined;
        };
        const others = () => rank.filter((other) => other !== a && other !== b).map((other) => not(formula(other)));
        const best =
          this.findings.length < SINGLED_OUT
            ? trials.find([...goals, ...others()], judge)
            : trials.find(goals, judge, rivals.filter(isOpen).map(formula));
        const proven = best ?? trials.find(goals, judge);
        if (proven) this.#note(name, a, b, proven);
      }
    }
  }

  #key(a: Rule, b: Rule): number {
    const [one, other] = [this.#places.get(a) as number, this.#places.get(b) as number];
    return Math.min(one, other) * this.#places.size + Math.max(one, other);
  }

  #note(name: string, a: Offer, b: Offer, { example, status, shown: tie }: Proven<Tie>): void {
    // The later of the two is the likelier to be new.
    const isLater = (this.#places.get(a.rule) as number) > (this.#places.get(b.rule) as number);
    const [late, early] = isLater ? [a.rule, b.rule] : [b.rule, a.rule];
    const pairs: [string, string][] = [];
    const add = (one: Rule, other: Rule) => {
      if (this.#known.size < this.#known.add(this.#key(one, other)).size) pairs.push([one.name, other.name]);
    };
    add(late, early);
    const tying = [...tie];
    for (const [index, [rule, value]] of tying.entries()) {
      for (let before = 0; before < index; before++) {
        const [other, its] = tying[before] as [Rule, unknown];
        if (differ(value, its)) add(rule, other);
      }
    }
    const isUpdate = late.stage === "statuses";
    const message =
      `rule "${late.name}" gives ${name} ${quote(tie.get(late))}, and ${mention(early, late)} gives ${quote(tie.get(early))}; ` +
      `they are of equal rank, so ${isUpdate ? "the update would lack it" : "an order that meets both would be held"}`;
    const help = "give one of them a higher `priority`, or make their conditions exclude each other";
    this.findings.push({
      ...error("check/conflict", message, { help, field: name, location: placeOf(late) }),
      rules: [late.name, early.name],
      example: isUpdate ? { ...example, status: JSON.parse(JSON.stringify(status)) } : example,
      pairs,
    });
  }
}
