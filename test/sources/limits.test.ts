import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_JSON_BYTES } from "../../src/files/limits.js";
import { shorterLists } from "../../src/files/long-list.js";
import { parseJson } from "../../src/values/json.js";
import { order } from "../support/orders.js";
import { compileFiles, file } from "./shop.js";

function inPieces(text, size) {
  const bytes = Buffer.from(text);
  const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  const lists = shorterLists(
    { name: "a.json", size: bytes.length, pieces: () => pieces },
    parseJson,
    () => new Error(),
  );
  return [...lists].flatMap((list) => list.orders ?? list);
}

test("a long list reads the same wherever its pieces are cut", () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'a,"\\[]{} ') });
  const entries = fc.array(fc.dictionary(awkward, fc.oneof(awkward, fc.array(awkward)), { noNullPrototype: true }));
  fc.assert(
    fc.property(entries, fc.integer({ min: 4, max: 40 }), fc.boolean(), (list, size, wrapped) => {
      expect(inPieces(JSON.stringify(wrapped ? { orders: list, next: [1, 2] } : list, null, 1), size)).toEqual(list);
    }),
    { seed: 5, numRuns: 200 },
  );
});

test("a long list that is cut short is refused, at its last line", () => {
  expect(() => inPieces('[\n{"a":1},\n{"a":2},\n{"a":', 4)).toThrow(/a\.json:4:\d+ error invalid-json/);
});

test("a list of orders may be longer than any other JSON value", { timeout: 60_000 }, async () => {
  const orders = Array.from({ length: 26 }, (_, id) => order({ id, note: "x".repeat(MAX_JSON_BYTES / 24) }));
  expect(Object.keys((await compileFiles([file(orders)])).labels)).toHaveLength(26);
  expect(Object.keys((await compileFiles([file({ orders })])).labels)).toHaveLength(26);
  await expect(compileFiles([file({ data: orders })])).rejects.toThrow("too-large");
});

test.each([
  ["nesting", `${"[".repeat(300)}${"]".repeat(300)}`, "too-deep"],
  ["objects", `[${"{},".repeat(1_600_000)}{}]`, "objects and lists"],
  ["records that are no orders", "{}\n".repeat(100_000), "no-orders"],
])("too much of %s is refused", async (_, text, message) => {
  await expect(compileFiles(text)).rejects.toThrow(message);
});
