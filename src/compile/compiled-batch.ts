import { documentText } from "../dazzle/document.js";
import { type RootAttributes, rootOf, writtenRoot } from "../dazzle/label.js";
import { inFolder } from "../dazzle/paths.js";
import type { Statement } from "../dazzle/statement.js";
import { fileDocument, fileXml, type LabelFile, xmlChunks } from "../dazzle/write.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { EngineName } from "../rules/scope.js";
import { type Problem, warning } from "../values/problem.js";
import { fileName } from "./batches.js";
import { labelOf, type ReadyOrder } from "./decided-order.js";
import type { ManifestPackage } from "./manifest.js";

/** One DAZzle file. */
export interface CompiledBatch {
  readonly file: string;
  /** It buys no postage. */
  readonly test: boolean;
  /** The attributes of its `DAZzle` element. */
  readonly root: RootAttributes;
  readonly packages: readonly ManifestPackage[];
  toXml(): string;
  /** @internal */
  readonly content: LabelFile;
  /** @internal `toXml`, piece by piece. */
  chunks(): Iterable<string | Uint8Array>;
}

export function batchOf(
  orders: readonly ReadyOrder[],
  [number, count]: [number, number],
  statement: Statement,
  rules: RuleSet,
  engine?: EngineName,
): CompiledBatch {
  const { folders } = rules;
  const labels = orders.map(({ options }) => options);
  const packages = orders.map(({ id, options }, index) => ({
    id: index + 1,
    order: id,
    reference: options.ReferenceID ?? "",
    name: options.ToName ?? "",
    mailClass: options.MailClass,
  }));
  const first = orders[0] ? labelOf(orders[0]) : new Map();
  const file = fileName(first, packages, number, count);
  const given = rootOf(first);
  const output = given.OutputFile ?? (folders.resultsFolder && file.replace(/\.xml$/, "-output.xml"));
  const attributes = output ? { ...given, OutputFile: inFolder(folders.resultsFolder, output) } : given;
  // Which rule gave an attribute first must not show in the file.
  const root = Object.fromEntries(Object.entries(attributes).sort(([a], [b]) => (a < b ? -1 : 1)));
  const content = { root, labels, statement };
  const toXml = () => (engine === "reference" ? documentText(fileDocument(content)) : fileXml(content));
  return {
    file,
    test: root.Test === "YES",
    root: writtenRoot(root),
    packages,
    toXml,
    content,
    chunks: () => (engine === "reference" ? [toXml()] : xmlChunks(content)),
  };
}

export function sharedOutputs(batches: readonly CompiledBatch[]): Problem[] {
  const first = new Map<string, string>();
  return batches.flatMap(({ file, root: { OutputFile } }) => {
    if (OutputFile === undefined) return [];
    const other = first.get(OutputFile);
    first.set(OutputFile, other ?? file);
    const help = "set `dazzle.resultsFolder` instead of DAZzle.OutputFile, and each batch gets a file of its own";
    return other
      ? warning("dazzle/shared-output", `the results of ${file} will overwrite those of ${other}, in ${OutputFile}`, {
          help,
        })
      : [];
  });
}
