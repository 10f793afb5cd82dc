/** A fact whose values are cut into cells, so that no test tells two values of one cell apart. A set of cells is a bit mask. */
export interface Variable {
  readonly id: number;
  /** A list is a set of cells, and an empty list is the cell for "missing". */
  readonly list: boolean;
  readonly every: bigint;
  /** The cells that an example may use. */
  readonly usable: bigint;
}

/** `is`: the value, or every entry of a list, lies in the cells. `some`: an entry of a list does. */
export interface Literal {
  readonly kind: "is" | "some";
  readonly variable: Variable;
  readonly cells: bigint;
}

export interface Junction {
  readonly kind: "all" | "any";
  readonly of: readonly Formula[];
}

export type Formula = Literal | Junction;

export const TRUE: Formula = { kind: "all", of: [] };
export const FALSE: Formula = { kind: "any", of: [] };

export function literal(kind: Literal["kind"], variable: Variable, cells: bigint): Formula {
  return cells === 0n ? FALSE : cells === variable.every ? TRUE : { kind, variable, cells };
}

export const all = (parts: readonly Formula[]): Formula => junction("all", parts);
export const any = (parts: readonly Formula[]): Formula => junction("any", parts);

function junction(kind: Junction["kind"], parts: readonly Formula[]): Formula {
  const [neutral, decisive] = kind === "all" ? [TRUE, FALSE] : [FALSE, TRUE];
  const of = [...new Set(parts.flatMap((part) => (part.kind === kind ? part.of : part)))];
  if (of.includes(decisive)) return decisive;
  return of.length > 1 ? { kind, of } : (of[0] ?? neutral);
}

const opposites = new WeakMap<Formula, Formula>();

export function not(formula: Formula): Formula {
  let opposite = opposites.get(formula);
  if (opposite) return opposite;
  if ("of" in formula) opposite = junction(formula.kind === "all" ? "any" : "all", formula.of.map(not));
  else {
    const { kind, variable, cells } = formula;
    opposite = literal(variable.list && kind === "is" ? "some" : "is", variable, variable.every ^ cells);
  }
  opposites.set(formula, opposite);
  return opposite;
}

export function maskOf<T>(cells: readonly T[], test: (cell: T) => boolean): bigint {
  let bits = "";
  for (let index = cells.length - 1; index >= 0; index--) bits += test(cells[index] as T) ? "1" : "0";
  return BigInt(`0b0${bits}`);
}

export function cellsIn<T>(cells: readonly T[], mask: bigint): T[] {
  const bits = mask.toString(2);
  const found: T[] = [];
  for (let at = bits.lastIndexOf("1"); at >= 0; at = at === 0 ? -1 : bits.lastIndexOf("1", at - 1)) {
    found.push(cells[bits.length - 1 - at] as T);
  }
  return found;
}
