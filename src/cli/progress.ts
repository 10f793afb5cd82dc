import { createInterface } from "node:readline/promises";
import type { Emitter } from "../dispatch/events.js";
import type { PlannedBatch } from "../dispatch/report.js";
import { count, table, tell } from "./terminal.js";

const CLEAR_LINE = "\r\u001b[K";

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

/** Shows what is about to be bought, and asks. Ctrl-C and the end of input are a no. */
export async function askToBuy(batches: readonly PlannedBatch[]): Promise<boolean> {
  const some = (ids: readonly string[]) => ids.slice(0, 5).join(", ") + (ids.length > 5 ? ", ..." : "");
  const rows = batches.map(({ file, live, orders, station }) => [
    file,
    live ? "LIVE" : "test",
    count(orders.length, "package"),
    some(orders),
    `to ${station}`,
  ]);
  const labels = batches.reduce((sum, { live, orders }) => sum + (live ? orders.length : 0), 0);
  tell(`About to print:\n${table(rows, "  ")}\nDAZzle sets the price as it prints.`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
  const answer = await Promise.race([
    terminal.question(`Buy real postage for ${count(labels, "label")}? [y/N] `).catch(() => ""),
    closed,
  ]);
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}
