import type { Decision } from "../compile/decision.js";

/** The name that a ready order gives its batch: its `Batch`, or else its `MailClass`. */
export function batchName({ outcome, label }: Pick<Decision, "outcome" | "label">): string | undefined {
  return outcome === "ready" ? label?.get("Batch") || label?.get("MailClass") : undefined;
}
