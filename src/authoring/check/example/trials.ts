import { decide } from "../../../compile/decide.js";
import type { Decision } from "../../../compile/decision.js";
import { type Field, fieldsOf } from "../../../orders/fields/mapping.js";
import { isFieldObject } from "../../../orders/fields/spec.js";
import { STAGES, type Stage } from "../../../rules/catalog.js";
import { comparable } from "../../../rules/comparable.js";
import { type Rule, testsOf } from "../../../rules/rule.js";
import type { RuleSet } from "../../../rules/rule-set.js";
import { Program } from "../../../rules/run/program.js";
import { today } from "../../../rules/scope.js";
import type { Example } from "../finding.js";
import type { Formula } from "../logic/formula.js";
import type { Search } from "../logic/search.js";
import type { Study } from "../study.js";
import { lentFacts } from "../systems.js";
import { Picker } from "./picker.js";
import { recordFrom, type Specs, specsOf } from "./record.js";
import { type Sketch, sketchFrom } from "./sketch.js";

/** What a run shows, or nothing if it does not show what was sought. */
export type Judge<T> = (decision: Decision, status: Sketch["status"]) => T | undefined;

export interface Proven<T> {
  readonly example: Example;
  readonly status: Sketch["status"];
  readonly shown: T;
}

const MOST_SOLUTIONS = 24;
const FIRST_ATTEMPTS = 24;
const ATTEMPTS = 6;
/** What one run costs, in steps of the search. */
const STEPS_FOR_A_RUN = 1500;

/** Looks for orders that meet goals, and believes only what running them shows. */
export class Trials {
  readonly #ways: { shape: Example["shape"]; rules: RuleSet; specs: Specs }[];
  readonly #given: readonly Formula[];
  readonly #date = today();

  /** `stages` are those that can bear on what is sought. The rest do not run. */
  constructor(
    private readonly study: Study,
    stages: readonly Stage[],
  ) {
    const rules = withoutApplication(study.rules, stages);
    const { order, item } = rules.reader.mapping;
    this.#ways = [{ shape: "record", rules, specs: specsOf(rules) }];
    if ([...order, ...item].some(({ mapped }) => mapped))
      this.#ways.push({ shape: "facts", rules: withPlainFields(rules), specs: new Map() });
    this.#given = [...study.laws, ...fixedByFields(study)];
  }

  /** `extras` are met too where they can be, so that one run shows many things. */
  find<T>(goals: readonly Formula[], judge: Judge<T>, extras: readonly Formula[] = []): Proven<T> | undefined {
    const search = this.study.search("example");
    let proven: Proven<T> | undefined;
    let solutions = 0;
    search.satisfy([...goals, ...this.#given], () => {
      for (const extra of extras) search.satisfy([extra]);
      const attempts = extras.length > 0 ? 1 : solutions === 0 ? FIRST_ATTEMPTS : ATTEMPTS;
      for (let attempt = 0; !proven && attempt < attempts; attempt++) {
        proven = this.#try(search, attempt, judge);
      }
      return proven !== undefined || extras.length > 0 || ++solutions === MOST_SOLUTIONS;
    });
    return proven;
  }

  #try<T>(search: Search, attempt: number, judge: Judge<T>): Proven<T> | undefined {
    this.study.budget.steps -= STEPS_FOR_A_RUN;
    const sketch = sketchFrom(new Picker(this.study.space, search, attempt));
    if (!sketch) return undefined;
    const run = { live: false, date: this.#date, ...sketch.run };
    for (const { shape, rules, specs } of this.#ways) {
      const order = recordFrom(sketch, specs);
      const shown = judge(decide(order, rules, { run, engine: "fast" }) as Decision, sketch.status);
      if (shown === undefined) continue;
      const { live, date } = sketch.run;
      const source = rules.source === rules.sources.loaded.source ? undefined : rules.source;
      return {
        shown,
        example: { order, shape, ...(source && { source }), ...(live && { live }), ...(date && { date }) },
        status: sketch.status,
      };
    }
    return undefined;
  }
}

/** The application's code is never shown a made-up order. No example depends on the rules that call it. */
function withoutApplication(rules: RuleSet, stages: readonly Stage[]): RuleSet {
  const isPlain = ({ condition, params }: Rule) =>
    !testsOf(condition).some((test) => test.usesApplication) &&
    !params.some(({ refs }) => refs.some(({ fact }) => fact.ask));
  const programs = { ...rules.programs };
  for (const stage of STAGES) {
    programs[stage] = new Program(
      stages.includes(stage) ? programs[stage].rules.filter(isPlain) : [],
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
      mapping: { ...mapping, order: byName(mapping.order), item: byName(mapping.item), lines },
    },
  };
}

/** A field with a `default` is never missing, one with a `value` has no other, and another system's is always missing. */
function fixedByFields({ rules, space }: Study): Formula[] {
  const lent = [...lentFacts(rules)].filter((name) => space.variables.has(name));
  const fixed = rules.reader.mapping.order.flatMap(({ name, type, read, spec }) => {
    const variable = space.variables.get(name);
    if (!variable || !isFieldObject(spec) || spec.when || (spec.value ?? spec.default) === undefined) return [];
    if (spec.value === undefined || type.list) return space.where(name, (value) => value !== undefined);
    const given = type.kind === "money" ? spec.value : read({}, ".");
    const only = String(comparable(type.canonical?.(String(given)) ?? given, type.kind));
    const isNamed = variable.cells.some(({ value }) => String(value) === only);
    const others = isNamed ? only : "other";
    return isNamed || type.kind === "text" ? space.where(name, (value) => String(value) === others) : [];
  });
  return [...fixed, ...lent.map((name) => space.where(name, (value) => value === undefined))];
}
