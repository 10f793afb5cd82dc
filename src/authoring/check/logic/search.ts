import { type Formula, type Junction, type Literal, not, type Variable } from "./formula.js";

/**
 * Where the model is not exact, it errs on the safe side. A search for a proof also allows orders that cannot exist.
 * A search for an example allows only values that a real order can have.
 */
export type Purpose = "proof" | "example";

/** The samples that a variable may still have. A list must also have an entry from each mask in `needs`. */
export interface Range {
  readonly allowed: bigint;
  readonly needs: readonly bigint[];
}

/** Counted in steps and not in seconds, so that the same rules always give the same findings. */
export class Budget {
  /** Whether any search had to give up. */
  exceeded = false;
  constructor(public steps: number) {}
}

const STEPS_FOR_ONE_SEARCH = 400_000;
const MAX_DEPTH = 1500;

/** A backtracking search with unit propagation. It narrows the range of each variable until all goals hold. */
export class Search {
  readonly #ranges: (Range | undefined)[] = [];
  /** The earlier range of each variable that was narrowed, for backtracking. */
  readonly #trail: [number, Range | undefined][] = [];
  #steps = 0;
  gaveUp = false;

  constructor(
    private readonly purpose: Purpose,
    private readonly budget: Budget,
  ) {}

  range({ id, fullMask, usableMask }: Variable): Range {
    this.#ranges[id] ??= { allowed: this.purpose === "proof" ? fullMask : usableMask, needs: [] };
    return this.#ranges[id];
  }

  /** Narrows the ranges until the goals hold and `accept` agrees. On failure, the ranges are restored. */
  satisfy(goals: readonly Formula[], accept: () => boolean = () => true): boolean {
    return this.#solve(goals, [], accept, 0);
  }

  /** Whether the goals can hold within the current ranges, which it leaves unchanged. True if the search gives up. */
  allows(goals: readonly Formula[]): boolean {
    const trailLength = this.#trail.length;
    [this.#steps, this.gaveUp] = [0, false];
    const found = this.satisfy(goals);
    this.#undo(trailLength);
    return found || this.gaveUp;
  }

  #solve(goals: readonly Formula[], choices: readonly Junction[], accept: () => boolean, depth: number): boolean {
    const trailLength = this.#trail.length;
    const open = this.#propagate(goals, choices);
    if (this.#steps > STEPS_FOR_ONE_SEARCH || this.budget.steps < 0 || depth > MAX_DEPTH) {
      this.gaveUp = this.budget.exceeded = true;
    } else if (open && (open.length === 0 ? accept() : this.#branch(open, accept, depth))) return true;
    this.#undo(trailLength);
    return false;
  }

  #branch(open: readonly Junction[], accept: () => boolean, depth: number): boolean {
    const narrowest = open.reduce((best, choice) => (choice.of.length < best.of.length ? choice : best));
    const rest = open.filter((choice) => choice !== narrowest);
    const ruledOut: Formula[] = [];
    for (const part of narrowest.of) {
      if (this.#solve([part, ...ruledOut], rest, accept, depth + 1)) return true;
      if (this.gaveUp) return false;
      if (!("of" in part)) ruledOut.push(not(part));
    }
    return false;
  }

  /** Assumes all that the goals force. Returns the choices that are still open, or undefined for a contradiction. */
  #propagate(goals: readonly Formula[], choices: readonly Junction[]): Junction[] | undefined {
    let open = [...choices];
    if (!goals.every((goal) => this.#assume(goal, open))) return undefined;
    for (let forced = true; forced; ) {
      forced = false;
      const next: Junction[] = [];
      for (const choice of open) {
        const parts = this.#undecided(choice);
        if (!parts) continue;
        if (parts.length > 1) next.push(parts.length === choice.of.length ? choice : { kind: "any", of: parts });
        else if (parts[0] && this.#assume(parts[0], next)) forced = true;
        else return undefined;
      }
      open = next;
    }
    return open;
  }

  /** The parts of a choice that may still hold; undefined if one holds already. */
  #undecided({ of }: Junction): Formula[] | undefined {
    const parts: Formula[] = [];
    for (const part of of) {
      const truth = this.#truth(part);
      if (truth) return undefined;
      if (truth === undefined) parts.push(part);
    }
    return parts;
  }

  #assume(formula: Formula, choices: Junction[]): boolean {
    if ("of" in formula) {
      return formula.kind === "any"
        ? choices.push(formula) > 0
        : formula.of.every((part) => this.#assume(part, choices));
    }
    const truth = this.#truth(formula);
    if (truth !== undefined) return truth;
    const { kind, variable, mask } = formula;
    const before = this.range(variable);
    const { allowed, needs } = before;
    this.#trail.push([variable.id, before]);
    this.#ranges[variable.id] =
      kind === "is" ? { allowed: allowed & mask, needs } : { allowed, needs: [...needs, mask] };
    return true;
  }

  #truth(formula: Formula): boolean | undefined {
    this.#steps++;
    this.budget.steps--;
    if (!("of" in formula)) return this.#literalTruth(formula);
    if (this.#steps > STEPS_FOR_ONE_SEARCH) return undefined;
    const decisive = formula.kind === "any";
    let result: boolean | undefined = !decisive;
    for (const part of formula.of) {
      const truth = this.#truth(part);
      if (truth === decisive) return decisive;
      if (truth === undefined) result = undefined;
    }
    return result;
  }

  #literalTruth({ kind, variable, mask }: Literal): boolean | undefined {
    const { allowed, needs } = this.range(variable);
    const left = allowed & mask;
    if (left === 0n) return false;
    if (left === allowed) return true;
    if (kind === "is") return needs.some((need) => (need & left) === 0n) ? false : undefined;
    return needs.some((need) => (need & allowed) === (need & left)) ? true : undefined;
  }

  #undo(trailLength: number): void {
    while (this.#trail.length > trailLength) {
      const [id, range] = this.#trail.pop() as [number, Range | undefined];
      this.#ranges[id] = range;
    }
  }
}
