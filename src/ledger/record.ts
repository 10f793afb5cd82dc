import { RESULT_FIELDS } from "../dazzle/output/fields.js";
import type { OutputPackage } from "../dazzle/output/read.js";
import { combined, type PackageStatus, UNKNOWN } from "../status/status.js";
import { warning } from "../values/problem.js";
import type { Answer, BatchRow, PrintRow } from "./rows.js";
import type { Change, Store } from "./store.js";

/** The codes for a fault in the package itself. Any other is a failure of the service, which may have charged first. */
const REFUSAL_CODES = new Set([-3, -4, -5, -11, -12, -13]);
const KEPT_FIELDS = new Set(RESULT_FIELDS.map(({ name }) => name.toLowerCase()));

const MAY_BE_BOUGHT = warning("ledger/may-be-bought", "this answer does not rule out that postage was bought", {
  help: "the order is held as unknown: look in DAZzle's postage log, then `ledger reconcile` or `ledger release`",
});

export function answerOf({ result, ...status }: PackageStatus, echoed?: OutputPackage): Answer {
  const fields = [...(echoed?.fields ?? [])].filter(
    ([name, text]) => text && KEPT_FIELDS.has(name.replace(/(?<=address)\d$/, "")),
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
  if (state === "unknown") return { state, answer, live };
  if (!live) return { state: state === "tested" ? "tested" : "rejected", answer, live };
  if (state === "shipped") return { state, answer, live };
  const refused = state === "unverified" || (state === "rejected" && REFUSAL_CODES.has(errorCode ?? 0));
  if (refused && tracking === null && !(Number(postage) > 0)) return { state: "rejected", answer, live };
  // "Rejected (0)" is how a test ends, but it also means "no error", and this batch was not a test.
  const unknownAnswer =
    state === "rejected"
      ? answer
      : {
          ...answer,
          state: UNKNOWN.state,
          message: `DAZzle answered ${answer.fields.status ?? "nothing"} for a live package`,
        };
  return { state: "unknown", answer: { ...unknownAnswer, problems: [...answer.problems, MAY_BE_BOUGHT] }, live };
}

/** Changes a print, inside a transaction. Bought postage overrules a person's release, and is never undone. */
export function recordChange(store: Store, print: PrintRow, change: Change): PrintRow {
  const { answer } = change;
  if (change.state !== "shipped" || !answer) return print.state === "unknown" ? store.change(print, change) : print;
  if (print.answer?.state === "shipped" && print.answer.tracking === answer.tracking) return print;
  // A reprint that was asked for is sent after the label it replaces is known. Any other second label gets a warning.
  const other = store
    .printsOf(print.piece.order)
    .findLast(({ id, state, changed }) => state === "shipped" && (id >= print.id || changed > print.sent))?.answer;
  const status = (from: Answer) => ({ ...from, result: UNKNOWN.result });
  const problems = other ? combined(status(other), status(answer)).problems : answer.problems;
  return store.change(print, { ...change, answer: { ...answer, problems } });
}

/** Ends a batch that DAZzle never saw, if it is still in the phase that proves it. Its orders may go again. */
export function recordNotSent(store: Store, { id, phase }: Pick<BatchRow, "id" | "phase">, note: string): void {
  store.transaction(() => {
    if (store.batch(id).phase !== phase) return;
    store.updateBatch(id, { phase: "ended" });
    for (const print of store.printsIn(id)) recordChange(store, print, { state: "not-sent", note });
  });
}
