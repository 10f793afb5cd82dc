import type { Decision } from "../compile/decision.js";

/** What a ready order's batch file would be named for, were the order alone in it. */
export function batchName({ outcome, label }: Pick<Decision, "outcome" | "label">): string | undefined {
  return outcome === "ready" ? label?.get("Batch") || label?.get("MailClass") : undefined;
}
