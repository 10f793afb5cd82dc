import { hasCustomsForm } from "../dazzle/label.js";
import type { PrintResult } from "../dispatch/report.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OutputInput } from "../status/read-statuses.js";
import { Batch } from "./batch.js";
import { BatchGroup } from "./batch-group.js";
import { checkPackages } from "./check.js";
import { batchKey } from "./file-options.js";
import type { Package, PackageProblem, ReportedStatus, Thing } from "./package.js";
import { readResults, report } from "./report.js";
import { enqueue, type QueueOptions, type RunOptions, send } from "./send.js";

/** Packages, sorted into as many batches as their file-wide options and customs forms need. */
export class Shipment {
  readonly #group: BatchGroup;
  readonly #batches: Batch[] = [];
  readonly #byKey = new Map<string, Batch>();

  constructor(...forEveryPackage: Thing[]) {
    this.#group = new BatchGroup(forEveryPackage);
  }

  /** In the order of their first packages. */
  get batches(): readonly Batch[] {
    return this.#batches;
  }

  /** Adds one package to the batch that it can share a file with, or to a new one. A bad package changes nothing. */
  addPackage(...things: Thing[]): Package {
    const prepared = this.#group.prepare(things);
    // A label with a customs form needs another layout, and a file has only one.
    const key = `${hasCustomsForm(prepared.label)} ${batchKey(prepared.label)}`;
    let batch = this.#byKey.get(key);
    if (!batch) {
      batch = this.makeBatch(this.#group);
      this.#byKey.set(key, batch);
      this.#batches.push(batch);
      this.#group.batchCount++;
    }
    return batch.addPrepared(prepared);
  }

  /** `check` of every batch. */
  check(rules?: RuleSet): Promise<PackageProblem[]> {
    return checkPackages(
      this.#batches.map(({ members }) => members),
      rules,
    );
  }

  /** Takes one output or several, in any order, and reports on the batches that they are from. */
  async reportStatuses(outputs: OutputInput | readonly OutputInput[]): Promise<ReportedStatus[]> {
    return report(readResults(outputs, this.#batches));
  }

  /** `run` of every batch, one after another. */
  run(options: RunOptions = {}): Promise<PrintResult> {
    return send(this.batches, options);
  }

  /** `write` of every batch. */
  write(queueDir?: string, options: QueueOptions = {}): Promise<PrintResult> {
    return enqueue(this.batches, queueDir, options);
  }

  /** A subclass with batches of its own class passes `group` to their constructor, as the only argument. */
  protected makeBatch(group: Thing): Batch {
    return new Batch(group);
  }
}
