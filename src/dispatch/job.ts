import type { CompiledBatch } from "../compile/compile.js";
import { type DecidedOrder, hold } from "../compile/decide-all.js";
import { identityOf } from "../compile/same-order.js";
import type { Label, RootAttributes } from "../dazzle/label.js";
import { inFolder } from "../dazzle/paths.js";
import { Vocabulary } from "../dazzle/vocabulary.js";
import type { LabelFile } from "../dazzle/write.js";
import type { StoredPiece } from "../ledger/rows.js";
import type { Obstacle } from "../ledger/standing.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OrderStatus } from "../status/read-statuses.js";
import { Fault, type Problem, quote, warning } from "../values/problem.js";
import type { PrintedOrder } from "./report.js";
import type { OpenStation } from "./stations.js";

/** An order on its way through a print. */
export interface Parcel extends DecidedOrder {
  /** Of the label that it had already. */
  tracking?: string | null | undefined;
  /** Those that decided it, where they are not the run's. */
  readonly rules?: RuleSet | undefined;
  /** Tells the application's own object. */
  readonly onStatus?: (status: OrderStatus) => unknown;
}

/** The parcels of one file. Some may drop out before it is written. */
export interface Job extends Omit<LabelFile, "labels"> {
  readonly file: string;
  readonly parcels: readonly Parcel[];
}

export function jobsOf(batches: readonly CompiledBatch[], parcels: readonly Parcel[]): Job[] {
  const ready = new Map(parcels.filter(({ outcome }) => outcome === "ready").map((parcel) => [parcel.id, parcel]));
  return batches.map(({ file, packages, content: { root, statement } }) => {
    return { file, root, statement, parcels: packages.flatMap(({ order }) => ready.get(order) ?? []) };
  });
}

export const labelOf = ({ label }: Parcel): Label => label ?? new Map();

export function pieceOf(parcel: Parcel, index: number): StoredPiece {
  return { id: index + 1, ...identityOf(parcel), mailClass: labelOf(parcel).get("MailClass"), facts: parcel.facts };
}

export function stop(parcel: Parcel, { problem, tracking }: Obstacle): void {
  if (problem.severity === "info") Object.assign(parcel, { outcome: "skipped", problems: [problem], tracking });
  else hold(parcel, problem);
}

/** The root that a batch goes with. Where it ends and whether it waits for a person are the transport's to say. */
export function rootFor({ root }: Job, station: OpenStation, needed: RootAttributes): RootAttributes {
  const { OutputFile, AutoClose, ...kept } = root;
  return { ...kept, ...(root.Layout && { Layout: inFolder(station.layoutFolder, root.Layout) }), ...needed };
}

/** Warns of what was asked for and will not count at this station. */
export function ignoredOptions(job: Job, { transport }: OpenStation): Problem[] {
  const vocabulary = new Vocabulary();
  const rowOf = (name: string) => {
    const option = vocabulary.find(name);
    return option instanceof Fault ? undefined : option;
  };
  const given = new Map<string, string>();
  for (const parcel of job.parcels)
    for (const [name, value] of labelOf(parcel))
      if (!given.has(name) && value !== rowOf(name)?.neutral) given.set(name, value);
  const { kind } = transport;
  const needed = {
    "DAZzle.Prompt": "NO",
    "DAZzle.AutoClose": kind === "launch" ? "YES" : "NO",
    "DAZzle.OutputFile": "",
  };
  const overruled = Object.entries(needed).flatMap(([field, value]) => {
    const message = `${field} ${quote(given.get(field))} does not count, since an unattended print sets it itself`;
    return (given.get(field) ?? value) === value ? [] : warning("dispatch/overruled", message, { field });
  });
  const [other, here] = kind === "endiciatool" ? ["windows", "endiciatool"] : ["mac", "DAZzle for Windows"];
  const foreign = [...given.keys()].filter((name) => !(name in needed) && rowOf(name)?.platform === other);
  const help = "leave it out for this station, or check on a test print that the label is right without it";
  return [
    ...overruled,
    ...foreign.map((field) =>
      warning(
        `dispatch/${other}-only`,
        `${field} is for ${other === "mac" ? "the Mac" : "Windows"} only, and ${here} may ignore it`,
        { field, help },
      ),
    ),
  ];
}

export function orderOf({ id, outcome, problems, location, source, record, tracking }: Parcel): PrintedOrder {
  return { id, outcome, problems, location, source, record, ...(tracking !== undefined && { tracking }) };
}
