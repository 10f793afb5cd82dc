import { STAGES } from "../../rules/catalog.js";
import { comparable, isNumeric } from "../../rules/comparable.js";
import type { Site } from "../../rules/file/site.js";
import { ALWAYS, type Condition, type Rule, type Test } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { type Assignment, assignmentsOf } from "./assignments.js";
import { inTermsOfOrder, NEVER, optionTested } from "./label-tests.js";
import { FactModel, type Substitute } from "./logic/fact-model.js";
import type { Formula } from "./logic/formula.js";
import { customsWeightTests, invariantsOf, requiredOperands, sharedValueTests } from "./logic/invariants.js";
import { lineCountInvariants, lineCountTests } from "./logic/line-counts.js";
import { type Budget, type Purpose, Search } from "./logic/search.js";
import { weekdayInvariants, weekdayTests } from "./logic/weekdays.js";

export const isUserWritten = ({ site }: { readonly site: Site }): boolean => !site.document.builtIn;

/** Every node beneath some conditions, each once. */
export function nodesOf(conditions: Iterable<Condition>): Condition[] {
  const nodes = new Set(conditions);
  for (const node of nodes) {
    if (node.kind !== "test") for (const part of "of" in node ? node.of : [node.condition]) nodes.add(part);
  }
  return [...nodes];
}

export const testsIn = (conditions: Iterable<Condition>) => nodesOf(conditions).filter((node) => node.kind === "test");

/** A rule set prepared for checking: its conditions as formulas, and what each rule assigns to each option. */
export class Analysis {
  readonly model: FactModel;
  /** What is true of every order, such as that one to Canada is international. */
  readonly invariants: readonly Formula[];
  /** The enabled rules of the user's files. */
  readonly userRules: readonly Rule[];
  readonly skips: readonly Rule[];
  /** Leaves out the built-in checks, since the user did not choose to hold those orders. */
  readonly holds: readonly Rule[];
  /** By option, and by field of a status update: what the rules assign to it, strongest first. */
  readonly options: ReadonlyMap<string, readonly Assignment[]>;
  readonly updates: ReadonlyMap<string, readonly Assignment[]>;
  readonly #proof: Search;

  constructor(
    readonly rules: RuleSet,
    readonly budget: Budget,
  ) {
    const { programs, catalog } = rules;
    const enabled = STAGES.flatMap((stage) => programs[stage].rules);
    this.userRules = rules.rules.filter((rule) => rule.enabled && isUserWritten(rule));
    this.skips = enabled.filter(({ type }) => type === "skip");
    this.holds = enabled.filter((rule) => rule.type === "hold" && (rule.stage === "rules" || isUserWritten(rule)));
    this.options = assignmentsOf([...programs.rules.rules, ...programs.fallbacks.rules], rules);
    this.updates = assignmentsOf(programs.statuses.rules, rules);

    const assignments = [...this.options.values(), ...this.updates.values()].flat();
    const conditions = [
      ...[...this.userRules, ...this.skips, ...this.holds].map((rule) => [rule, rule.condition] as const),
      ...assignments.map(({ rule, when }) => [rule, when] as const),
    ];
    const substitutes = this.#substitutesFor(conditions);
    const tests = testsIn([
      ...conditions.map(([, condition]) => condition),
      ...[...substitutes.values()].map(({ condition }) => condition),
    ]);
    const weightTests = customsWeightTests(catalog, (rules.rules[0] as Rule).site);
    this.model = new FactModel(
      [
        ...tests,
        ...tests.flatMap(sharedValueTests),
        ...weightTests,
        ...tests.flatMap((test) => lineCountTests(test, catalog)),
        ...weekdayTests(tests, catalog),
      ],
      requiredOperands(catalog),
      substitutes,
    );
    this.invariants = [
      ...invariantsOf(this.model),
      ...lineCountInvariants(this.model, tests),
      ...weekdayInvariants(this.model),
    ];
    this.#proof = this.search("proof");
  }

  /** An example cannot choose `run.source` or `label.…`, so each test of those gets a condition that it can meet. */
  #substitutesFor(conditions: readonly (readonly [Rule, Condition])[]): Map<Test, Substitute> {
    const substitutes = new Map<Test, Substitute>();
    for (const stage of STAGES) {
      for (const test of testsIn(conditions.flatMap(([rule, condition]) => (rule.stage === stage ? condition : [])))) {
        if (test.left.ref.key === "run.source" && !test.right && !test.usesApplication) {
          const holds = test.compare(comparable(this.rules.source, test.left.as), test.constant);
          substitutes.set(test, { condition: holds ? ALWAYS : NEVER, isExact: true });
        }
        const option = optionTested(test);
        if (option === undefined) continue;
        const earlier = this.options.get(option)?.filter(({ rule }) => rule.stage !== stage) ?? [];
        // Later stages see what finishing the label added, and a number may have been added to.
        const isExact =
          stage === "fallbacks" &&
          !isNumeric(test.left.ref.fact.kind) &&
          earlier.every(({ written }) => written !== undefined);
        substitutes.set(test, { condition: inTermsOfOrder(test, option, earlier), isExact });
      }
    }
    return substitutes;
  }

  search(purpose: Purpose): Search {
    return new Search(purpose, this.budget);
  }

  /** True only if no order at all meets the goals. */
  isImpossible(goals: readonly Formula[]): boolean {
    return !this.#proof.allows([...goals, ...this.invariants]);
  }
}
