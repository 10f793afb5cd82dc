// The package's index would need the types of Node in every program that imports ours.
import type { XMLBuilder } from "xmlbuilder2/lib/interfaces.js";
import type { ManifestBatch } from "../compile/manifest.js";
import { buildDocument, documentText } from "../dazzle/document.js";
import { type Label, rootOf } from "../dazzle/label.js";
import { fileDocument, fileXml, type LabelFile } from "../dazzle/write.js";
import type { PrintResult } from "../dispatch/report.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OutputInput } from "../status/read-statuses.js";
import { BatchGroup, type PreparedPackage } from "./batch-group.js";
import { checkPackages } from "./check.js";
import { batchKey, wrongBatch } from "./file-options.js";
import type { Package, PackageProblem, ReportedStatus, Thing } from "./package.js";
import { type AddedPackage, readResults, report } from "./report.js";
import { enqueue, type QueueOptions, type RunOptions, send } from "./send.js";
import { readWriteOptions, type WriteOptions } from "./write-options.js";

/** The packages of one DAZzle file. */
export class Batch {
  readonly #group: BatchGroup;
  /** Its position in a shipment, from 1. */
  readonly #number: number | undefined;
  readonly #members: AddedPackage[] = [];
  readonly #packages: Package[] = [];
  #key: string | undefined;
  #writtenBare = false;

  constructor(...forEveryPackage: Thing[]) {
    const [first] = forEveryPackage;
    // A shipment passes its group in place of options.
    this.#group = first instanceof BatchGroup ? first : new BatchGroup(forEveryPackage);
    this.#number = first instanceof BatchGroup ? first.batchCount + 1 : undefined;
  }

  get packages(): readonly Package[] {
    return this.#packages;
  }

  /** Whether `toXml()` buys no postage. Only `not(DAZzle.Test)` makes it false. */
  get test(): boolean {
    return this.#firstLabel.get("DAZzle.Test") !== "NO";
  }

  /** Adds one package. Whatever it throws, the batch is as it was. */
  addPackage(...things: Thing[]): Package {
    return this.addPrepared(this.#group.prepare(things));
  }

  /** The file, in which no package gets anything from another. It is a test unless it has `not(DAZzle.Test)`. */
  toXml(options: WriteOptions = {}): string {
    const { bare, encoding } = readWriteOptions(options);
    return bare ? documentText(this.#bare(encoding)) : fileXml(this.content, encoding);
  }

  /** The same file as a new xmlbuilder2 document. Changing it does not change the batch. */
  toDocument(options: WriteOptions = {}): XMLBuilder {
    const { bare, encoding } = readWriteOptions(options);
    return bare ? this.#bare(encoding) : fileDocument(this.content, encoding);
  }

  /** What USPS would refuse: the built-in checks, or those of a rule set. It stops nothing. */
  check(rules?: RuleSet): Promise<PackageProblem[]> {
    return checkPackages([this.#members], rules);
  }

  /** Reads DAZzle's output, tells the adapted objects of each package, and gives the statuses in order. */
  async reportStatuses(output: OutputInput | readonly OutputInput[]): Promise<ReportedStatus[]> {
    return report(readResults(output, [this]));
  }

  /** Prints the packages that have not gone before, waits, and tells their adapted objects. */
  run(options: RunOptions = {}): Promise<PrintResult> {
    return send([this], options);
  }

  /** Puts the packages in DAZzle's monitored folder. A later `collect` in this process tells their adapted objects. */
  write(queueDir?: string, options: QueueOptions = {}): Promise<PrintResult> {
    return enqueue([this], queueDir, options);
  }

  /** @internal */
  addPrepared(prepared: PreparedPackage): Package {
    const key = batchKey(prepared.label);
    if (key !== (this.#key ?? key)) throw wrongBatch(prepared.label, this.#firstLabel);
    const id = this.#members.length + 1;
    const madeFrom = Object.freeze(prepared.things as Thing[]);
    const added = Object.freeze({ id, madeFrom, problems: Object.freeze(prepared.problems) });
    this.#key = key;
    this.#members.push({ ...prepared, package: added });
    this.#packages.push(added);
    this.#group.accept(prepared, this.#number ? `package ${id} of batch ${this.#number}` : `package ${id}`);
    return added;
  }

  /** @internal */
  get members(): readonly AddedPackage[] {
    return this.#members;
  }

  /** @internal What `toXml()` writes. Throws as it does. */
  get content(): LabelFile {
    const root = { ...rootOf(this.#firstLabel), Test: this.test ? "YES" : "NO" };
    const labels = this.#members.map(({ label }) => Object.fromEntries(label));
    return { root, labels, statement: this.#group.statement() };
  }

  /** @internal What an output is recognised by. */
  get manifest(): ManifestBatch {
    const packages = this.#members.map(({ label }, index) => {
      const [reference, name, company, mailClass] = ["ReferenceID", "ToName", "ToCompany", "MailClass"].map((tag) =>
        label.get(tag),
      );
      return { id: index + 1, order: reference || String(index + 1), reference, name, company, mailClass };
    });
    // A bare file may have bought postage, so then only the output can say that it was a test.
    return {
      file: this.#number ? `batch ${this.#number}` : "the batch",
      test: this.test && !this.#writtenBare,
      packages,
    };
  }

  get #firstLabel(): Label {
    return this.#members[0]?.label ?? this.#group.base;
  }

  #bare(encoding: string): XMLBuilder {
    const { vocabulary } = this.#group.target;
    const packages = this.#members.map(({ bare }) =>
      [...bare]
        .map(([name, value]) => [vocabulary.get(name), value] as const)
        .filter(([{ scope }]) => scope === "element" || scope === "node"),
    );
    this.#writtenBare = true;
    return buildDocument(rootOf(this.#firstLabel), packages, encoding);
  }
}
