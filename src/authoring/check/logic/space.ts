import { isListPath } from "../../../orders/fields/path.js";
import { comparable } from "../../../rules/comparable.js";
import { type Compare, decorated, OPERATORS, type Operator } from "../../../rules/operators.js";
import type { Condition, Operand, Test } from "../../../rules/rule.js";
import { lazy } from "../../../values/lazy.js";
import { isDecimal } from "../../../values/number.js";
import { bandOf, type Cell, cellsFor, edgesOf, isExact } from "./cells.js";
import { all, any, type Formula, literal, maskOf, not, type Variable } from "./formula.js";
import type { Purpose } from "./search.js";

export interface FactVariable extends Variable {
  readonly operand: Operand;
  readonly cells: readonly Cell[];
  /** The cells that stand for a value; for a number, whichever it is. */
  maskFor(value: Cell["value"]): bigint;
}

// A part of the record has no type of its own, so each way of reading it is a variable by itself.
const keyOf = ({ ref, key }: Operand) => (ref.fact.kind === "any" ? key : ref.key);
const isPlain = ({ right, usesApplication }: Test) => !right && !usesApplication;

/** The facts that some tests read, as variables, and conditions over them as formulas. */
export class Space {
  readonly variables = new Map<string, FactVariable>();
  /** The variables that are compared with another. No formula says what that asks of them. */
  readonly compared: ReadonlySet<string>;
  readonly #formulas = { proof: new Map<Condition, Formula>(), example: new Map<Condition, Formula>() };
  readonly #tests = new Map<string, Formula>();
  #ids = 0;

  /** `operands` become variables even if nothing tests them. An example reads a test in `standIns` as what stands for it. */
  constructor(
    tests: readonly Test[],
    operands: readonly Operand[],
    private readonly standIns: ReadonlyMap<Test, Condition>,
  ) {
    this.compared = new Set(tests.flatMap(({ left, right }) => (right ? [keyOf(left), keyOf(right)] : [])));
    const groups = new Map(operands.map((operand) => [keyOf(operand), { operand, own: [] as Test[] }]));
    for (const test of tests.filter(isPlain)) {
      const group = groups.get(keyOf(test.left)) ?? { operand: test.left, own: [] };
      groups.set(keyOf(test.left), group);
      group.own.push(test);
    }
    for (const [key, { operand, own }] of groups) {
      const { fact, path } = operand.ref;
      const cells = cellsFor(operand, own);
      const isQuantified = own.some(({ decorators }) => decorators.some((name) => name.endsWith("Fact")));
      const list = fact.kind === "any" ? isQuantified || isListPath(path ?? "") : fact.list === true;
      const [every, usable] = [maskOf(cells, () => true), maskOf(cells, (cell) => cell.usable)];
      this.variables.set(key, { id: this.#ids++, list, every, usable, operand, cells, maskFor: finder(cells, own) });
    }
  }

  /** That a fact's value, or each of its entries, passes a test. */
  where(name: string, test: (value: Cell["value"]) => boolean): Formula {
    const variable = this.variables.get(name) as FactVariable;
    const cells = maskOf(variable.cells, ({ value }) => test(value));
    return literal("is", variable, cells);
  }

  formula(condition: Condition, purpose: Purpose): Formula {
    const formula = this.#formulas[purpose].get(condition) ?? this.#translate(condition, purpose);
    this.#formulas[purpose].set(condition, formula);
    return formula;
  }

  #translate(condition: Condition, purpose: Purpose): Formula {
    if ("of" in condition) {
      return (condition.kind === "all" ? all : any)(condition.of.map((part) => this.formula(part, purpose)));
    }
    if (condition.kind !== "test") {
      const inner = this.formula(condition.condition, purpose);
      return condition.kind === "not" ? not(inner) : inner;
    }
    const standIn = purpose === "example" && this.standIns.get(condition);
    if (standIn) return this.formula(standIn, purpose);

    const { left, right, operator, decorators, constant, usesApplication } = condition;
    const variable = isPlain(condition) ? this.variables.get(keyOf(left)) : undefined;
    const isKnown = variable && (purpose === "example" || (isExact(condition) && !isShapeless(variable)));
    const said = [isKnown, left.key, decorators, operator, right?.key, constant];
    const key = JSON.stringify(said, (_, part) => (typeof part === "bigint" ? String(part) : part));
    const formula = this.#tests.get(key) ?? (isKnown ? onCells(condition, variable) : this.#unknown(!usesApplication));
    this.#tests.set(key, formula);
    return formula;
  }

  /** A test that may come out either way. Unless `usable`, no example may count on either. */
  #unknown(usable: boolean): Formula {
    return literal("is", { id: this.#ids++, list: false, every: 3n, usable: usable ? 3n : 0n }, 1n);
  }
}

function finder(cells: readonly Cell[], tests: readonly Test[]): FactVariable["maskFor"] {
  const edges = lazy(() => edgesOf(tests));
  const key = (value: Cell["value"]) => (isDecimal(value) ? bandOf(value, edges()) : value);
  const masks = lazy(() => {
    const found = new Map<unknown, bigint>();
    for (const [index, { value }] of cells.entries()) {
      found.set(key(value), (found.get(key(value)) ?? 0n) | (1n << BigInt(index)));
    }
    return found;
  });
  return (value) => masks().get(key(value)) ?? 0n;
}

const isShapeless = ({ list, operand }: FactVariable) => list && operand.ref.fact.kind === "any";

/** Runs the real operator on each cell. */
function onCells({ left, operator, decorators, compare, constant }: Test, variable: FactVariable): Formula {
  const passing = (test: (value: unknown) => boolean) =>
    maskOf(variable.cells, ({ value }) => test(left.as === "presence" ? comparable(value, "presence") : value));
  if (!variable.list) {
    const cells = passing((value) => compare(value, constant));
    return literal("is", variable, cells);
  }
  const bare = (OPERATORS[operator] as Operator).compare;

  const peel = ([outer, ...rest]: readonly string[], other: unknown, swapped: boolean): Formula => {
    const against = (inner: Compare, value: unknown) => (swapped ? inner(other, value) : inner(value, other));
    if (outer === "not") return not(peel(rest, other, swapped));
    if (outer === "swap") return peel(rest, other, !swapped);
    if (outer === undefined) {
      // An operator on a whole list gives what it gives for an empty one, unless some entry changes that.
      const ofEmpty = against(bare, []);
      const changing = passing((value) => against(bare, [value]) !== ofEmpty);
      return ofEmpty ? not(literal("some", variable, changing)) : literal("some", variable, changing);
    }
    const isSome = outer.startsWith("some");
    if (outer.endsWith("Fact") === swapped) {
      const entries = [other].flat();
      return (isSome ? any : all)((entries.length > 0 ? entries : [undefined]).map((one) => peel(rest, one, swapped)));
    }
    const inner = decorated(bare, rest);
    const cells = passing((value) => against(inner, value));
    return literal(isSome ? "some" : "is", variable, cells);
  };
  return peel(decorators, constant, false);
}
