import type { Cell } from "../logic/cells.js";
import { cellsIn } from "../logic/formula.js";
import type { Search } from "../logic/search.js";
import type { FactVariable, Space } from "../logic/space.js";

export type Raw = Cell["raw"];

const lowest = (mask: bigint) => mask & -mask;

/** There are a thousand ZIP areas, and most examples leave them all open. */
const lastChoices = new WeakMap<FactVariable, { readonly mask: bigint; readonly raws: readonly Raw[] }>();

/** Takes values from the ranges that a search has left. Attempt 0 takes the most natural, and later ones vary them. */
export class Picker {
  #state: number;

  constructor(
    readonly space: Space,
    private readonly search: Search,
    readonly attempt: number,
  ) {
    this.#state = attempt * 7919;
  }

  /** The values that a fact may have; nothing if it is not a variable, and so may have any. */
  choices(name: string): readonly Raw[] | undefined {
    const variable = this.space.variables.get(name);
    if (!variable) return undefined;
    const [mask, last] = [this.search.range(variable).allowed, lastChoices.get(variable)];
    if (last?.mask === mask) return last.raws;
    const raws = this.#raws(variable, mask);
    lastChoices.set(variable, { mask, raws });
    return raws;
  }

  /** Whether a fact may have a value. Text must be one of its cells. */
  permits(name: string, raw: Raw): boolean {
    const variable = this.space.variables.get(name);
    const value = typeof raw === "string" ? raw.toLowerCase() : raw;
    return !variable || (this.search.range(variable).allowed & variable.maskFor(value)) !== 0n;
  }

  /** Whether the search has asked anything of a fact. */
  isBound(name: string): boolean {
    const variable = this.space.variables.get(name);
    if (!variable) return false;
    if (this.attempt > 0 && this.space.compared.has(name)) return true;
    const { allowed, needs } = this.search.range(variable);
    return needs.length > 0 || allowed !== variable.usable;
  }

  one(name: string): Raw {
    return this.attempt === 0 ? this.first(name) : this.among(this.choices(name) ?? []);
  }

  first(name: string): Raw {
    const variable = this.space.variables.get(name);
    return variable && this.#raws(variable, lowest(this.search.range(variable).allowed))[0];
  }

  /** A picker that varies its values, differently for each `turn`. */
  varied(turn: number): Picker {
    return new Picker(this.space, this.search, 1000 * (this.attempt + 1) + turn);
  }

  among<T>(choices: readonly T[]): T | undefined {
    if (this.attempt === 0) return choices[0];
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return choices[this.#state % choices.length];
  }

  /** Few entries that meet all the needs of a list. */
  entries(name: string): Raw[] {
    const variable = this.space.variables.get(name) as FactVariable;
    const { allowed, needs } = this.search.range(variable);
    const shared: bigint[] = [];
    for (const need of needs) {
      const index = shared.findIndex((cells) => (cells & need) !== 0n);
      if (index < 0) shared.push(need & allowed);
      else shared[index] = (shared[index] as bigint) & need;
    }
    if (shared.length === 0) return [this.one(name)];
    return shared.map((cells) => this.among(this.#raws(variable, cells).filter((raw) => raw !== undefined)));
  }

  #raws({ cells }: FactVariable, mask: bigint): Raw[] {
    return cellsIn(cells, mask).map(({ raw }) => raw);
  }
}
