import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_NESTING, parseJson } from "../../src/values/json.js";

const problemOf = (text) => {
  try {
    parseJson(text, "f.json");
  } catch (thrown) {
    return thrown.problems[0];
  }
};

test.each([
  "9400100000000000000006",
  "9007199254740993",
  "-9007199254740993",
  "0.12345678901234567890",
  "9.4001E+21",
  "1e400",
])("%s keeps its digits", (number) => {
  expect(parseJson(`{"id": ${number}, "list": [${number}]}`, "f")).toEqual({ id: number, list: [number] });
  expect(parseJson(number, "f")).toBe(number);
});

test("numbers that a double holds stay numbers, and text is untouched", () => {
  const text = '[9007199254740991, 0.30000000000000004, 1e3, "a: 9400100000000000000006,] // b"]';
  expect(parseJson(text, "f")).toEqual(JSON.parse(text));
});

test("comments and trailing commas are allowed, and __proto__ is only a key", () => {
  const value = parseJson('// top\n{"a": [1, /* " */ 2, ], "__proto__": {"b": 1}, // end\n}', "f");
  expect(JSON.stringify(value)).toBe('{"a":[1,2],"__proto__":{"b":1}}');
});

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', 3, 3, "a comma is missing"],
  ["{\r\n'a': 1}", 2, 1, "out of place"],
  ['{"a": [1, 2', 1, 12, "ends too early"],
  ['{"a": "C:\\labels"}', 1, 7, "backslash"],
  ['{"a":\u00a01}', 1, 6, "no-break"],
  ["[,]", 1, 2, "a value is missing"],
  ["{} /* open", 1, 4, "never closed"],
  ["{9400100000000000000006: 1}", 1, 2, "a name is missing"],
  ["", 1, 1, "empty"],
])("%j is refused with place, cause and help", (text, line, column, cause) => {
  expect(problemOf(text)).toMatchObject({
    location: { file: "f.json", line, column },
    message: expect.stringContaining(cause),
    help: expect.any(String),
  });
});

test("nesting is bounded, and brackets in text do not count", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(problemOf(nested(MAX_NESTING))).toBeUndefined();
  expect(problemOf(nested(MAX_NESTING + 1)).code).toBe("too-deep");
  expect(parseJson(`["${"[".repeat(999)}"]`, "f")).toEqual(["[".repeat(999)]);
});

test("agrees with JSON.parse behind a comment", () => {
  const values = fc.array(fc.oneof(fc.string(), fc.integer(), fc.dictionary(fc.string(), fc.string())));
  const property = fc.property(values, (value) => {
    const text = JSON.stringify(value, null, 1);
    expect(JSON.stringify(parseJson(`/**/${text}`, "f"), null, 1)).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});
