import { expect, test } from "vitest";
import { withProgress } from "../../src/cli/order-progress.js";

function shownFor(count, msPerLook) {
  const [written, records] = [[], Array.from({ length: count }, (_, index) => index)];
  let time = 0;
  const clock = () => {
    time += msPerLook;
    return time;
  };
  expect([...withProgress(records, { write: (text) => written.push(text.replace("\r\u001b[K", "")) }, clock)]).toEqual(
    records,
  );
  return written;
}

test("a long run is counted, and the line is cleared at its end", () => {
  expect(shownFor(1500, 50)).toEqual(["1,000 orders so far", "1,400 orders so far", ""]);
});

test("a short run shows nothing", () => {
  expect(shownFor(1500, 1)).toEqual([]);
});
