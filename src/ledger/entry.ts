import type { Manifest } from "../compile/manifest.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OrderStatus } from "../status/read-statuses.js";
import type { Problem } from "../values/problem.js";

export const LEDGER_STATES = ["unknown", "shipped", "refunded", "rejected", "released", "not-sent", "tested"] as const;

/** `unknown`, `shipped` and `refunded` keep an order from going again, if the print was live. */
export type LedgerState = (typeof LEDGER_STATES)[number];

/** One time that an order went to DAZzle, or was about to. */
export interface LedgerEntry {
  readonly order: string;
  readonly state: LedgerState;
  /** False for a test or simulated print. */
  readonly live: boolean;
  readonly tracking: string | null;
  readonly postage: string | null;
  readonly message: string;
  readonly reference: string;
  readonly name: string;
  /** The name that the batch's file was handed over under, without its extension. */
  readonly batch: string;
  /** ISO times, in UTC. */
  readonly sent: string;
  readonly changed: string;
  /** Its update has not been delivered yet. */
  readonly undelivered: boolean;
}

export interface LedgerQuery {
  readonly orders?: readonly string[] | undefined;
  readonly state?: LedgerState | undefined;
  /** Changed at or after this moment. */
  readonly since?: Date | undefined;
  readonly undelivered?: boolean | undefined;
  /** At most this many, counted from the latest. */
  readonly limit?: number | undefined;
}

export interface Statuses {
  readonly statuses: readonly OrderStatus[];
  /** Their orders' sources and kept facts, for `formatStatuses`. */
  readonly manifest: Pick<Manifest, "orders">;
  /** @internal The rules that the last update was made by. */
  rulesUsed(): RuleSet | undefined;
}

export interface Reconciliation {
  /** What the log showed to be shipped or refunded. `collect` gives the updates. */
  readonly changed: readonly LedgerEntry[];
  /** An error for each order that stays unknown, or was bought twice. */
  readonly problems: readonly Problem[];
}
