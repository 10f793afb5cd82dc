import { expect, test } from "vitest";
import * as built from "../../../dist/index.js";
import { printedRegion } from "../../../src/orders/address/region.js";
import { OTHER_CODES } from "../../../src/orders/address/region-names.js";
import { subdivisions } from "../../../src/values/packages.js";
import { labelText } from "../../../src/values/text.js";
import { BASE, decideOne, order, rule, when } from "../../support/orders.js";

function read(country, typed) {
  const problems = [];
  return [printedRegion(typed, country, problems), ...problems.map(({ code }) => code)];
}

test.each([
  ["JP", "JP27", "Osaka"],
  ["JP", "jp-01", "Hokkaido"],
  ["TR", "TR06", "Ankara"],
  ["GR", "M", "Crete"],
  ["ES", "M", "Madrid"],
  ["IE", "CO", "Cork"],
  ["EG", "EGALX", "Alexandria"],
  ["CN", "CN11", "Jiangsu"],
  ["CN", "CN6", "Inner Mongolia"],
  ["CN", "BJ", "Beijing"],
  ["MY", "SGR", "Selangor"],
  ["MX", "JA", "Jalisco"],
  ["BO", "BO-H", "Chuquisaca"],
  ["DE", "DE-HE", undefined],
  ["DE", "NRW", undefined],
  ["SG", "SG", undefined],
  ["CA", "CA-ON", "ON"],
  ["CA", "PEI", "PEI"],
  ["AU", "AU-ACT", "ACT"],
  ["IT", "RM", "RM"],
  ["BR", "BR-SP", "SP"],
  ["MX", "JAL", "JAL"],
  ["IN", "GOA", "GOA"],
  ["CH", "CHUR", "CHUR"],
  ["DE", "Bayern", "Bayern"],
])("in %s, %s is printed as %s", (country, typed, printed) => {
  expect(read(country, typed)).toEqual([printed]);
});

test.each(["JP JP99", "ES ZZ", "CA 74", "CN CN-11", "BO B", "DE 82"])("%s stays, with a warning", (given) => {
  const [country, typed] = given.split(" ");
  expect(read(country, typed)).toEqual([typed, "address/region-code"]);
});

test("every code of our own table leads to a name", () => {
  const codes = Object.entries(OTHER_CODES).flatMap(([country, pairs]) =>
    pairs.split("|").flatMap((pair) => (pair.endsWith("?") ? [] : [[country, pair.split("=")[0]]])),
  );
  expect(codes.filter(([country, code]) => !/^[^,]*\p{Ll}[^,]*$/u.test(read(country, code).join()))).toEqual([]);
});

test("no name that we give holds an order, or loses a letter", () => {
  const unfit = Object.keys(subdivisions().subdivisions.localeDisplayNames.subdivisions).flatMap((key) => {
    const [name = ""] = read(key.slice(0, 2).toUpperCase(), `${key.slice(0, 2)}-${key.slice(2)}`);
    const { text, dropped, foreign } = labelText(name, false);
    return text.length > 25 || dropped || foreign ? [name] : [];
  });
  expect(unfit).toEqual([]);
});

test("rules still see the code, and the label has the name", async () => {
  const record = order({ to: { city: "Kita", state: "JP27", postalCode: "530-0001", country: "JP" } });
  const { label, codes } = await decideOne(record, {
    rules: [rule("west", "set", { RubberStamp1: "West" }, { conditions: when("to.state", "equal", "JP27") })],
    checks: [rule("seen", "warn", { reason: "seen" }, { conditions: when("parcel.state", "equal", "JP27") })],
  });
  expect(label).toMatchObject({ ToState: "Osaka", RubberStamp1: "West" });
  expect(codes).toEqual(["seen"]);
});

test("the built package has the names too", async () => {
  const record = order({ to: { city: "Cankaya", state: "TR06", postalCode: "06690", country: "TR" } });
  const { batches } = await built.compile([record], await built.loadRules(BASE));
  expect(batches[0].toXml()).toContain("<ToState>Ankara</ToState>");
});
