import { STAGES } from "../../rules/catalog.js";
import { comparable } from "../../rules/comparable.js";
import type { Site } from "../../rules/file/site.js";
import { ALWAYS, type Condition, type Rule, type Test } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { inTermsOfOrder, NEVER, optionTested } from "./label-tests.js";
import type { Formula } from "./logic/formula.js";
import { type Budget, type Purpose, Search } from "./logic/search.js";
import { Space } from "./logic/space.js";
import { commonValues, customsEdges, lawsOf, linkedOperands } from "./logic/world.js";
import { type Offer, offersOf } from "./offers.js";

export const isUsers = ({ site }: { readonly site: Site }): boolean => !site.document.builtIn;

/** Every node beneath some conditions, each once. */
export function nodesOf(conditions: Iterable<Condition>): Condition[] {
  const nodes = new Set(conditions);
  for (const node of nodes) {
    if (node.kind !== "test") for (const part of "of" in node ? node.of : [node.condition]) nodes.add(part);
  }
  return [...nodes];
}

export const testsIn = (conditions: Iterable<Condition>) => nodesOf(conditions).filter((node) => node.kind === "test");

/** A rule set in the form in which it is reasoned about. */
export class Study {
  readonly space: Space;
  readonly laws: readonly Formula[];
  /** The enabled rules of the user's files. */
  readonly own: readonly Rule[];
  readonly skips: readonly Rule[];
  /** The built-in checks are not among them: what those hold is no decision of the user's. */
  readonly holds: readonly Rule[];
  readonly options: ReadonlyMap<string, readonly Offer[]>;
  readonly updates: ReadonlyMap<string, readonly Offer[]>;
  readonly #proof: Search;

  constructor(
    readonly rules: RuleSet,
    readonly budget: Budget,
  ) {
    const { programs, vocabulary, catalog } = rules;
    const enabled = STAGES.flatMap((stage) => programs[stage].rules);
    this.own = rules.rules.filter((rule) => rule.enabled && isUsers(rule));
    this.skips = enabled.filter(({ type }) => type === "skip");
    this.holds = enabled.filter((rule) => rule.type === "hold" && (rule.stage === "rules" || isUsers(rule)));
    this.options = offersOf([...programs.rules.rules, ...programs.fallbacks.rules], vocabulary);
    this.updates = offersOf(programs.statuses.rules, vocabulary);

    const offers = [...this.options.values(), ...this.updates.values()].flat();
    const conditions = [
      ...[...this.own, ...this.skips, ...this.holds].map((rule) => [rule, rule.condition] as const),
      ...offers.map(({ rule, when }) => [rule, when] as const),
    ];
    const standIns = new Map<Test, Condition>();
    for (const stage of STAGES) {
      for (const test of testsIn(conditions.flatMap(([rule, condition]) => (rule.stage === stage ? condition : [])))) {
        if (test.left.ref.key === "run.source" && !test.right && !test.usesApplication) {
          standIns.set(test, test.compare(comparable(rules.source, test.left.as), test.constant) ? ALWAYS : NEVER);
        }
        const option = optionTested(test);
        if (option === undefined) continue;
        const earlier = this.options.get(option)?.filter(({ rule }) => rule.stage !== stage);
        standIns.set(test, inTermsOfOrder(test, option, earlier ?? []));
      }
    }
    const tests = testsIn([...conditions.map(([, condition]) => condition), ...standIns.values()]);
    const edges = customsEdges(catalog, (rules.rules[0] as Rule).site);
    this.space = new Space([...tests, ...tests.flatMap(commonValues), ...edges], linkedOperands(catalog), standIns);
    this.laws = lawsOf(this.space);
    this.#proof = this.search("proof");
  }

  search(purpose: Purpose): Search {
    return new Search(purpose, this.budget);
  }

  /** True only if no order at all meets the goals. */
  isImpossible(goals: readonly Formula[]): boolean {
    return !this.#proof.allows([...goals, ...this.laws]);
  }
}
