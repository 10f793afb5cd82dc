import { lettersAndDigits } from "../compile/same-order.js";
import type { LogRecord, PostageLog } from "../dazzle/output/postage-log.js";
import { postageText } from "../status/status.js";
import { error, type Problem, warning } from "../values/problem.js";
import { sameZip } from "./obstacles.js";
import { boughtAnswer, recordChange } from "./record.js";
import type { PrintRow } from "./rows.js";
import type { Store } from "./store.js";

/** How far the clock of DAZzle's machine may lag behind ours. */
const CLOCK_SLACK_MS = 2 * 60_000;
const REFUNDED = { state: "refunded", note: "the postage log shows a refund" } as const;
const BY_HAND = "see which label is the order's, then `ledger settle` or `ledger release` it";

/** Settles what the postage log proves, inside a transaction. A label's absence proves nothing, so no order is freed. */
export function reconcile(
  store: Store,
  log: PostageLog,
  trustUndated: boolean,
): { changed: PrintRow[]; problems: Problem[] } {
  const changed: PrintRow[] = [];
  const problems = [...log.problems];
  // A released order is looked for too: the person may have been wrong.
  const open = store.prints("state IN ('unknown', 'released') AND live = 1 ORDER BY id");
  const byReference = new Map<string, PrintRow[]>();
  for (const print of open) {
    const key = referenceKey(print.piece.reference);
    byReference.set(key, [...(byReference.get(key) ?? []), print]);
  }
  const labels = new Map<PrintRow, LogRecord[]>();
  const unsettledBecause = new Map<PrintRow, Problem>();
  for (const line of purchases(log)) {
    const known = line.tracking === undefined ? [] : store.prints("tracking = ? AND live = 1", line.tracking);
    for (const print of known)
      if (line.refunded && print.state === "shipped") changed.push(store.change(print, REFUNDED));
    if (known.some(({ answer }) => answer?.state === "shipped")) continue;
    const fitting = (byReference.get(referenceKey(line.reference)) ?? []).filter((print) => fits(line, print));
    const problem = whyInconclusive(line, fitting, trustUndated);
    // Of one order's prints, a label belongs to the last that was sent before it.
    const print = fitting.findLast(({ sent }) => endOf(line) >= Date.parse(sent)) ?? fitting[0];
    if (problem) for (const each of fitting) unsettledBecause.set(each, problem);
    else if (print) labels.set(print, [...(labels.get(print) ?? []), line]);
  }
  for (const print of open) {
    // A refund changes nothing for an order that a person has freed.
    const lines = (labels.get(print) ?? []).filter(({ refunded }) => !refunded || print.state === "unknown");
    const { order } = print.piece;
    if (lines.length > 0) changed.push(settle(store, print, lines));
    else if (print.state === "unknown") {
      const help = "if the log covers the time since and the batch is not still queued, `ledger release` it";
      const problem =
        unsettledBecause.get(print) ??
        error("ledger/not-in-log", `the log has no label for it since ${print.sent}`, { help });
      problems.push({ ...problem, message: `order ${order} stays unknown: ${problem.message}` });
    }
  }
  if ([...labels.values()].flat().some(({ refunded }) => refunded === undefined)) {
    const help = "reconcile with the XML export too, which marks refunds";
    problems.push(warning("ledger/refunds-unknown", "this export does not say which labels were refunded", { help }));
  }
  return { changed, problems };
}

/** Labels that were paid for. One that the log lists again, as a reprint, counts once. */
function purchases({ records }: PostageLog): LogRecord[] {
  const labels = new Map<unknown, LogRecord>();
  for (const line of records) {
    if (line.type === "purchase" || line.success === false || line.postage?.isZero()) continue;
    const first = labels.get(line.tracking ?? line);
    labels.set(line.tracking ?? line, first ? { ...first, refunded: line.refunded || first.refunded } : line);
  }
  return [...labels.values()];
}

const referenceKey = (reference = "") => reference.trim().toUpperCase();

/** The latest moment that a line's time can stand for. DAZzle names no time zone, so it is read in this machine's. */
function endOf({ time }: LogRecord): number {
  if (time === undefined) return Number.POSITIVE_INFINITY;
  return Date.parse(time.includes("T") ? time : `${time}T23:59:00`) + 60_000;
}

function fits(line: LogRecord, { piece, sent }: PrintRow): boolean {
  if (endOf(line) < Date.parse(sent) - CLOCK_SLACK_MS) return false;
  const nameMatches =
    line.address && piece.name ? lettersAndDigits(line.address).includes(lettersAndDigits(piece.name)) : undefined;
  const zipMatches = line.postalCode && piece.postalCode ? sameZip(line.postalCode, piece.postalCode) : undefined;
  // DAZzle may correct a ZIP code, and an address column may lack the name, so either will do beside a reference.
  const zipInAddress =
    piece.postalCode !== "" && lettersAndDigits(line.address).includes(lettersAndDigits(piece.postalCode).slice(0, 5));
  if (piece.reference)
    return (
      Boolean(nameMatches || zipMatches || zipInAddress) || (nameMatches === undefined && zipMatches === undefined)
    );
  return nameMatches === true && (zipMatches ?? zipInAddress);
}

/** Why a line of the log cannot settle the prints that it fits, if it cannot. */
function whyInconclusive(line: LogRecord, fitting: readonly PrintRow[], trustUndated: boolean): Problem | undefined {
  const { location } = line;
  const label = `the label ${line.tracking ?? "with no tracking number"}`;
  const orders = [...new Set(fitting.map(({ piece }) => piece.order))];
  if (orders.length > 1)
    return error("ledger/ambiguous", `${label} fits the orders ${orders.join(" and ")} alike`, {
      location,
      help: BY_HAND,
    });
  if (line.time?.includes("T") || trustUndated) return undefined;
  // A bare date will do if the whole of that day came after the batch.
  if (line.time && fitting.every(({ sent }) => Date.parse(`${line.time}T00:00:00`) >= Date.parse(sent)))
    return undefined;
  const help = "if the export has no older label of this reference, add --trust-undated; or export the log as XML";
  return error("ledger/undated", `${label} has its reference but no time, so it may be an older one`, {
    location,
    help,
  });
}

function settle(store: Store, print: PrintRow, lines: readonly LogRecord[]): PrintRow {
  const answerOf = ({ tracking, postage, time }: LogRecord) =>
    boughtAnswer(tracking ?? null, postage ? postageText(postage) : null, time);
  const kept = lines.filter(({ refunded }) => !refunded);
  if (kept.length === 0) return store.change(print, { ...REFUNDED, answer: lines.map(answerOf).at(-1) });
  const note = "found in the postage log";
  return kept.reduce(
    (current, line) => recordChange(store, current, { state: "shipped", answer: answerOf(line), note }),
    print,
  );
}
