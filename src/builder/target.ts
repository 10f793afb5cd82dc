import type { RuleSet } from "../rules/rule-set.js";
import type { WrittenDazzle } from "../rules/written/sections.js";
import { INSPECT } from "./option.js";

/** The `dazzle` section of a rule file, and its `transliterate`. */
export interface TargetSettings extends WrittenDazzle {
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
