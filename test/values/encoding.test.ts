import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodePieces, decodeText } from "../../src/values/encoding.js";

const TEXT = "Name,Price\nZoë Müller,€5 “net”\nJääskeläinen,Conceição\n";

test.each(["utf8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])("%s with a byte-order mark, or two", (encoding) => {
  expect(decodeText(iconv.encode(`\uFEFF${TEXT}`, encoding), "f")).toBe(TEXT);
  expect(decodeText(iconv.encode(`\uFEFF\uFEFF${TEXT}`, encoding), "f")).toBe(TEXT);
});

test.each(["utf8", "utf-16le", "utf-16be", "windows-1252"])("%s without a mark", (encoding) => {
  expect(decodeText(iconv.encode(TEXT, encoding), "f")).toBe(TEXT);
});

test("a Windows-1252 line or byte in a UTF-8 file garbles nothing else", () => {
  const mixed = Buffer.concat([Buffer.from("Łódź 東京\nZo"), Buffer.from([0xeb]), Buffer.from(" Müller’s\n")]);
  expect(decodeText(mixed, "f")).toBe("Łódź 東京\nZoë Müller’s\n");
});

test.each([
  ["windows-1251", "Мария"],
  ["gbk", "北京市"],
  ["shift_jis", "サクラ"],
])("a name in %s is marked unreadable, not read as Latin letters", (encoding, name) => {
  expect(decodeText(iconv.encode(`1,${name},x`, encoding), "f")).toMatch(/^1,\uFFFD+,x$/);
});

test("binary data is refused by name", () => {
  const junk = Uint8Array.from({ length: 2000 }, (_, index) => (index * 37) % 256);
  expect(() => decodeText(junk, "photo.csv")).toThrow(/photo\.csv error not-text\n.*binary.*\n.*help:/);
});

test("a very long line is not cut inside a character", () => {
  const bytes = Buffer.from("🐝".repeat(20_000));
  expect([...decodePieces([bytes.subarray(0, 40_003), bytes.subarray(40_003)], "f")].join("")).toBe(bytes.toString());
});

test("where the pieces are cut makes no difference", () => {
  const text = `${TEXT.repeat(3)}${"é東🐝".repeat(20)}`;
  const property = fc.property(
    fc.constantFrom("utf8", "utf-16le"),
    fc.integer({ min: 16, max: 60 }),
    (encoding, size) => {
      const bytes = iconv.encode(text, encoding);
      const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
        bytes.subarray(n * size, (n + 1) * size),
      );
      expect([...decodePieces(pieces, "f")].join("")).toBe(text);
    },
  );
  fc.assert(property, { seed: 1 });
});
