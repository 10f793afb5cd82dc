import type { ManifestOrder, ManifestPackage } from "../compile/manifest.js";
import type { Place, Ticket } from "../stations/ticket.js";
import type { PackageStatus } from "../status/status.js";
import type { LedgerState } from "./entry.js";
import type { Lease } from "./lease.js";

/**
 * `claimed`: its orders are recorded. `staged`: so is its ticket, and it may be handed over at any moment.
 * `sent`: it was. `ended`: its results, or its withdrawal, are recorded. A batch never goes back.
 */
export type Phase = "claimed" | "staged" | "sent" | "ended";

/** Stored as JSON, and so part of the ledger's format. */
export interface BatchDetails {
  readonly file: string;
  readonly test: boolean;
  readonly live: boolean;
  readonly created: string;
  readonly station: string;
  readonly place: Place;
  readonly ticket?: Ticket | undefined;
  /** The print that is sending it or waiting for its result. */
  readonly owner?: Lease | undefined;
  /** The DAZzle that was launched on it. */
  readonly program?: Lease | undefined;
  /** The rule files that the command was given, for a `collect` that names none. */
  readonly rules?: readonly string[] | undefined;
}

export interface BatchRow extends BatchDetails {
  readonly id: number;
  readonly phase: Phase;
}

/** A package's part of the manifest. It is stored as JSON, in the column `piece`. */
export interface StoredPackage extends ManifestPackage, Pick<ManifestOrder, "source" | "facts"> {
  readonly postalCode: string;
}

/** A package's status, with DAZzle's elements as they were written in place of the typed result. */
export interface Answer extends Omit<PackageStatus, "result"> {
  readonly fields: Readonly<Record<string, string>>;
}

/** One package of one batch. */
export interface PrintRow {
  readonly id: number;
  readonly batch: number;
  readonly live: boolean;
  readonly state: LedgerState;
  readonly undelivered: boolean;
  readonly sent: string;
  readonly changed: string;
  readonly note: string;
  readonly piece: StoredPackage;
  readonly answer: Answer | undefined;
}
