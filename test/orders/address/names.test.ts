import { expect, test } from "vitest";
import { countryCode, countryCodes, originName, uspsCountryName } from "../../../src/orders/address/countries.js";
import { ALIASES, PARENTS } from "../../../src/orders/address/country-names.js";
import { isPoBox } from "../../../src/orders/address/po-box.js";
import { isDomesticArea, STATE_CODES, stateCode, stateNames } from "../../../src/orders/address/states.js";

test.each([
  ["NL", ["nl", "NLD", "Netherlands, The", "the netherlands", "Holland", "Nederland", "Pays-Bas"]],
  ["GB", ["UK", "U.K.", "England", "Scotland, UK", "United Kingdom (UK)", "Northern Ireland"]],
  ["US", ["U.S.A.", "U. S.", "usa", "United States (US)", "The United States of America"]],
  ["DE", ["Deutschland", "DE - Germany"]],
  ["AT", ["Österreich"]],
  ["SE", ["Sverige"]],
  ["JP", ["日本"]],
  ["KR", ["Korea, South", "Korea (Republic of)"]],
  ["CD", ["Congo - Kinshasa", "Congo, Dem. Rep."]],
  ["CI", ["Côte d’Ivoire", "Ivory Coast"]],
  ["LC", ["St. Lucia"]],
  ["VI", ["Virgin Islands (U.S.)"]],
  ["PR", ["Puerto Rico", "P.R."]],
  [
    undefined,
    ["Narnia", "Congo", "Korea", "Virgin Islands", "N/A", "n.a.", "", "-", "the", "France (DE)", "constructor"],
  ],
])("the country %s", (code, spellings) => {
  for (const spelling of spellings) expect(countryCode(spelling), spelling).toBe(code);
});

test("no alias is lost to another country", () => {
  for (const [code, names] of Object.entries(ALIASES)) {
    for (const name of names.split("|")) expect(countryCode(name), name).toBe(code);
  }
});

test("Unicode's English country names are all known, but for one that two places share", () => {
  const names = new Intl.DisplayNames("en", { type: "region" });
  expect(countryCodes().filter((code) => countryCode(names.of(code)) !== code)).toEqual(["MF"]);
});

test("every country's names fit DAZzle's fields, and read back as that country", () => {
  expect(countryCodes()).toHaveLength(250);
  for (const code of countryCodes()) {
    expect(uspsCountryName(code)).toMatch(/^[ -~]{1,50}$/);
    expect(originName(code)).toMatch(/^[ -~]{1,25}$/);
    expect(countryCode(originName(code))).toBe(code);
    expect(countryCode(uspsCountryName(code))).toBe(isDomesticArea(code) ? "US" : (PARENTS[code] ?? code));
  }
  expect(["MM", "MC", "ZZ"].map(uspsCountryName)).toEqual(["Burma", "France", undefined]);
  expect(["US", "CN", "ZZ"].map(originName)).toEqual(["United States", "China", undefined]);
});

test("states are found by name and short form", () => {
  expect(STATE_CODES).toHaveLength(62);
  expect(stateNames().map(stateCode)).toEqual(STATE_CODES);
  const typed = ["N.Y.", "W. Va.", "Washington, D.C.", "Washington", "in", "N/A", "Carolina"];
  expect(typed.map(stateCode)).toEqual(["NY", "WV", "DC", "WA", "IN", undefined, undefined]);
});

test.each([
  "PO Box 12",
  "p.o.box12",
  "P. O. Box #12",
  "POB 12",
  "Post Office Box 12",
  "GPO Box 12",
  "Box 12",
  "Postfach 10 01 23",
  "Apartado 12",
  "Apdo. Postal 12",
  "Boîte postale 12",
  "B.P. 438",
  "Caixa Postal 12",
  "Locked Bag 12",
])("%s is a PO box", (line) => {
  expect(isPoBox(["Example Ltd", undefined, line])).toBe(true);
});

test.each([
  [["12 Boxwood Lane"]],
  [["Box Elder Road 4"]],
  [["4 Post Office Road"]],
  [["Expo Box Company"]],
  [["9 Poblano Way", "PO 4512"]],
  [["RR 2 Box 15"]],
  [["PSC 1234", "Box 12"]],
  [[undefined]],
])("%j is not a PO box", (lines) => {
  expect(isPoBox(lines)).toBe(false);
});
