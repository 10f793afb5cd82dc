import type { RuleSet } from "../rules/rule-set.js";
import type { OutputInput } from "../status/read-statuses.js";
import type { Thing } from "./adapt.js";
import { Batch, Seat } from "./batch.js";
import { checkMembers } from "./check.js";
import { Common } from "./common.js";
import { keyOf } from "./file-options.js";
import type { Package, PackageProblem, ReportedStatus } from "./package.js";
import { readResults, report } from "./report.js";

/** Packages, sorted into as many batches as their file-wide options need. */
export class Shipment<B extends Batch = Batch> {
  readonly #common: Common;
  readonly #batches: B[] = [];
  readonly #byKey = new Map<string, B>();

  constructor(...forEveryPackage: Thing[]) {
    this.#common = new Common(forEveryPackage);
  }

  /** In the order of their first packages. */
  get batches(): readonly B[] {
    return this.#batches;
  }

  /** Adds one package to the batch that it can share a file with, or to a new one. A bad package changes nothing. */
  addPackage(...things: Thing[]): Package {
    const prepared = this.#common.prepare(things);
    const key = keyOf(prepared.label);
    let batch = this.#byKey.get(key);
    if (!batch) {
      batch = this.makeBatch(new Seat(this.#common, this.#batches.length + 1));
      this.#byKey.set(key, batch);
      this.#batches.push(batch);
    }
    return batch.place(prepared, key);
  }

  /** `check` of every batch. */
  check(rules?: RuleSet): Promise<PackageProblem[]> {
    return checkMembers(
      this.#batches.flatMap(({ members }) => members),
      rules,
    );
  }

  /** Takes one output or several, in any order, and reports on the batches that they are from. */
  async reportStatuses(outputs: OutputInput | readonly OutputInput[]): Promise<ReportedStatus[]> {
    return report(readResults(outputs, this.#batches));
  }

  /** A subclass with batches of its own class passes `seat` to their constructor, as the only argument. */
  protected makeBatch(seat: Thing): B {
    return new Batch(seat) as B;
  }
}
