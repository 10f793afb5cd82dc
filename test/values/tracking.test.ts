import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { mod10CheckDigit, readTracking } from "../../src/values/tracking.js";

const checked = (digits) => digits + mod10CheckDigit(digits);

test("spaces and the routing prefix go, whatever the lengths", () => {
  for (const number of ["940010000000000000012", "9200190000000000000000012", "0300000000000000012"].map(checked)) {
    for (const prefix of ["", "420 97301 ", "420 97301 1234 "]) {
      expect(readTracking(prefix + number)).toEqual({ number, valid: true });
    }
  }
});

test("a ZIP+4 that looks like the start of a number is not taken for one", () => {
  const number = checked("940010000000000000012");
  for (let zip4 = 9100; zip4 < 9600; zip4++) expect(readTracking(`42097301${zip4}${number}`).number).toBe(number);
});

test("an unknown shape is kept, with no verdict", () => {
  expect(readTracking("1Z 999 AA1")).toEqual({ number: "1Z999AA1", valid: undefined });
  expect(readTracking("42097301123")).toEqual({ number: "42097301123", valid: undefined });
});

const folder = new URL("../../../shared/data/tracking-numbers/", import.meta.url);

describe.skipIf(!existsSync(folder))("public test numbers", () => {
  const numbers = (kind) =>
    ["usps.json", "s10.json"]
      .flatMap((file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")).tracking_numbers)
      .flatMap((format) => format.test_numbers[kind]);

  test("every valid one passes, without its prefix", () => {
    expect(numbers("valid").length).toBeGreaterThan(30);
    for (const text of numbers("valid")) {
      expect(readTracking(text), text).toEqual({ number: expect.not.stringMatching(/^420|\s/), valid: true });
    }
  });

  test("no invalid one passes", () => {
    expect(numbers("invalid").length).toBeGreaterThan(10);
    expect(numbers("invalid").filter((text) => readTracking(text).valid)).toEqual([]);
  });
});
