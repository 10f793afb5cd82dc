import type { CompileOptions } from "../compile/decide-all.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OrderStatus } from "../status/read-statuses.js";
import type { Problem } from "../values/problem.js";
import type { PlannedBatch } from "./report.js";

/** One way to DAZzle: give `exe`, `endiciatool`, `simulator` or `queue`. On Windows, none means the installed DAZzle. */
export interface StationSettings {
  /** DAZzle's program. A `.js`, `.mjs` or `.cjs` file is run with Node. */
  readonly exe?: string | undefined;
  /** The Mac's tool: its path, or true to find it along PATH. */
  readonly endiciatool?: string | boolean | undefined;
  /** Launch the simulator, which prints nothing and buys nothing. */
  readonly simulator?: boolean | undefined;
  /** The folder that DAZzle monitors, or on Windows true for the one in its preferences. It needs `results`. */
  readonly queue?: string | boolean | undefined;
  /** Another folder, for DAZzle's output. That of a launched program is kept only if this is given. */
  readonly results?: string | undefined;
  /** `results` as DAZzle's machine spells it, if that differs. */
  readonly resultsAsSeen?: string | undefined;
}

/** A station for some of the batches. Patterns take `*` and `?`, and ignore case. */
export interface Route extends StationSettings {
  /** The `Batch` option. */
  readonly batch?: string | undefined;
  /** The layout's file name, without its folder. */
  readonly layout?: string | undefined;
}

export interface DispatchSettings extends StationSettings {
  /** The first that fits a batch takes it; the rest go to the main station. */
  readonly routes?: readonly Route[] | undefined;
  /** The ledger's file. Without it: `DAZZLE_RULES_LEDGER`, or else one in the user's data folder. */
  readonly ledger?: string | undefined;
}

export interface WaitingOptions {
  /** How long to wait for each batch's result: ten minutes when printing, and not at all when collecting. */
  readonly timeoutMs?: number | undefined;
  /** Stops sending and waiting. DAZzle is left to finish what it has, and the call returns what is known. */
  readonly signal?: AbortSignal | undefined;
  /** @internal Gets the whole result, and returns the statuses that it exported. Only those count as delivered. */
  readonly report?: (result: never) => Promise<readonly OrderStatus[]>;
}

export interface SendOptions extends WaitingOptions {
  /** False returns once the last batch is handed over, and leaves the results to `collect`. */
  readonly wait?: boolean | undefined;
  /** The ids of shipped orders that are to be bought again. */
  readonly reprint?: readonly string[] | undefined;
  /** Asked once, before anything is sent, if a batch is live, with the run's problems so far. Anything but true sends nothing. */
  readonly confirm?:
    | ((batches: readonly PlannedBatch[], problems: readonly Problem[]) => boolean | Promise<boolean>)
    | undefined;
  /** @internal */
  readonly rulePaths?: readonly string[];
}

export interface PrintOptions extends CompileOptions, SendOptions {}

export interface CollectOptions extends WaitingOptions {
  /** For the status rules. Without it: the rule files that the `print` command was given, or the built-in ones. */
  readonly rules?: RuleSet | undefined;
}

export interface VerifyOptions extends CompileOptions, WaitingOptions {}
