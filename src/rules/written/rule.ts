import type { Constant, WrittenCondition } from "./condition.js";
import type { LookedUp, WrittenOptions } from "./options.js";

/** The fields of an update, or the columns of a format. They may be nested. */
export interface WrittenFields {
  readonly [name: string]: FieldValue;
}
type FieldValue = Constant | null | LookedUp | readonly FieldValue[] | WrittenFields;

interface Reason {
  /** What is wrong, or why. */
  readonly reason: string | LookedUp;
  /** How to mend it. */
  readonly help?: string | LookedUp;
}

interface WrittenEvent<Type, Params> {
  readonly type: Type;
  readonly params: Params;
}

/** The events that each section of rules takes. */
interface Events {
  rules: WrittenEvent<"set" | "default" | "add", WrittenOptions> | WrittenEvent<"hold" | "skip" | "warn", Reason>;
  fallbacks: WrittenEvent<"default", WrittenOptions>;
  checks: WrittenEvent<"hold" | "warn", Reason>;
  statuses: WrittenEvent<"set" | "default", WrittenFields>;
}

/** A rule as a rule file says it, in one of its four sections of rules. */
export interface WrittenRule<Section extends keyof Events = "rules"> {
  /** What messages and `disable` call the rule. */
  readonly name?: string;
  readonly description?: string;
  /** Where its facts come from. */
  readonly source?: string;
  /** The date of that source. */
  readonly asOf?: string;
  /** Within a layer, the higher priority wins; 1 if absent. */
  readonly priority?: number;
  /** False switches the rule off. */
  readonly enabled?: boolean;
  /** When the rule fires; always, if absent. */
  readonly conditions?: WrittenCondition;
  readonly event: Events[Section];
}
