// What Node hands to the page. The page is compiled without Node's types, so this file imports only plain ones.
import type { Problem } from "../values/problem.js";

/** How many orders' details are compressed together. The page opens one such part when an order is chosen. */
export const PART_SIZE = 100;

/** A value as JSON, deflated, in base64. */
export type Packed<T> = string & { readonly holds?: T };

export interface Payload {
  readonly summary: Packed<Summary>;
  /** In the order of `Summary.orders`. */
  readonly details: readonly Packed<OrderDetail[]>[];
  /** Each label's `Package` element, batch after batch. */
  readonly xml: readonly Packed<string[]>[];
}

/** How the files stood when they were last read. With problems, `revision` is that of the last good result. */
export interface WatchState {
  readonly revision: string | null;
  readonly problems: readonly Problem[];
}

/** What a page starts with. Only a served page has `watch`, and only it may lack a payload. */
export interface Embedded {
  readonly payload: Payload | null;
  readonly watch?: WatchState;
}

export interface Summary {
  readonly title: string;
  readonly ruleFiles: readonly string[];
  readonly live: boolean;
  readonly problems: readonly Problem[];
  readonly orders: readonly OrderRow[];
  readonly batches: readonly BatchRow[];
  readonly rules: readonly RuleRow[];
  /** Absent if no results were given. `postage` is the sum for the shipped orders. */
  readonly results?: { readonly postage: string };
}

export interface OrderRow {
  readonly id: string;
  readonly outcome: "ready" | "held" | "skipped";
  readonly name: string;
  readonly place: string;
  /** Further text that a search finds. */
  readonly words: string;
  readonly problems: readonly Problem[];
  /** Indexes into `Summary.rules`. */
  readonly fired: readonly number[];
  readonly won: readonly number[];
  /** Its label, if it is ready. `batch` indexes `Summary.batches`, and `xml` counts through all labels. */
  readonly piece?: { readonly batch: number; readonly id: number; readonly xml: number; readonly mailClass: string };
  readonly result?: ResultRow;
}

export interface ResultRow {
  readonly state: string;
  readonly tracking: string | null;
  readonly postage: string | null;
  readonly message: string;
  readonly needsAttention: boolean;
  readonly problems: readonly Problem[];
}

export interface BatchRow {
  readonly file: string;
  readonly test: boolean;
  readonly packages: number;
  /** The settings on which the batches do not all agree. Null is "not set", which is a value too. */
  readonly apart: readonly (readonly [name: string, value: string | null])[];
  /** Present if `maxPackages` split one group of labels into several files. */
  readonly part?: { readonly number: number; readonly of: number; readonly limit: number };
}

export interface RuleRow {
  /** Stays the same while its file is edited. */
  readonly key: string;
  readonly name: string;
  readonly builtIn: boolean;
  readonly enabled: boolean;
  readonly about: string;
}

export interface OptionRow {
  readonly name: string;
  /** Null if the value could not be decided. */
  readonly value: string | null;
  /** Null for a value that no rule gave, such as a customs line. */
  readonly rule: string | null;
  readonly beat?: readonly { readonly rule: string; readonly value: string | null }[];
  readonly added?: readonly { readonly rule: string; readonly amount: string }[];
}

export interface OrderDetail {
  /** Its file and line. */
  readonly from?: string;
  readonly items: readonly (readonly [quantity: string, description: string, sku: string])[];
  readonly options: readonly OptionRow[];
}
