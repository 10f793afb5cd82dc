import { readFile } from "node:fs/promises";
import { type Output, readOutput } from "../dazzle/output/read.js";
import { fileProblem } from "../values/files.js";
import { error, InputError, type Problem } from "../values/problem.js";
import { poll, type WaitOptions } from "./poll.js";
import type { StationResult } from "./station.js";
import { digest, exists, fileOf, type Ticket } from "./ticket.js";

/** Looks once for a batch's result, from any process. `ended` says that DAZzle's program is known to have exited. */
export async function findResult(ticket: Ticket, ended = false): Promise<StationResult> {
  // Asked before the output is read, so that an output which was still growing is not taken for the final one.
  const finished = ended || ticket.kind === "endiciatool" || (await isRenamed(ticket));
  let bytes: Uint8Array;
  try {
    bytes = await readFile(ticket.output);
  } catch (thrown) {
    // A locked file or a share that is down may well be readable next time.
    const problem = fileProblem(thrown, ticket.output, "read the result");
    return { state: "pending", problems: [problem.code === "file-not-found" ? noResult(ticket) : problem] };
  }
  // Verification answers in the file that it was given.
  const untouched = ticket.kind === "verify" && digest(bytes) === ticket.sha256;
  if (bytes.length === 0 || untouched) return { state: "pending", problems: [noResult(ticket)] };
  try {
    const output = readOutput(bytes, ticket.output);
    if (finished || answersAll(ticket, output)) return { state: "done", output, problems: [] };
    return { state: "pending", partial: output, problems: [noResult(ticket)] };
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const { problems } = thrown;
    return { state: problems[0]?.code === "truncated-output" ? "pending" : "failed", problems };
  }
}

/** Polls for a batch's result, from any process. When the time is up or the signal is aborted, it is `pending`. */
export async function waitForResult(ticket: Ticket, options?: WaitOptions): Promise<StationResult> {
  let result: StationResult = { state: "pending", problems: [] };
  await poll(async () => {
    result = await findResult(ticket);
    return result.state !== "pending";
  }, options);
  return result;
}

async function isRenamed(ticket: Ticket): Promise<boolean> {
  if (ticket.kind === "verify") return false;
  // Someone may have tidied the .BAK away, so a batch that is gone from a folder we can reach counts too.
  return !(await exists(fileOf(ticket, "xml"))) && exists(ticket.folder);
}

function answersAll({ kind, packages }: Ticket, output: Output): boolean {
  const field = kind === "verify" ? "ToReturnCode" : "Status";
  return output.packages.filter(({ result }) => result[field] !== undefined).length >= packages;
}

function noResult({ kind, output }: Ticket): Problem {
  const help =
    kind === "verify"
      ? "answer DAZzle's dialogs, then close it"
      : "see whether DAZzle is running or shows a dialog, and collect later; its postage log says what was bought";
  return error("no-result", "DAZzle has not given its whole result", { location: { file: output }, help });
}
