import { RESULT_FIELDS } from "../dazzle/output/fields.js";
import type { OutputPackage } from "../dazzle/output/read.js";
import { combined, type PackageStatus, UNKNOWN } from "../status/status.js";
import { warning } from "../values/problem.js";
import type { LedgerState } from "./entry.js";
import type { Answer, BatchRow, PrintRow } from "./rows.js";
import type { Change, Store } from "./store.js";

/** The codes that refuse a package for what it is. The others tell of a service that may have charged before it failed. */
const REFUSALS = new Set([-3, -4, -5, -11, -12, -13]);
const KEPT = new Set(RESULT_FIELDS.map(({ name }) => name.toLowerCase()));

const MAY_BE_BOUGHT = warning("ledger/may-be-bought", "this answer does not rule out that postage was bought", {
  help: "the order is held as unknown: look in DAZzle's postage log, then `ledger reconcile` or `ledger release`",
});

export function answerOf({ result, ...status }: PackageStatus, echoed?: OutputPackage): Answer {
  const fields = [...(echoed?.fields ?? [])].filter(
    ([name, text]) => text && KEPT.has(name.replace(/(?<=address)\d$/, "")),
  );
  return { ...status, fields: Object.fromEntries(fields) };
}

/** The answer for a label that a person or the postage log says was bought. */
export function boughtAnswer(tracking: string | null, postage: string | null, time?: string): Answer {
  const fields = {
    status: "Success",
    pic: tracking ?? "",
    finalpostage: postage ?? "",
    transactiondatetime: time?.includes("T") ? time : "",
  };
  return { state: "shipped", tracking, postage, errorCode: null, message: "", problems: [], fields };
}

/** What an answer does to the ledger. An order is free to go again only where nothing can have been bought. */
export function changeFor(answer: Answer, live: boolean): Change {
  const { state, errorCode, tracking, postage } = answer;
  const refused = state === "unverified" || (state === "rejected" && REFUSALS.has(errorCode ?? 0));
  const outcome = (): LedgerState => {
    if (!live) return state === "tested" ? "tested" : state === "unknown" ? "unknown" : "rejected";
    if (state === "shipped") return "shipped";
    return refused && tracking === null && !(Number(postage) > 0) ? "rejected" : "unknown";
  };
  if (outcome() !== "unknown" || state === "unknown") return { state: outcome(), answer, live };
  // "Rejected (0)" is how a test ends, but it also means "no error", and this batch was not a test.
  const doubted =
    state === "rejected"
      ? answer
      : {
          ...answer,
          state: UNKNOWN.state,
          message: `DAZzle answered ${answer.fields.status ?? "nothing"} for a live package`,
        };
  return { state: "unknown", answer: { ...doubted, problems: [...answer.problems, MAY_BE_BOUGHT] }, live };
}

/** Records a word on a print, inside a transaction. Bought postage overrules a person's release, and is never undone. */
export function record(store: Store, print: PrintRow, change: Change): PrintRow {
  const { answer } = change;
  if (change.state !== "shipped" || !answer) return print.state === "unknown" ? store.change(print, change) : print;
  if (print.answer?.state === "shipped" && print.answer.tracking === answer.tracking) return print;
  // A reprint that was asked for is sent after the label it replaces is known. Any other second label is a surprise.
  const other = store
    .printsOf(print.piece.order)
    .findLast(({ id, state, changed }) => state === "shipped" && (id >= print.id || changed > print.sent))?.answer;
  const status = (from: Answer) => ({ ...from, result: UNKNOWN.result });
  const problems = other ? combined(status(other), status(answer)).problems : answer.problems;
  return store.change(print, { ...change, answer: { ...answer, problems } });
}

/** Ends a batch that DAZzle never saw, if it is still in the phase that proves it. Its orders may go again. */
export function recordNotSent(store: Store, { id, phase }: Pick<BatchRow, "id" | "phase">, note: string): boolean {
  return store.transaction(() => {
    if (store.batch(id).phase !== phase) return false;
    store.amendBatch(id, { phase: "ended" });
    for (const print of store.printsIn(id)) record(store, print, { state: "not-sent", note });
    return true;
  });
}
