/** A fact, reduced to a few sample values (see `Sample`). A set of its samples is a bit mask. */
export interface Variable {
  readonly id: number;
  /** A list's value is a set of samples, and an empty list is the sample "missing". */
  readonly list: boolean;
  readonly fullMask: bigint;
  /** The samples that an example may use. */
  readonly usableMask: bigint;
}

/** `is`: the value, or every entry of a list, is in the mask. `some`: at least one entry of a list is. */
export interface Literal {
  readonly kind: "is" | "some";
  readonly variable: Variable;
  readonly mask: bigint;
}

export interface Junction {
  readonly kind: "all" | "any";
  readonly of: readonly Formula[];
}

export type Formula = Literal | Junction;

export const TRUE: Formula = { kind: "all", of: [] };
export const FALSE: Formula = { kind: "any", of: [] };

export function literal(kind: Literal["kind"], variable: Variable, mask: bigint): Formula {
  return mask === 0n ? FALSE : mask === variable.fullMask ? TRUE : { kind, variable, mask };
}

export const all = (parts: readonly Formula[]): Formula => junction("all", parts);
export const any = (parts: readonly Formula[]): Formula => junction("any", parts);

function junction(kind: Junction["kind"], parts: readonly Formula[]): Formula {
  const [neutral, decisive] = kind === "all" ? [TRUE, FALSE] : [FALSE, TRUE];
  const of = [...new Set(parts.flatMap((part) => (part.kind === kind ? part.of : part)))];
  if (of.includes(decisive)) return decisive;
  return of.length > 1 ? { kind, of } : (of[0] ?? neutral);
}

/** A formula always has the same negation, so that `junction` can drop repeated parts by identity. */
const opposites = new WeakMap<Formula, Formula>();

export function not(formula: Formula): Formula {
  let opposite = opposites.get(formula);
  if (opposite) return opposite;
  if ("of" in formula) opposite = junction(formula.kind === "all" ? "any" : "all", formula.of.map(not));
  else {
    const { kind, variable, mask } = formula;
    opposite = literal(variable.list && kind === "is" ? "some" : "is", variable, variable.fullMask ^ mask);
  }
  opposites.set(formula, opposite);
  return opposite;
}

export function maskOf<T>(samples: readonly T[], test: (sample: T) => boolean): bigint {
  let bits = "";
  for (let index = samples.length - 1; index >= 0; index--) bits += test(samples[index] as T) ? "1" : "0";
  return BigInt(`0b0${bits}`);
}

/** Skips from one set bit to the next, since a ZIP code has a thousand samples and a mask often has few of them. */
export function samplesIn<T>(samples: readonly T[], mask: bigint): T[] {
  const bits = mask.toString(2);
  const found: T[] = [];
  for (let at = bits.lastIndexOf("1"); at >= 0; at = at === 0 ? -1 : bits.lastIndexOf("1", at - 1)) {
    found.push(samples[bits.length - 1 - at] as T);
  }
  return found;
}
