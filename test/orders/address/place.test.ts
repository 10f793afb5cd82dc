import { describe, expect, test } from "vitest";
import { normaliseAddress } from "../../../src/orders/address/place.js";

/** Reads `city|state|postal code|country`, and gives each problem as its severity and code. */
function read(address) {
  const [city, state, postalCode, country] = address.split("|").map((part) => part || undefined);
  const place = normaliseAddress({ city, state, postalCode, country });
  return { ...place, said: place.problems.map(({ severity, code }) => `${severity} ${code}`) };
}

describe("ZIP codes", () => {
  test.each(["021081234", "02108-1234", "02108 1234", "02108 – 1234", "02108+1234", "'02108-1234"])("%s", (zip) => {
    expect(read(`Boston|MA|${zip}|US`)).toMatchObject({ postalCode: "02108", zip4: "1234", zipState: "MA", said: [] });
  });

  test.each(["02108", "'02108", '="02108"', "02108-", "０２１０８"])("%s", (zip) => {
    expect(read(`Boston|MA|${zip}|`)).toMatchObject({ postalCode: "02108", zip4: undefined, country: "US", said: [] });
  });

  test.each([
    ["Boston|MA|2108|US", "02108", undefined],
    ["Boston|Mass.|2108.0|", "02108", undefined],
    ["Boston|MA|21081234|US", "02108", "1234"],
    ["Boston|MA|2108-1234|US", "02108", "1234"],
    ["San Juan||901|PR", "00901", undefined],
    ["San Juan|PR|9011234|", "00901", "1234"],
    ["APO|AE|9012|", "09012", undefined],
  ])("%s gets its zeros back", (address, postalCode, zip4) => {
    expect(read(address)).toMatchObject({ postalCode, zip4, said: ["warning address/zip-padded"] });
  });

  test.each(["TX|7870", "|2108", "MA|021081", "MA|02108-12", "MA|O2108", "MA|2.1E+07"])("%s is held", (rest) => {
    expect(read(`Town|${rest}|US`)).toMatchObject({ zipState: undefined, said: ["error address/zip-malformed"] });
  });

  test("the error says where, what and how to mend it", () => {
    expect(read("Austin|TX|7870|US").problems[0]).toMatchObject({
      field: "to.postalCode",
      message: expect.stringContaining('"7870"'),
      help: expect.stringContaining("07870, which is in NJ"),
    });
  });

  test("missing parts and a mismatch are left to the checks", () => {
    expect(read("|||US")).toMatchObject({ destination: "domestic", said: [] });
    expect(read("Salem|OR|02108|US")).toMatchObject({ state: "OR", zipState: "MA", said: [] });
  });
});

describe("states", () => {
  test.each(["Connecticut", "ct", "Conn.", "C.T.", "US-CT", "Connecticut (CT)"])("%s is CT", (state) => {
    expect(read(`Hartford|${state}|06103|US`)).toMatchObject({ state: "CT", destination: "domestic", said: [] });
  });

  test("an unknown one is held", () => {
    const place = read("Hartford|CY|06103|US");
    expect(place).toMatchObject({ state: "CY", said: ["error address/state-unknown"] });
    expect(place.problems[0].help).toBe("ZIP code 06103 is in CT");
  });
});

test.each([
  ["San Juan||00901|PR", "PR", false],
  ["San Juan|San Juan|00901|Puerto Rico", "PR", false],
  ["San Juan|PR|00901|US", "PR", false],
  ["St Thomas||00802|Virgin Islands", "VI", false],
  ["Hagatna||96910|GU", "GU", true],
  ["Hagatna|Guam|96910|", "GU", true],
  ["Pago Pago||96799|ASM", "AS", true],
  ["Pohnpei||96941|Micronesia", "FM", true],
])("%s is a territory", (address, state, customsArea) => {
  const expected = { state, customsArea, country: "US", destination: "territory", said: [] };
  expect(read(address)).toMatchObject(expected);
  expect(read(address).countryName).toBeUndefined();
});

test.each([
  ["APO|AE|09012|", []],
  ["a.p.o.|Armed Forces Europe|09012|US", []],
  ["APO AE||09012|USA", []],
  ["APO|Armed Forces (AE)|09012|US", []],
  ["APO|AE|09012|Germany", ["warning address/military-country"]],
  ["APO||09012|AE", ["warning address/military-country"]],
  ["APO|Rheinland-Pfalz|09012|DE", ["warning address/military-country"]],
])("%s is military", (address, said) => {
  const expected = { city: "APO", state: "AE", country: "US", destination: "military", customsArea: true, said };
  expect(read(address)).toMatchObject(expected);
});

describe("abroad", () => {
  test.each([
    ["Sydney|NSW|2000|Australia", { state: "NSW", postalCode: "2000", country: "AU" }],
    ["Perth|WA|6000|AU", { state: "WA", countryName: "Australia" }],
    ["Ottawa|ON|k2p 0v6|CA", { postalCode: "K2P0V6", countryName: "Canada" }],
    ["Ottawa|ON|k2p 0v|CA", { postalCode: "K2P 0V" }],
    ["Chemnitz||'09112|DE", { postalCode: "09112", countryName: "Germany" }],
    ["Apo|FCT|900108|Nigeria", { city: "Apo" }],
    ["Guntur|AP|522001|IN", { countryName: "India" }],
    ["Tbilisi||0108|Georgia", { countryName: "Georgia, Republic of" }],
    ["St Helier||JE2 3AB|Jersey", { country: "JE", countryName: "United Kingdom" }],
    ["Georgetown||ASCN 1ZZ|SH", { countryName: "Ascension" }],
    ["Kowloon|||Hong Kong", { postalCode: undefined }],
  ])("%s", (address, expected) => {
    expect(read(address)).toMatchObject({ ...expected, destination: "international", customsArea: true, said: [] });
  });

  test.each([
    ["Dresden||1067|DE", "postal-code-short"],
    ["Salem|OR|97301|Afghanistan", "country-doubtful"],
    ["Base|||Antarctica", "country-unlisted"],
  ])("%s warns", (address, code) => {
    expect(read(address)).toMatchObject({ destination: "international", said: [`warning address/${code}`] });
  });
});

test.each([
  ["Salem|OR|97301|Narnia", "unknown"],
  ["Salem|OR|97301|N/A", "unknown"],
  ["Atlanta||30303|Georgia", "ambiguous"],
  ["Atlanta|||Georgia", "ambiguous"],
  ["Fresno||93721|CA", "ambiguous"],
  ["Fresno|CA|93721|CA", "ambiguous"],
  ["Pago Pago||96799|Samoa", "ambiguous"],
  ["Kinshasa|||Congo", "ambiguous"],
  ["Seoul||04524|Korea", "ambiguous"],
  ["Road Town|||Virgin Islands", "ambiguous"],
  ["Perth|WA|6000|", "missing"],
  ["Milano|MI|20121|", "missing"],
  ["Berlin||10115|", "missing"],
  ["Ottawa|ON|K2P 0V6|", "missing"],
  ["Salem|OR||", "missing"],
])("%s is held, and has no destination", (address, kind) => {
  const place = read(address);
  expect(place.said).toEqual([`error address/country-${kind}`]);
  expect(place.problems[0]).toMatchObject({ field: "to.country", help: expect.any(String) });
  expect([place.country, place.destination]).toEqual([undefined, undefined]);
});
