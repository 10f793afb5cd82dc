import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeEntities, labelText, shorten, wrapWords } from "../../src/values/text.js";

test.each([
  ["Salt & Pepper <West>", "Salt & Pepper <West>"],
  [" a\tb\r\nc\u00a0\u2003d\u0000e ", "a b c d e"],
  ["\ufeffPa\u200bt Ex\u00adample\u202c", "Pat Example"],
  ["Crème Straße Łódź", "Creme Strasse Lodz"],
  ["HAUPTSTRAßE, ÆRØ, Ærø", "HAUPTSTRASSE, AERO, Aero"],
  ["Nguyễn Đức, İstanbul, Ħamrun", "Nguyen Duc, Istanbul, Hamrun"],
  ["Nº 7, N° 8, № 9, 1ª", "No 7, No 8, No 9, 1a"],
  ["“Pat” O’Day – O´Day — Hawaiʻi…", `"Pat" O'Day - O'Day - Hawai'i...`],
  ["12½ Main St, ¾ in", "12 1/2 Main St, 3/4 in"],
  ["Kade 12², 1ー2ー3", "Kade 12 2, 1-2-3"],
  ["Mug™ Cup® ©", "Mug(TM) Cup(R) (C)"],
  ["Ｐａｔ　１２－３", "Pat 12-3"],
  ["℅ 𝐏𝐚𝐭, 4×6, 5µm, 40°C", "c/o Pat, 4x6, 5um, 40 C"],
])("%j prints as %j", (typed, text) => {
  expect(labelText(typed, false)).toEqual({ text });
  expect(labelText(typed.normalize("NFD"), false)).toEqual({ text });
});

test.each([
  ["Bee Shop 🐝", "Bee Shop", "🐝"],
  ["🐝", "", "🐝"],
  ["I❤️NY", "I NY", "❤"],
  ["Pat 👍🏽 🇺🇸!", "Pat !", "👍🏽🇺🇸"],
  ["★Shop★", "Shop", "★★"],
  ["Zo\ufffd", "Zo", "\ufffd"],
])("%j loses its pictures", (typed, text, dropped) => {
  expect(labelText(typed, true)).toEqual({ text, dropped });
});

test("other scripts are named, and transliterated only on request", () => {
  expect(labelText("Иван Example", false)).toEqual({ text: "Example", foreign: "Иван" });
  expect(labelText("Иван Example", true)).toEqual({ text: "Ivan Example", foreign: "Иван" });
  expect(labelText("山田 ユーコ", false)).toEqual({ text: "", foreign: "山田 ユーコ" });
  expect(labelText("서울".normalize("NFD"), true)).toEqual(labelText("서울", true));
});

test("any text comes out as clean ASCII, alike in both normal forms", () => {
  const character = fc.oneof(fc.integer({ min: 0, max: 0x33ff }), fc.integer({ min: 0, max: 0x1ffff }));
  const anyText = fc.array(character).map((points) => String.fromCodePoint(...points));
  fc.assert(
    fc.property(anyText, fc.boolean(), (typed, transliterate) => {
      const { text } = labelText(typed, transliterate);
      expect(text).toMatch(/^([!-~]+( [!-~]+)*)?$/);
      expect(labelText(typed.normalize("NFD"), transliterate).text).toBe(text);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("wrapping breaks only between words", () => {
  expect(wrapWords("12 Example Street Apt 4", 10)).toEqual(["12 Example", "Street Apt", "4"]);
  expect(wrapWords("12 Examplestrasse", 10)).toBeUndefined();
  expect(wrapWords("", 10)).toEqual([]);
});

test.each([
  ["Ceramic mug", 11, "Ceramic mug"],
  ["Ceramic mug blue", 11, "Ceramic mug"],
  ["Ceramic mug, blue glaze", 15, "Ceramic mug"],
  ["Ceramic mug - blue", 14, "Ceramic mug"],
  ["A Donaudampfschiff", 10, "A Donaudam"],
])("%j shortened to %i is %j", (text, limit, expected) => {
  expect(shorten(text, limit)).toBe(expected);
});

test.each([
  ["Pat O&#039;Day", "Pat O'Day"],
  ["Cr&egrave;me &#x26; Co", "Crème & Co"],
  ["A &amp;amp; B", "A &amp; B"],
  ["AT&T; ?a=1&copy=1 &amp; more", "AT&T; ?a=1&copy=1 & more"],
])("%j decodes once, to %j", (text, expected) => {
  expect(decodeEntities(text)).toBe(expected);
});
