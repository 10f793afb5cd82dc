import type { BatchExplanation } from "../authoring/explain/decision.js";
import type { CompiledBatch } from "../compile/compiled-batch.js";
import type { DecidedOrder } from "../compile/decided-order.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { BatchRow } from "./data.js";

type Shares = BatchExplanation["shares"];

/** Works out what keeps each batch apart, from what its labels share. */
export class BatchRows {
  readonly #limit: number;
  /** Batching ignores a fact's case, so the first order of a group spells it for all. */
  readonly #byGroup = new Map<string, Shares>();
  readonly #byOrder = new Map<string, Shares>();

  constructor({ batching }: RuleSet) {
    this.#limit = batching.maxPackages;
  }

  note({ id, outcome, group }: DecidedOrder, batch: BatchExplanation | null): void {
    if (outcome !== "ready" || !batch) return;
    const shares = this.#byGroup.get(group) ?? batch.shares;
    this.#byGroup.set(group, shares);
    this.#byOrder.set(id, shares);
  }

  rowsOf(batches: readonly CompiledBatch[]): BatchRow[] {
    const groups = batches.map(({ packages }) => this.#byOrder.get(packages[0]?.order ?? "") ?? {});
    const names = new Set(groups.flatMap((shares) => Object.keys(shares)));
    const differing = [...names].filter((name) => groups.some((shares) => shares[name] !== groups[0]?.[name]));
    const files = new Map<Shares, number>();
    const numbers = groups.map((shares) => {
      const number = (files.get(shares) ?? 0) + 1;
      files.set(shares, number);
      return number;
    });
    return batches.map(({ file, test, packages }, index) => {
      const shares = groups[index] ?? {};
      const of = files.get(shares) ?? 1;
      return {
        file,
        test,
        packages: packages.length,
        apart: differing.map((name) => [name, shares[name] ?? null]),
        ...(of > 1 && { part: { number: numbers[index] ?? 1, of, limit: this.#limit } }),
      };
    });
  }
}
