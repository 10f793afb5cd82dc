import type { RuleSet } from "../rules/rule-set.js";
import { INSPECT } from "./option.js";

/** The `dazzle` section of a rule file, and its `transliterate`. */
export interface TargetSettings {
  /** The DAZzle to write for, such as `"14.1"`. */
  readonly version?: string;
  /** Further values of options that take a choice. */
  readonly values?: Readonly<Record<string, readonly string[]>>;
  /** Tags that the option table lacks. */
  readonly tags?: Readonly<
    Record<
      string,
      {
        readonly type?: "text" | "number" | "TRUE/FALSE" | "YES/NO" | "ON/OFF";
        readonly values?: readonly string[];
        readonly limit?: number;
        readonly neutral?: string | number | boolean | null;
        readonly description?: string;
      }
    >
  >;
  /** Where DAZzle's machine keeps its layouts. */
  readonly layoutFolder?: string;
  /** Where DAZzle's machine is to write results. */
  readonly resultsFolder?: string;
  /** Spell other scripts in Latin letters, instead of refusing them. */
  readonly transliterate?: boolean;
}

export class DazzleTarget {
  constructor(readonly source: TargetSettings | RuleSet) {
    Object.freeze(this);
  }

  toString(): string {
    return `Target(${"files" in this.source ? "rules" : JSON.stringify(this.source)})`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}

/** The DAZzle that a `new Batch` or `new Shipment` writes for: the one with these settings, or that of a rule set. */
export function Target(source: TargetSettings | RuleSet): DazzleTarget {
  if (typeof source !== "object" || source === null || source instanceof Promise) {
    throw new TypeError('Target() takes settings such as { version: "14.1" }, or what `await loadRules(…)` gives');
  }
  return new DazzleTarget("files" in source ? source : structuredClone(source));
}
