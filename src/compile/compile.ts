import { documentText } from "../dazzle/document.js";
import { type RootAttributes, rootOf } from "../dazzle/label.js";
import { inFolder } from "../dazzle/paths.js";
import { type Statement, statementFor, unclearable } from "../dazzle/statement.js";
import { fileDocument, fileXml, type LabelFile, xmlChunks } from "../dazzle/write.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { EngineName } from "../rules/scope.js";
import { oncePer } from "../values/lazy.js";
import { error, type Location, type Problem, warning } from "../values/problem.js";
import { fileName, intoFiles, isReady, type Ready } from "./batches.js";
import { type CompileOptions, type DecidedOrder, decideAll, hold, type Records } from "./decide-all.js";
import type { Outcome } from "./decision.js";
import { attachRecords, MANIFEST_VERSION, type Manifest, type ManifestPackage, type WithRecord } from "./manifest.js";
import { distinctProducts, type MissingWeight } from "./missing-weights.js";
import { repeatsAmong } from "./same-order.js";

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

/** What became of one order. Its `record` is the very object that was given. */
export type OrderResult<T = unknown> = OrderOutcome & WithRecord<T>;

interface OrderOutcome {
  readonly id: string;
  readonly outcome: Outcome;
  readonly problems: readonly Problem[];
  /** Where it was read, if from a file. */
  readonly location?: Location;
  /** The order system that it is from. */
  readonly source?: string;
}

export interface CompileResult<T = unknown> {
  readonly batches: readonly CompiledBatch[];
  /** Every order, in the order given. */
  readonly orders: readonly OrderResult<T>[];
  /** Warnings about the run as a whole. */
  readonly problems: readonly Problem[];
  /** The products for whose lack of a weight orders are held. `productsCsv` makes a table of them to fill in. */
  readonly missingWeights: readonly MissingWeight[];
  readonly manifest: Manifest<T>;
}

/** Turns orders into batches. It writes nothing, and a bad order is held rather than thrown. */
export function compile<T>(
  orders: Records<T>,
  rules: RuleSet,
  options?: CompileOptions & { readonly keepRecords?: true },
): Promise<CompileResult<T>>;
/** Where `keepRecords` may be false, a result may have no `record`. */
export function compile<T>(
  orders: Records<T>,
  rules: RuleSet,
  options?: CompileOptions,
): Promise<CompileResult<T | undefined>>;
/** For records that have no one type. */
export function compile(orders: Records, rules: RuleSet, options?: CompileOptions): Promise<CompileResult>;
export async function compile(orders: Records, rules: RuleSet, options: CompileOptions = {}): Promise<CompileResult> {
  return assemble(await decideAll(orders, rules, options), rules, options.engine);
}

/** Makes batches and the manifest of decided orders. A caller may have held or skipped some of them since. */
export function assemble(entries: readonly DecidedOrder[], rules: RuleSet, engine?: EngineName): CompileResult {
  if (entries.some(({ source }) => source !== entries[0]?.source)) holdTwins(entries);
  const used = new Set<string>();
  for (const { label } of entries.filter(isReady)) for (const name of label.keys()) used.add(name);
  for (const name of settable(rules)) used.add(name);
  holdUneven(entries.filter(isReady), unclearable(used, rules.vocabulary));
  const statement = statementFor(rules.vocabulary, used);

  const files = intoFiles(entries.filter(isReady), rules);
  const batches = files.map((members, index) => batchOf(members, [index, files.length], statement, rules, engine));
  const manifest: Manifest = {
    version: MANIFEST_VERSION,
    batches: batches.map(({ file, test, packages }) => ({ file, test, packages })),
    orders: entries.map(({ id, outcome, problems, source, facts }) => ({
      id,
      outcome,
      problems,
      ...(source !== undefined && { source }),
      ...(facts && outcome === "ready" && { facts }),
    })),
  };
  attachRecords(
    manifest,
    new Map(entries.filter((entry) => isReady(entry) && entry.record).map(({ id, record }) => [id, record])),
  );
  const orders = entries.map(({ id, outcome, problems, location, source, record }) => ({
    id,
    outcome,
    problems,
    location,
    source,
    record,
  }));
  const notes = new Set([...new Set(entries.map(({ notes }) => notes))].flatMap((list) => list ?? []));
  const missingWeights = distinctProducts(
    entries.flatMap(({ outcome, unweighed }) => (outcome === "held" && unweighed) || []),
  );
  return { batches, orders, problems: [...notes, ...sharedOutputs(batches)], missingWeights, manifest };
}

/** @internal The options that these rules may have left set in DAZzle on another day. */
export const settable = oncePer(({ programs }: RuleSet): readonly string[] => {
  const names = [...programs.rules.rules, ...programs.fallbacks.rules]
    .flatMap(({ params }) => params)
    .flatMap(({ option, settings }) => settings?.map((setting) => setting.option) ?? option ?? [])
    .flatMap(({ name, type }) => (type.kind === "lines" ? `${name}1` : name));
  return [...new Set(names)];
});

/** One system's two kinds of export may give one order two ids. */
function holdTwins(entries: readonly DecidedOrder[]): void {
  for (const [entry, { order, source }] of repeatsAmong(entries)) {
    const message = `it has the number and recipient of order ${order}${source ? ` from ${source}` : ""}`;
    hold(entry, error("order/duplicate", message, { field: "id", help: "give only one kind of export" }));
  }
}

/** A package that lacks an option which cannot be cleared would get its neighbour's, even from another day's file. */
function holdUneven(ready: readonly Ready[], names: readonly string[]): void {
  for (const name of names) {
    const other = ready.find(({ label }) => label.has(name));
    const problem = carryOver(name, other?.id);
    for (const entry of ready) if (!entry.label.has(name)) hold(entry, problem);
  }
}

export function carryOver(name: string, otherId: string | undefined): Problem {
  const option = name === "ReturnAddress1" ? "ReturnAddress" : name;
  const other = otherId === undefined ? "an earlier order that a rule gave one" : `another, such as order ${otherId}`;
  const message = `no rule gives this order a ${option}, so DAZzle would keep that of ${other}`;
  return error("dazzle/carry-over", message, {
    field: option,
    help: `add a \`default\` rule that gives every order a ${option}`,
  });
}

function batchOf(
  members: readonly Ready[],
  [number, count]: [number, number],
  statement: Statement,
  { folders }: RuleSet,
  engine?: EngineName,
): CompiledBatch {
  const labels = members.map(({ label }) => label);
  const packages = members.map(({ id, label }, index) => ({
    id: index + 1,
    order: id,
    reference: label.get("ReferenceID") ?? "",
    name: label.get("ToName") ?? "",
    mailClass: label.get("MailClass"),
  }));
  const [first = new Map()] = labels;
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
    root,
    packages,
    toXml,
    content,
    chunks: () => (engine === "reference" ? [toXml()] : xmlChunks(content)),
  };
}

function sharedOutputs(batches: readonly CompiledBatch[]): Problem[] {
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
