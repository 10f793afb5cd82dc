import { decide } from "../../../compile/decide.js";
import type { Decision } from "../../../compile/decision.js";
import { type Field, fieldsOf } from "../../../orders/fields/mapping.js";
import { isFieldObject } from "../../../orders/fields/spec.js";
import { STAGES, type Stage } from "../../../rules/catalog.js";
import { comparable } from "../../../rules/comparable.js";
import { callsApplication } from "../../../rules/rule.js";
import type { RuleSet } from "../../../rules/rule-set.js";
import { Program } from "../../../rules/run/program.js";
import { today } from "../../../rules/scope.js";
import type { Analysis } from "../analysis.js";
import type { Example } from "../finding.js";
import type { Formula } from "../logic/formula.js";
import type { Search } from "../logic/search.js";
import { factsOfOtherSystems } from "../order-systems.js";
import { ValueChooser } from "./chooser.js";
import { type DraftOrder, draftOrder } from "./draft.js";
import { type FieldSpecs, fieldSpecsOf, recordFrom } from "./record.js";

/** Looks at the run of a made-up order. Returns the evidence for a finding, or undefined if the run does not show it. */
export type Confirm<T> = (decision: Decision, status: DraftOrder["status"]) => T | undefined;

export interface ConfirmedExample<T> {
  readonly example: Example;
  readonly status: DraftOrder["status"];
  readonly evidence: T;
}

const MAX_SOLUTIONS = 24;
const ATTEMPTS_ON_FIRST_SOLUTION = 24;
const ATTEMPTS_ON_LATER_SOLUTIONS = 6;
/** What one run costs, in steps of the search. */
const STEPS_FOR_A_RUN = 1500;

/** Solves goals, makes up an order from the solution, and keeps it only if running the real rules confirms it. */
export class ExampleFinder {
  /** An example is tried as a record in the shape of the user's `fields`, and failing that as plain facts. */
  readonly #shapes: { shape: Example["shape"]; rules: RuleSet; specs: FieldSpecs }[];
  /** What is true of every order that these `fields` read. */
  readonly constraints: readonly Formula[];
  readonly #date = today();

  /** Only the rules of these `stages` are run. */
  constructor(
    private readonly analysis: Analysis,
    stages: readonly Stage[],
  ) {
    const rules = withoutApplication(analysis.rules, stages);
    const { order, item } = rules.reader.mapping;
    this.#shapes = [{ shape: "record", rules, specs: fieldSpecsOf(rules) }];
    if ([...order, ...item].some(({ mapped }) => mapped))
      this.#shapes.push({ shape: "facts", rules: withPlainFields(rules), specs: new Map() });
    this.constraints = [...analysis.invariants, ...constraintsFromFields(analysis)];
  }

  /** `optionalGoals` are met too where possible, so that one example shows several findings. */
  find<T>(
    goals: readonly Formula[],
    confirm: Confirm<T>,
    optionalGoals: readonly Formula[] = [],
  ): ConfirmedExample<T> | undefined {
    const search = this.analysis.search("example");
    let confirmed: ConfirmedExample<T> | undefined;
    let solutions = 0;
    search.satisfy([...goals, ...this.constraints], () => {
      for (const goal of optionalGoals) search.satisfy([goal]);
      const attempts =
        optionalGoals.length > 0 ? 1 : solutions === 0 ? ATTEMPTS_ON_FIRST_SOLUTION : ATTEMPTS_ON_LATER_SOLUTIONS;
      for (let attempt = 0; !confirmed && attempt < attempts; attempt++) {
        confirmed = this.#runExample(search, attempt, confirm);
      }
      return confirmed !== undefined || optionalGoals.length > 0 || ++solutions === MAX_SOLUTIONS;
    });
    return confirmed;
  }

  #runExample<T>(search: Search, attempt: number, confirm: Confirm<T>): ConfirmedExample<T> | undefined {
    this.analysis.budget.steps -= STEPS_FOR_A_RUN;
    const draft = draftOrder(new ValueChooser(this.analysis.model, search, attempt));
    return draft && this.run(draft, confirm);
  }

  /** Runs a made-up order through the rules. */
  run<T>(draft: DraftOrder, confirm: Confirm<T>): ConfirmedExample<T> | undefined {
    const run = { live: false, date: this.#date, ...draft.run };
    for (const { shape, rules, specs } of this.#shapes) {
      const order = recordFrom(draft, specs);
      const evidence = confirm(decide(order, rules, { run, engine: "fast" }) as Decision, draft.status);
      if (evidence === undefined) continue;
      const { live, date } = draft.run;
      const source = rules.source === rules.sources.loaded.source ? undefined : rules.source;
      return {
        evidence,
        example: { order, shape, ...(source && { source }), ...(live && { live }), ...(date && { date }) },
        status: draft.status,
      };
    }
    return undefined;
  }
}

/** Leaves out the rules that call the application's code, which must never see a made-up order. */
function withoutApplication(rules: RuleSet, stages: readonly Stage[]): RuleSet {
  const programs = { ...rules.programs };
  for (const stage of STAGES) {
    programs[stage] = new Program(
      stages.includes(stage) ? programs[stage].rules.filter((rule) => !callsApplication(rule)) : [],
      rules.catalog,
      {},
    );
  }
  return { ...rules, programs, extensions: {} };
}

function withPlainFields(rules: RuleSet): RuleSet {
  const byName = (fields: readonly Field[]) =>
    fieldsOf(Object.fromEntries(fields.map(({ name, type }) => [name, type])), []);
  const { mapping } = rules.reader;
  const lines = (record: unknown) => (record as { items?: unknown }).items;
  return {
    ...rules,
    reader: {
      ...rules.reader,
      findUnread: () => [],
      mapping: { ...mapping, order: byName(mapping.order), item: byName(mapping.item), lines },
    },
  };
}

/** A field with a `default` is never missing, one with a `value` has no other, and another system's is always missing. */
function constraintsFromFields({ rules, model }: Analysis): Formula[] {
  const absent = [...factsOfOtherSystems(rules)].filter((name) => model.variables.has(name));
  const fixed = rules.reader.mapping.order.flatMap(({ name, type, read, spec }) => {
    const variable = model.variables.get(name);
    if (!variable || !isFieldObject(spec) || spec.when || (spec.value ?? spec.default) === undefined) return [];
    if (spec.value === undefined || type.list) return model.where(name, (value) => value !== undefined);
    const given = type.kind === "money" ? spec.value : read({}, ".");
    const only = String(comparable(type.canonical?.(String(given)) ?? given, type.kind));
    const isSample = variable.samples.some(({ value }) => String(value) === only);
    const others = isSample ? only : "other";
    return isSample || type.kind === "text" ? model.where(name, (value) => String(value) === others) : [];
  });
  return [...fixed, ...absent.map((name) => model.where(name, (value) => value === undefined))];
}
