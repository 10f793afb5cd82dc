import type { OrderResult } from "../compile/compile.js";
import type { MissingWeight } from "../compile/missing-weights.js";
import type { Statuses } from "../ledger/entry.js";
import type { OrderStatus } from "../status/read-statuses.js";
import { postageBought, postageText } from "../status/status.js";
import type { Problem } from "../values/problem.js";

/** `ready` means that it was handed over. */
export interface PrintedOrder extends OrderResult {
  /** Given for an order that was skipped because it has shipped. */
  readonly tracking?: string | null;
}

export interface PlannedBatch {
  readonly file: string;
  /** It buys real postage. */
  readonly live: boolean;
  readonly orders: readonly string[];
  /** The program or the monitored folder that it goes to. */
  readonly station: string;
}

export interface SentBatch extends PlannedBatch {
  /** The unique name that it has in the queue and in the ledger. */
  readonly name: string;
  /** `sent`: its whole result is not in yet. */
  readonly state: "not-sent" | "sent" | "finished";
  /** Given if a launched program was seen to exit by itself. */
  readonly exitCode?: number;
}

export interface Totals {
  readonly shipped: number;
  readonly tested: number;
  readonly rejected: number;
  readonly unknown: number;
  /** What the shipped packages cost, in US dollars, as `"4.60"`. */
  readonly postage: string;
}

export interface CollectResult extends Statuses {
  readonly batches: readonly SentBatch[];
  readonly totals: Totals;
  /** About the run as a whole. */
  readonly problems: readonly Problem[];
}

export interface PrintResult extends CollectResult {
  /** Every order, in the order given. */
  readonly orders: readonly PrintedOrder[];
  readonly missingWeights: readonly MissingWeight[];
}

/** @internal An address that was printed without postage has to go again, like any rejected one. */
export function kindOf({ state }: OrderStatus): Exclude<keyof Totals, "postage"> {
  return state === "unverified" ? "rejected" : state === "verified" ? "unknown" : state;
}

/** @internal */
export function totalsOf(statuses: readonly OrderStatus[]): Totals {
  const counts = { shipped: 0, tested: 0, rejected: 0, unknown: 0 };
  for (const status of statuses) counts[kindOf(status)]++;
  return { ...counts, postage: postageText(postageBought(statuses)) };
}

export interface AddressLines {
  readonly lines: readonly string[];
  readonly city: string;
  readonly state: string;
  readonly postalCode: string;
}

export interface AddressCheck {
  readonly order: string;
  /** A `foreign` address is not sent to be checked. */
  readonly state: "verified" | "unverified" | "unknown" | "foreign";
  readonly returnCode: string | null;
  /** The return code in words. */
  readonly message: string;
  readonly original: AddressLines;
  readonly corrected: AddressLines | null;
  /** They differ by more than case, punctuation or the ZIP+4. */
  readonly changed: boolean;
}

export interface VerifyResult {
  /** One for each ready order. */
  readonly addresses: readonly AddressCheck[];
  /** The simulator answered, and it has no address data. */
  readonly simulated: boolean;
  readonly orders: readonly OrderResult[];
  readonly problems: readonly Problem[];
}
