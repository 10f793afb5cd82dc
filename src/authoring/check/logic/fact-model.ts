import { isListPath } from "../../../orders/fields/path.js";
import { comparable } from "../../../rules/comparable.js";
import { type Compare, decorated, OPERATORS, type Operator } from "../../../rules/operators.js";
import type { Condition, Operand, Test } from "../../../rules/rule.js";
import { isDecimal } from "../../../values/number.js";
import { all, any, type Formula, literal, maskOf, not, type Variable } from "./formula.js";
import { patternSamples } from "./pattern-samples.js";
import { boundariesOf, intervalOf, isExact, type Sample, samplesFor } from "./samples.js";
import type { Purpose } from "./search.js";

export interface FactVariable extends Variable {
  readonly operand: Operand;
  readonly samples: readonly Sample[];
  /** The samples cover every outcome of its tests, those with patterns too. */
  readonly coversPatterns: boolean;
  /** The samples that stand for a value. Any number has some; a text has one only if it is a sample itself. */
  maskFor(value: Sample["value"]): bigint;
}

/** A `pair` formula is for proving that two rules never meet. It may rest on what the other rules give, as a warning may not. */
type Use = Purpose | "pair";

/** A condition on the order, in place of a test of what the order does not say. */
export interface Substitute {
  readonly condition: Condition;
  readonly isExact: boolean;
}

// A part of the record has no type of its own, so each way of reading it is a variable by itself.
const keyOf = ({ ref, key }: Operand) => (ref.fact.kind === "any" ? key : ref.key);
const comparesToConstant = ({ right, usesApplication }: Test) => !right && !usesApplication;

/** Turns the facts that tests read into variables, and conditions into formulas over those variables. */
export class FactModel {
  readonly variables = new Map<string, FactVariable>();
  /** The variables that a test compares with another fact. Formulas do not express such tests. */
  readonly compared: ReadonlySet<string>;
  /** The tests of its lines, by the name of each variable that counts some of them. */
  readonly lineCounts: ReadonlyMap<string, readonly Test[]>;
  readonly #formulas = {
    proof: new Map<Condition, Formula>(),
    pair: new Map<Condition, Formula>(),
    example: new Map<Condition, Formula>(),
  };
  readonly #tests = new Map<string, Formula>();
  #ids = 0;

  /** `operands` become variables even if nothing tests them. In a search for an example, `substitutes` replace their tests. */
  constructor(
    tests: readonly Test[],
    operands: readonly Operand[],
    private readonly substitutes: ReadonlyMap<Test, Substitute>,
  ) {
    this.lineCounts = new Map(
      tests.filter(comparesToConstant).flatMap(({ left, lineTests }) => (lineTests ? [[keyOf(left), lineTests]] : [])),
    );
    this.compared = new Set(tests.flatMap(({ left, right }) => (right ? [keyOf(left), keyOf(right)] : [])));
    const groups = new Map(operands.map((operand) => [keyOf(operand), { operand, ownTests: [] as Test[] }]));
    for (const test of tests.filter(comparesToConstant)) {
      const group = groups.get(keyOf(test.left)) ?? { operand: test.left, ownTests: [] };
      groups.set(keyOf(test.left), group);
      group.ownTests.push(test);
    }
    for (const [key, { operand, ownTests }] of groups) {
      const { fact, path } = operand.ref;
      const patterns = patternSamples(operand, ownTests);
      const samples = samplesFor(operand, ownTests, patterns.texts);
      const isQuantified = ownTests.some(({ decorators }) => decorators.some((name) => name.endsWith("Fact")));
      const list = fact.kind === "any" ? isQuantified || isListPath(path ?? "") : fact.list === true;
      const [fullMask, usableMask] = [maskOf(samples, () => true), maskOf(samples, (sample) => sample.usable)];
      this.variables.set(key, {
        id: this.#ids++,
        list,
        fullMask,
        usableMask,
        operand,
        samples,
        coversPatterns: patterns.areExact,
        maskFor: maskFinder(samples, ownTests),
      });
    }
  }

  /** The formula for: a fact's value, or each of its entries, passes `test`. */
  where(name: string, test: (value: Sample["value"]) => boolean): Formula {
    const variable = this.variables.get(name) as FactVariable;
    const mask = maskOf(variable.samples, ({ value }) => test(value));
    return literal("is", variable, mask);
  }

  formula(condition: Condition, purpose: Use): Formula {
    const formula = this.#formulas[purpose].get(condition) ?? this.#translate(condition, purpose);
    this.#formulas[purpose].set(condition, formula);
    return formula;
  }

  #translate(condition: Condition, purpose: Use): Formula {
    if ("of" in condition) {
      return (condition.kind === "all" ? all : any)(condition.of.map((part) => this.formula(part, purpose)));
    }
    if (condition.kind !== "test") {
      const inner = this.formula(condition.condition, purpose);
      return condition.kind === "not" ? not(inner) : inner;
    }
    const substitute = this.substitutes.get(condition);
    if (substitute && (purpose === "example" || (purpose === "pair" && substitute.isExact)))
      return this.formula(substitute.condition, purpose);

    const { left, right, operator, decorators, constant, usesApplication } = condition;
    const variable = comparesToConstant(condition) ? this.variables.get(keyOf(left)) : undefined;
    const isModelled =
      variable &&
      (purpose === "example" || variable.coversPatterns || (isExact(condition) && !isUntypedList(variable)));
    const identity = [isModelled, left.key, decorators, operator, right?.key, constant];
    const key = JSON.stringify(identity, (_, part) => (typeof part === "bigint" ? String(part) : part));
    const formula =
      this.#tests.get(key) ??
      (isModelled ? formulaFromSamples(condition, variable) : this.#freeVariable(!usesApplication));
    this.#tests.set(key, formula);
    return formula;
  }

  /** Stands for a test that the model cannot express. Unless it is `usable`, no example may depend on its result. */
  #freeVariable(usable: boolean): Formula {
    return literal("is", { id: this.#ids++, list: false, fullMask: 3n, usableMask: usable ? 3n : 0n }, 1n);
  }
}

function maskFinder(samples: readonly Sample[], tests: readonly Test[]): FactVariable["maskFor"] {
  const boundaries = boundariesOf(tests);
  const key = (value: Sample["value"]) => (isDecimal(value) ? intervalOf(value, boundaries) : value);
  const masks = new Map<unknown, bigint>();
  for (const [index, { value }] of samples.entries()) {
    masks.set(key(value), (masks.get(key(value)) ?? 0n) | (1n << BigInt(index)));
  }
  return (value) => masks.get(key(value)) ?? 0n;
}

const isUntypedList = ({ list, operand }: FactVariable) => list && operand.ref.fact.kind === "any";

/** Runs the real operator on each sample, to find those that pass the test. */
function formulaFromSamples({ left, operator, decorators, compare, constant }: Test, variable: FactVariable): Formula {
  const passing = (test: (value: unknown) => boolean) =>
    maskOf(variable.samples, ({ value }) => test(left.as === "presence" ? comparable(value, "presence") : value));
  if (!variable.list) {
    const mask = passing((value) => compare(value, constant));
    return literal("is", variable, mask);
  }
  const bare = (OPERATORS[operator] as Operator).compare;

  const applyDecorators = ([outer, ...rest]: readonly string[], other: unknown, swapped: boolean): Formula => {
    const against = (inner: Compare, value: unknown) => (swapped ? inner(other, value) : inner(value, other));
    if (outer === "not") return not(applyDecorators(rest, other, swapped));
    if (outer === "swap") return applyDecorators(rest, other, !swapped);
    if (outer === undefined) {
      // An operator on a whole list gives what it gives for an empty one, unless some entry changes that.
      const ofEmpty = against(bare, []);
      const changing = passing((value) => against(bare, [value]) !== ofEmpty);
      return ofEmpty ? not(literal("some", variable, changing)) : literal("some", variable, changing);
    }
    const isSome = outer.startsWith("some");
    if (outer.endsWith("Fact") === swapped) {
      const entries = [other].flat();
      return (isSome ? any : all)(
        (entries.length > 0 ? entries : [undefined]).map((one) => applyDecorators(rest, one, swapped)),
      );
    }
    const inner = decorated(bare, rest);
    const mask = passing((value) => against(inner, value));
    return literal(isSome ? "some" : "is", variable, mask);
  };
  return applyDecorators(decorators, constant, false);
}
