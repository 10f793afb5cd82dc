import { expect, test } from "vitest";
import { openDataFile } from "../../src/files/index.js";
import { inMemory } from "./read.js";

async function read(content, name = "orders.txt") {
  const found = [];
  for await (const chunk of (await openDataFile(inMemory(content, name), "order file")).documents) {
    for (const { problem, value, location } of chunk) {
      found.push(problem ? `bad line ${problem.location.line}` : [location.line, value]);
    }
  }
  return found;
}

test.each(['[\n{"id":1}\n]', '[\n{"id":1},\n{"id":2}\n]', '[\n{"id":1}\n,\n{"id":2}\n]', '{"orders":[\n{"id":1}\n]}'])(
  "%j is one document",
  async (text) => expect(await read(text)).toEqual([[undefined, JSON.parse(text)]]),
);

test("JSON Lines may have blank lines, any line ends and long numbers", async () => {
  expect(await read('\uFEFF\n{"id":1}\r\n \r{"id":9400100000000000000006}\n')).toEqual([
    [2, { id: 1 }],
    [4, { id: "9400100000000000000006" }],
  ]);
});

test("a bad line spoils only itself, even the first", async () => {
  expect(await read('{"id":\n{"id":2}\n{"id":3}\noops')).toEqual([
    "bad line 1",
    [2, { id: 2 }],
    [3, { id: 3 }],
    "bad line 4",
  ]);
  expect(await read('{"id":\n{"id":2}\n{"id', "a.jsonl")).toEqual(["bad line 1", [2, { id: 2 }], "bad line 3"]);
});

test("pretty-printed objects may follow one another", async () => {
  expect(await read('{\n "a": "}"\n}\n\n{\n "a": x\n}{"a": 3}')).toEqual([
    [1, { a: "}" }],
    "bad line 6",
    [7, { a: 3 }],
  ]);
});

test("a single value that is cut short is refused whole", async () => {
  await expect(read('[\n{"id":1},\n{"id":2}')).rejects.toThrow(/orders.txt:3:9 .*\n.*ends too early/);
});

test.each([
  ["", "the file is empty"],
  ["\uFEFF \r\n", "the file is empty"],
  [",,\n,,\n", "the file is empty"],
  ["%PDF-1.7", "a PDF"],
  [[0xd0, 0xcf, 0x11, 0xe0], "old Excel workbook"],
  [[0x1f, 0x8b, 8], "compressed archive"],
  ['<?xml version="1.0"?><a/>', "is XML"],
  ["<!DOCTYPE html><html>", "web page"],
])("%j is refused as %s", async (content, cause) => {
  expect(() => openDataFile(inMemory(content), "order file").findTable([])).toThrow(cause);
});

test("content decides the kind, not the name", async () => {
  expect((await openDataFile(inMemory('[{"id":1}]', "a.csv"), "order file")).kind).toBe("json");
  expect((await openDataFile(inMemory("Order,Name\n1,a", "a.json"), "order file")).kind).toBe("table");
  expect((await openDataFile(inMemory("[Order],[Name]\n1,a", "a.xlsx"), "order file")).kind).toBe("table");
});
