import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { parseLength } from "../../src/values/length.js";
import { Exact } from "../../src/values/number.js";
import { Fault } from "../../src/values/problem.js";
import { ounces, parseWeight } from "../../src/values/weight.js";

test.each([
  [9, "9"],
  [new Decimal("0.1"), "0.1"],
  ["9", "9"],
  ["1e2", "100"],
  [" 9 OZ ", "9"],
  ["9\u00a0oz", "9"],
  ["1 lb 4 oz", "20"],
  ["1lb4oz", "20"],
  ["1 lb. 4.5 oz.", "20.5"],
  ["1 lb .5 oz", "16.5"],
  ["1 pound, 4 ounces", "20"],
  ["1 pound and 4 ounces", "20"],
  ["0 lb 4 oz", "4"],
  ["2 lbs.", "32"],
  [".25 lb", "4"],
  ["0,5 lb", "8"],
  ["1/2 lb", "8"],
  ["1 1/2 lb", "24"],
  ["1½ lb", "24"],
  ["453.59237 grams", "16"],
  ["0.45359237 kg", "16"],
  ["0 g", "0"],
  ["-0", "0"],
])("%j weighs %s oz", (raw, expected) => {
  expect(String(parseWeight(raw))).toBe(expected);
});

test("a bare number is in the field's unit, and a written unit wins", () => {
  expect(String(parseWeight(0.25, "lb"))).toBe("4");
  expect(String(parseWeight("0.25", "lb"))).toBe("4");
  expect(String(parseWeight("0.25"))).toBe("0.25");
  expect(String(parseWeight("3 oz", "kg"))).toBe("3");
});

test("metric weights are not rounded", () => {
  expect(String(parseWeight("200 g"))).toMatch(/^7\.05479238991608258/);
  expect(parseWeight("0,5 kg")).toEqual(parseWeight("500 g"));
  expect(parseWeight("0.4 g").times(1000).toFixed(1, Decimal.ROUND_UP)).toBe("14.2");
});

test("1,200 g needs the file's decimal mark", () => {
  expect(parseWeight("1,200 g").message).toBe("could mean 1200 or 1.200");
  expect(parseWeight("1,200 g", "oz", ".")).toEqual(parseWeight("1200 g"));
  expect(parseWeight("1,200 kg", "oz", ",")).toEqual(parseWeight("1200 g"));
});

test.each([-1, "-2 oz", "−2 oz", "-1 lb 4 oz", "-0 lb 4 oz"])("%j is negative", (raw) => {
  expect(parseWeight(raw).message).toBe("is negative");
});

test.each([
  "",
  "oz",
  "heavy",
  "8 fl oz",
  "2 stone",
  "1 lb 4",
  "4 oz 1 lb",
  "1-2 lb",
  "2 x 4 oz",
  "1/0",
  null,
  true,
  NaN,
])("%j is not a weight", (raw) => {
  expect(parseWeight(raw)).toMatchObject({ message: "is not a weight", help: expect.stringContaining("9 oz") });
});

test("ounces do not take on the application's decimal settings", () => {
  expect(ounces(new Decimal(1)).constructor).toBe(Exact);
});

test.each([
  ["12", "in", "12"],
  ['12"', "cm", "12"],
  ["12”", "cm", "12"],
  ["8 1/2 inches", "in", "8.5"],
  ["8-1/2 in.", "in", "8.5"],
  [`1' 2"`, "in", "14"],
  ["1 ft 2 in", "in", "14"],
  [25.4, "cm", "10"],
  ["254 mm", "in", "10"],
  ["2,54 m", "in", "100"],
])("%j in a field of %s is %s inches", (raw, unit, expected) => {
  expect(String(parseLength(raw, unit))).toBe(expected);
});

test.each(["12 x 8 x 4", "-3", "3 oz"])("%j is refused as a length", (raw) => {
  expect(parseLength(raw)).toBeInstanceOf(Fault);
});
