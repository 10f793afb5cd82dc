import type { STATES } from "../catalog.js";
import type { WrittenOptions } from "./options.js";

export interface WrittenTestDefaults {
  /** The order's record. Objects merge with the defaults, lists replace, and null removes. */
  readonly order?: object;
  /** The fact `run.live`; if absent, true only for a test with a `result`. */
  readonly live?: boolean;
  /** The fact `run.date`, as `2026-12-20`; today if absent. */
  readonly date?: string;
  /** The order system whose record the order is. */
  readonly source?: string;
  /** Options given outright, which beat every rule. Null removes one of the defaults. */
  readonly options?: WrittenOptions<null>;
  /** The elements of DAZzle's result for the package, such as `Status` and `PIC`. */
  readonly result?: Readonly<Record<string, string | number | null>>;
}

interface Expectations {
  readonly outcome?: "ready" | "held" | "skipped";
  /** Options of the label, compared by value; null is absent or neutral. */
  readonly options?: WrittenOptions<null>;
  /** Problem codes: exactly these, or some that must and must not be among them. */
  readonly problems?:
    | readonly string[]
    | { readonly includes?: readonly string[]; readonly excludes?: readonly string[] };
  /** The order's `Batch`, or else its `MailClass`. */
  readonly batch?: string;
  /** Facts by name, compared by value; null is missing. */
  readonly facts?: Readonly<Record<string, unknown>>;
  /** What `result` amounts to. */
  readonly state?: (typeof STATES)[number];
  /** Fields of the update that `result` makes; null is absent, and `{}` is no update at all. */
  readonly update?: Readonly<Record<string, unknown>>;
}

export interface WrittenTest extends WrittenTestDefaults {
  /** What the test shows. */
  readonly name: string;
  readonly description?: string;
  readonly expect: Expectations;
}
