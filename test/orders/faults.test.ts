import { describe, expect, test } from "vitest";
import { ABROAD, decideOne, MUG, order, rule, when } from "../support/orders.js";

const sentTo = (to, file) => decideOne(order({ to }), file);
const holding = (items, more = {}, file = {}) =>
  decideOne(order({ items: items.map((item) => ({ ...MUG, ...item })), ...more }), file);
const ready = (label, codes = []) => ({ outcome: "ready", codes, label });
const held = (...codes) => ({ outcome: "held", codes, label: undefined });
const foreign = (country, city, postalCode, state) => ({ country, city, postalCode, state });

describe("addresses", () => {
  test.each([
    [{ state: "MA", postalCode: 2108 }, ready({ ToPostalCode: "02108" }, ["address/zip-padded"])],
    [{ state: "MA", postalCode: "'02108" }, ready({ ToPostalCode: "02108" })],
    [{ country: "US", state: "TX", postalCode: "7870" }, held("address/zip-malformed")],
    [{ state: "MA", postalCode: "021081234" }, ready({ ToPostalCode: "02108", ToZIP4: "1234" })],
    [{ state: "MA", postalCode: "02108-1234" }, ready({ ToPostalCode: "02108", ToZIP4: "1234" })],
    [
      foreign("PR", "San Juan", "00901"),
      ready({ MailClass: "PRIORITY", ToState: "PR", ToCountry: "", CustomsFormType: "NONE" }),
    ],
    [
      foreign("GU", "Hagatna", "96910"),
      ready({ MailClass: "PRIORITY", ToState: "GU", ToCountry: "", CustomsFormType: "CP72" }),
    ],
    [{ city: "APO", state: "AE", postalCode: "09012" }, ready({ MailClass: "PRIORITY", CustomsFormType: "CP72" })],
    [
      foreign("Germany", "APO", "09012", "AE"),
      ready({ MailClass: "PRIORITY", ToCountry: "" }, ["address/military-country"]),
    ],
    [{ state: "Connecticut", postalCode: "06103" }, ready({ ToState: "CT" })],
    [{ state: "ct", postalCode: "06103" }, ready({ ToState: "CT" })],
    [{ country: "US", state: "CY", postalCode: "06103" }, held("address/state-unknown")],
    [foreign("Australia", "Sydney", "2000", "NSW"), ready({ ToState: "NSW" })],
    [foreign("NL", "Delft", "2611 AA"), ready({ ToCountry: "Netherlands" })],
    [foreign("Netherlands, The", "Delft", "2611 AA"), ready({ ToCountry: "Netherlands" })],
    [foreign("UK", "York", "YO1 7HH"), ready({ ToCountry: "United Kingdom" })],
    [{ country: "Narnia" }, held("address/country-unknown")],
    [foreign("Hong Kong", "Kowloon"), ready({ ToCountry: "Hong Kong", ToPostalCode: "" })],
    [foreign("Ireland", "Cork"), ready({ ToCountry: "Ireland" })],
    [{ country: "US", postalCode: undefined }, held("usps/zip")],
    [{ ...ABROAD, postalCode: "k2p 0v6" }, ready({ ToPostalCode: "K2P0V6" })],
  ])("%j", async (to, result) => expect(await sentTo(to)).toMatchObject(result));

  test.each([
    [foreign("Jersey", "St Helier", "JE2 3AB"), ["St Helier", "Jersey", "United Kingdom"]],
    [
      foreign("GG", "St Peter Port", "GY1 1AA", "Channel Islands"),
      ["St Peter Port, Channel Islands", "Guernsey", "United Kingdom"],
    ],
    [foreign("IM", "Douglas", "IM1 1AA", "Isle of Man"), ["Douglas", "Isle of Man", "United Kingdom"]],
    [foreign("Monaco", "Monaco", "98000"), ["Monaco", "", "France"]],
    [foreign("Cook Islands", "Avarua"), ["Avarua", "Cook Islands", "New Zealand"]],
  ])("a place served through another country keeps its name: %j", async (to, [ToCity, ToState, ToCountry]) => {
    expect(await sentTo(to)).toMatchObject(ready({ ToCity, ToState, ToCountry }));
  });
});

describe("text", () => {
  test.each([
    ["Salt & Pepper <West>", ready({ ToName: "Salt & Pepper <West>" })],
    ["Crème Straße Łódź Nº 7", ready({ ToName: "Creme Strasse Lodz No 7" })],
    ["山田 太郎", held("dazzle/bad-value")],
    ["Bee Shop 🐝", ready({ ToName: "Bee Shop" }, ["text/dropped"])],
    ["🐝", held("dazzle/bad-value")],
  ])("the name %s", async (name, result) => expect(await sentTo({ name })).toMatchObject(result));

  test("another script asks for a Latin form, unless the rules transliterate", async () => {
    expect((await sentTo({ name: "Иван Пример" })).problems[0].help).toContain("Latin letters");
    expect(await sentTo({ name: "Иван Пример" }, { transliterate: true })).toMatchObject(
      ready({ ToName: "Ivan Primer" }, ["text/transliterated"]),
    );
  });

  test("a long street line wraps between words, and is never cut", async () => {
    const address1 = "Example Building ".repeat(10).trim();
    const { label, codes } = await sentTo({ address1 });
    expect([`${label.ToAddress1} ${label.ToAddress2}`, codes]).toEqual([address1, ["usps/street-length"]]);
    expect(await sentTo({ address1: "x".repeat(151) })).toMatchObject(held("dazzle/bad-value"));
  });

  test("a long title is shortened with a warning", async () => {
    const { outcome, codes, label } = await holding([{ description: "Glazed ceramic mugs ".repeat(7) }], {
      to: ABROAD,
    });
    expect([outcome, new Set(codes)]).toEqual(["ready", new Set(["text/shortened"])]);
    expect(label.CustomsDescription1).toMatch(/^Glazed ceramic mugs .{10,30}$/);
  });

  test("entities are decoded once, and only for a field that is said to have them", async () => {
    const file = { fields: { "to.name": { from: "to.name", decode: "html" } } };
    expect((await sentTo({ name: "Pat O&#039;Day &amp;amp; Co" }, file)).label.ToName).toBe("Pat O'Day &amp; Co");
    expect((await sentTo({ name: "Pat O&#039;Day" })).label.ToName).toBe("Pat O&#039;Day");
  });
});

describe("weight", () => {
  test.each([
    [[{ quantity: 1000, weight: "0.4 g" }], "14.2"],
    [[{ weight: "0.25 lb" }], "4"],
    [[{ weight: "0.1 oz" }, { weight: 0.2 }], "0.3"],
  ])("%j is summed first, and rounded up once", async (items, WeightOz) => {
    expect(await holding(items)).toMatchObject(ready({ WeightOz }));
  });

  test("a line of 0 g holds the order, which names it", async () => {
    const result = await holding([{}, { sku: "VASE", weight: "0 g" }]);
    expect(result).toMatchObject(held("order/no-weight"));
    expect(result.problems[0].message).toContain("VASE");
  });

  test("quantity and box", async () => {
    const box = { rules: [rule("box", "add", { WeightOz: "2 oz" })] };
    expect(await holding([{ quantity: 3, weight: "6 oz" }], {}, box)).toMatchObject(ready({ WeightOz: "20" }));
  });
});

describe("customs", () => {
  test.each(["30 g", "1 g"])("three lines of %s: none is zero, and the parcel weighs no less", async (weight) => {
    const { label } = await holding([{ weight }, { weight }, { weight }], { to: ABROAD });
    const tenths = [1, 2, 3].map((line) => Math.round(10 * label[`CustomsWeight${line}`]));
    expect(Math.min(...tenths)).toBeGreaterThan(0);
    expect(Math.round(10 * label.WeightOz)).toBeGreaterThanOrEqual(tenths[0] + tenths[1] + tenths[2]);
  });

  test("a line declares its totals", async () => {
    expect(await holding([{ quantity: 3, price: 10, weight: "4 oz" }], { to: ABROAD })).toMatchObject(
      ready({ CustomsQuantity1: "3", CustomsValue1: "30.00", CustomsWeight1: "12", Value: "30.00" }),
    );
  });

  test("a refunded line and a gift card are left out, and alone are skipped", async () => {
    const others = [
      { sku: "VASE", quantity: 0 },
      { sku: "GIFT-CARD", weight: undefined, ships: false },
    ];
    const { label } = await holding([...others, {}], { to: ABROAD });
    expect([label.WeightOz, label.Value, label.CustomsValue2 ?? ""]).toEqual(["9", "12.50", ""]);
    expect(await holding(others)).toMatchObject({ outcome: "skipped", codes: ["order/nothing-to-ship"] });
  });
});

describe("foreign money", () => {
  const yen = (more, file) => holding([{ price: 3000 }], { currency: "JPY", ...more }, file);
  const insure = (more) => ({ rules: [rule("insure", "set", { "Services.InsuredMail": "ON" }, more)] });

  test("with no rate, it holds the order wherever the value is used", async () => {
    const dear = { conditions: when("value", "greaterThan", 200) };
    for (const result of [await yen({ to: ABROAD }), await yen({}, insure()), await yen({}, insure(dear))]) {
      expect(result).toMatchObject(held("order/no-rate"));
    }
  });

  test("where it is not used, the label has no value", async () => {
    expect(await yen({})).toMatchObject(ready({ Value: "0.00" }, ["order/no-rate"]));
  });

  test("a rate converts it, and the checks see dollars", async () => {
    const rates = { JPY: "0.0065" };
    expect(await yen({ to: ABROAD }, { rates })).toMatchObject(ready({ Value: "19.50", CustomsValue1: "19.50" }));
  });
});
