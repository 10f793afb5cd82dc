import type { FactModel, FactVariable } from "../logic/fact-model.js";
import { samplesIn } from "../logic/formula.js";
import type { Sample } from "../logic/samples.js";
import type { Search } from "../logic/search.js";

export type RawValue = Sample["raw"];

const lowestBit = (mask: bigint) => mask & -mask;

/** Chooses values from the ranges that a search has left. Attempt 0 takes the most ordinary, and later ones vary them. */
export class ValueChooser {
  #random: number;

  constructor(
    readonly model: FactModel,
    private readonly search: Search,
    readonly attempt: number,
  ) {
    this.#random = attempt * 7919;
  }

  /** The values that a fact may have; undefined if it is not a variable, and so may have any. */
  choices(name: string): readonly RawValue[] | undefined {
    const variable = this.model.variables.get(name);
    return variable && this.#valuesIn(variable, this.search.range(variable).allowed);
  }

  /** Whether a fact may have a value. A text must be one of its samples. */
  permits(name: string, raw: RawValue): boolean {
    const variable = this.model.variables.get(name);
    const value = typeof raw === "string" ? raw.toLowerCase() : raw;
    return !variable || (this.search.range(variable).allowed & variable.maskFor(value)) !== 0n;
  }

  /** Whether the search has narrowed a fact's range. */
  isConstrained(name: string): boolean {
    const variable = this.model.variables.get(name);
    if (!variable) return false;
    if (this.attempt > 0 && this.model.compared.has(name)) return true;
    const { allowed, needs } = this.search.range(variable);
    return needs.length > 0 || allowed !== variable.usableMask;
  }

  choose(name: string): RawValue {
    return this.attempt === 0 ? this.first(name) : this.chooseAmong(this.choices(name) ?? []);
  }

  first(name: string): RawValue {
    const variable = this.model.variables.get(name);
    return variable && this.#valuesIn(variable, lowestBit(this.search.range(variable).allowed))[0];
  }

  /** A chooser that varies its values, differently for each `retry`. */
  varied(retry: number): ValueChooser {
    return new ValueChooser(this.model, this.search, 1000 * (this.attempt + 1) + retry);
  }

  chooseAmong<T>(choices: readonly T[]): T | undefined {
    if (this.attempt === 0) return choices[0];
    this.#random = (this.#random * 48_271) % 2_147_483_647;
    return choices[this.#random % choices.length];
  }

  /** A short list of entries that meets all the `needs` of a list fact. */
  chooseEntries(name: string): RawValue[] {
    const variable = this.model.variables.get(name) as FactVariable;
    const { allowed, needs } = this.search.range(variable);
    const shared: bigint[] = [];
    for (const need of needs) {
      const index = shared.findIndex((mask) => (mask & need) !== 0n);
      if (index < 0) shared.push(need & allowed);
      else shared[index] = (shared[index] as bigint) & need;
    }
    if (shared.length === 0) return [this.choose(name)];
    return shared.map((mask) => this.chooseAmong(this.#valuesIn(variable, mask).filter((raw) => raw !== undefined)));
  }

  #valuesIn({ samples }: FactVariable, mask: bigint): RawValue[] {
    return samplesIn(samples, mask).map(({ raw }) => raw);
  }
}
