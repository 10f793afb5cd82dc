import type { Label } from "../dazzle/label.js";
import type { Order } from "../orders/order.js";

/** Facts of the run itself. `date` is the local day, as `2026-12-20`. */
export interface Run {
  readonly live: boolean;
  readonly date: string;
}

/** `reference` has json-rules-engine evaluate every rule; `fast` only those that use the application's own code. */
export type EngineName = "fast" | "reference";

/** All that rules can see of one order. */
export interface Scope {
  readonly order: Order;
  readonly run: Run;
  readonly engine: EngineName;
  /** As far as it has been decided. */
  label?: Label;
  /** For status rules: the `status.<Field>` facts, and the order's facts as the manifest kept them. */
  readonly status?: Readonly<Record<string, unknown>>;
  readonly kept?: Readonly<Record<string, unknown>>;
  /** The application's facts that have been asked for, and those that have come. */
  asked?: Map<string, Promise<unknown>>;
  answered?: Map<string, unknown>;
}

export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
