// The package's index would need the types of Node in every program that imports ours.
import type { XMLBuilder } from "xmlbuilder2/lib/interfaces.js";
import type { ManifestBatch } from "../compile/manifest.js";
import { buildDocument, documentText } from "../dazzle/document.js";
import { type Label, rootOf } from "../dazzle/label.js";
import { fileDocument, fileXml, type LabelFile } from "../dazzle/write.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OutputInput } from "../status/read-statuses.js";
import type { PackageStatus } from "../status/status.js";
import type { Thing } from "./adapt.js";
import { checkMembers } from "./check.js";
import { Common, type Prepared } from "./common.js";
import { keyOf, wrongBatch } from "./file-options.js";
import type { Package, PackageProblem, ReportedStatus } from "./package.js";
import { type Member, readResults, report } from "./report.js";
import { readWriteOptions, type WriteOptions } from "./write-options.js";

/** @internal What a shipment gives the constructor of its batches, in place of options. */
export class Seat {
  constructor(
    readonly common: Common,
    readonly number: number,
  ) {}
}

/** The packages of one DAZzle file. */
export class Batch {
  readonly #common: Common;
  readonly #number: number | undefined;
  readonly #members: Member[] = [];
  readonly #packages: Package[] = [];
  #key: string | undefined;
  #writtenBare = false;

  constructor(...forEveryPackage: Thing[]) {
    const [first] = forEveryPackage;
    this.#common = first instanceof Seat ? first.common : new Common(forEveryPackage);
    this.#number = first instanceof Seat ? first.number : undefined;
  }

  get packages(): readonly Package[] {
    return this.#packages;
  }

  /** Whether `toXml()` buys no postage. Only `not(DAZzle.Test)` makes it false. */
  get test(): boolean {
    return this.#first.get("DAZzle.Test") !== "NO";
  }

  /** Adds one package. Whatever it throws, the batch is as it was. */
  addPackage(...things: Thing[]): Package {
    return this.place(this.#common.prepare(things));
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
    return checkMembers(this.#members, rules);
  }

  /** Reads DAZzle's output, tells the adapted objects of each package, and gives the statuses in order. */
  async reportStatuses(output: OutputInput | readonly OutputInput[]): Promise<ReportedStatus[]> {
    return report(readResults(output, [this]));
  }

  /** @internal */
  place(prepared: Prepared, key = keyOf(prepared.label)): Package {
    if (key !== (this.#key ?? key)) throw wrongBatch(prepared.label, this.#first);
    const id = this.#members.length + 1;
    const madeFrom = Object.freeze(prepared.things as Thing[]);
    const added = Object.freeze({ id, madeFrom, problems: Object.freeze(prepared.problems) });
    this.#key = key;
    this.#members.push({ ...prepared, package: added });
    this.#packages.push(added);
    this.#common.accept(prepared, this.#number ? `package ${id} of batch ${this.#number}` : `package ${id}`);
    return added;
  }

  /** @internal */
  get members(): readonly Member[] {
    return this.#members;
  }

  /** @internal In the order of `packages`. */
  get labels(): Label[] {
    return this.#members.map(({ label }) => label);
  }

  /** @internal What `toXml()` writes. Throws as it does. */
  get content(): LabelFile {
    const root = { ...rootOf(this.#first), Test: this.test ? "YES" : "NO" };
    return { root, labels: this.labels, statement: this.#common.statement() };
  }

  /** @internal What an output is recognised by. */
  get manifest(): ManifestBatch {
    const packages = this.labels.map((label, index) => {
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

  /** @internal `reportStatuses` for statuses that have been read, by package `ID`. */
  applyStatuses(statuses: ReadonlyMap<number, PackageStatus>): Promise<ReportedStatus[]> {
    return report([{ members: this.#members, statuses }]);
  }

  get #first(): Label {
    return this.#members[0]?.label ?? this.#common.base;
  }

  #bare(encoding: string): XMLBuilder {
    const { vocabulary } = this.#common.dialect;
    const packages = this.#members.map(({ label, spare }) =>
      [...label]
        .map(([name, value]) => [vocabulary.get(name), value] as const)
        .filter(([{ name, scope }]) => (scope === "element" || scope === "node") && !spare.includes(name)),
    );
    this.#writtenBare = true;
    return buildDocument(rootOf(this.#first), packages, encoding);
  }
}
