import { expect, test } from "vitest";
import { HOME_LANGUAGES, SHOP_LANGUAGES } from "../../src/orders/address/country-names.js";
import { NAMES_BY_LANGUAGE } from "../../src/orders/address/country-tables.js";

test("every language in which countries are looked up has its table, and no other is loaded", () => {
  const home = HOME_LANGUAGES.split(" ").map((tag) => tag.split("-")[0]);
  expect(Object.keys(NAMES_BY_LANGUAGE).sort()).toEqual(["en", ...SHOP_LANGUAGES, ...home].sort());
});
