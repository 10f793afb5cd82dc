import { count } from "./terminal.js";

export const CLEAR_LINE = "\r\u001b[K";
const QUIET_MS = 500;
const EVERY_MS = 200;

/** Passes the records through, and shows a count on the terminal once the run has taken half a second. */
export function* withProgress<T>(
  records: Iterable<T>,
  terminal: { write(text: string): unknown },
  now = Date.now,
): Generator<T> {
  let next = now() + QUIET_MS;
  let [seen, shown] = [0, false];
  try {
    for (const record of records) {
      if (++seen % 100 === 0 && now() >= next) {
        terminal.write(`${CLEAR_LINE}${count(seen, "order")} so far`);
        [next, shown] = [now() + EVERY_MS, true];
      }
      yield record;
    }
  } finally {
    if (shown) terminal.write(CLEAR_LINE);
  }
}
