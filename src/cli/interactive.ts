import { openSync } from "node:fs";
import { createInterface } from "node:readline/promises";
import { ReadStream } from "node:tty";
import type { Emitter } from "../dispatch/events.js";
import type { PlannedBatch } from "../dispatch/report.js";
import { error, InputError } from "../values/problem.js";
import { CLEAR_LINE } from "./order-progress.js";
import { count, print, table, tell } from "./terminal.js";

/** The first Ctrl-C asks the work to stop and report; a second ends the process. */
export async function untilInterrupted<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = () => controller.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    return await work(controller.signal);
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}

/** On a terminal: a line for each batch, and a clock while DAZzle works. Gives the function that ends it. */
export function showProgress(events: Emitter): () => void {
  if (!process.stderr.isTTY) return () => undefined;
  let [waiting, since] = [0, 0];
  const clock = setInterval(() => {
    const seconds = Math.round((performance.now() - since) / 1000);
    if (waiting > 0)
      process.stderr.write(
        `${CLEAR_LINE}Waiting for ${count(waiting, "batch", "batches")}: ${seconds} s (Ctrl-C stops waiting)`,
      );
  }, 1000).unref();
  events.on("batch.*", ({ type, batch: { file, orders, station, state } }) => {
    if (state !== "not-sent") waiting += type === "batch.sent" ? 1 : -1;
    since = performance.now();
    const words = {
      "batch.sent": `${count(orders.length, "package")} sent to ${station}`,
      "batch.finished": "finished",
      "batch.failed": state === "not-sent" ? "not sent" : "no result",
    };
    process.stderr.write(CLEAR_LINE);
    tell(`${file}: ${words[type]}`);
  });
  return () => {
    clearInterval(clock);
    process.stderr.write(CLEAR_LINE);
  };
}

/** How to ask before buying, if there is a terminal to ask on. `piped` says that the orders took standard input. */
export function terminalQuestion(piped: boolean): ((batches: readonly PlannedBatch[]) => Promise<boolean>) | undefined {
  const output = [process.stderr, process.stdout].find(({ isTTY }) => isTTY);
  if (!output || !(piped || process.stdin.isTTY)) return undefined;
  return async (batches) => {
    const input = process.stdin.isTTY ? process.stdin : keyboard();
    const terminal = createInterface({ input, output });
    // Ctrl-C and the end of input are a no.
    const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
    const labels = batches.reduce((sum, { live, orders }) => sum + (live ? orders.length : 0), 0);
    (output === process.stderr ? tell : print)(describePurchase(batches));
    const asked = terminal.question(`Buy real postage for ${count(labels, "label")}? [y/N] `).catch(() => "");
    const answer = await Promise.race([asked, closed]);
    terminal.close();
    if (input !== process.stdin) input.destroy();
    return /^y(es)?$/i.test(answer.trim());
  };
}

function keyboard(): ReadStream {
  try {
    return new ReadStream(openSync(process.platform === "win32" ? "\\\\.\\CONIN$" : "/dev/tty", "r+"));
  } catch {
    throw new InputError(error("usage", "there is no keyboard to confirm live postage on", { help: "add --yes" }));
  }
}

function describePurchase(batches: readonly PlannedBatch[]): string {
  const stations = [...new Set(batches.map(({ station }) => station))].map((name) => {
    const rows = batches
      .filter(({ station }) => station === name)
      .map(({ file, live, orders }) => [
        file,
        live ? "LIVE" : "test",
        count(orders.length, "package"),
        orders.slice(0, 5).join(", ") + (orders.length > 5 ? ", ..." : ""),
      ]);
    return `About to send to ${name}:\n${table(rows, "  ")}`;
  });
  return `${stations.join("\n")}\nThe price is known only once DAZzle has printed.`;
}
