import { describe, expect, test } from "vitest";
import { compile, loadRules, readOrders } from "../../../src/index.js";
import { isPoBox } from "../../../src/orders/address/po-box.js";
import { ABROAD, BASE, decideOne, faultsOf, MUG, order, rule, when } from "../../support/orders.js";

const decideTo = (to) => decideOne(order({ to }));

describe("phones and emails", () => {
  test.each([
    ...["1.50356E+10", "1,50356E+10", "1.5e10", "-1157", "#ERROR!", "call me", "5".repeat(51), { home: "1" }].map(
      (value) => ["phone", value, "ToPhone"],
    ),
    ...["Invalid Request", "pat@", ["pat@example.com"]].map((value) => ["email", value, "ToEMail"]),
  ])("the %s %j is left off", async (part, value, option) => {
    const { label, problems } = await decideTo({ [part]: value });
    expect(label[option]).toBe("");
    expect(problems).toMatchObject([{ severity: "warning", code: "order/left-off", field: `to.${part}` }]);
  });

  test.each([
    ["+1 503.555.0100 ext. 12", "+1 503.555.0100 ext. 12"],
    ["5035550100.0", "5035550100"],
  ])("%s is a phone", async (phone, printed) => {
    expect(await decideTo({ phone })).toMatchObject({ label: { ToPhone: printed }, codes: [] });
  });

  test("a label that needs the phone is held", async () => {
    const { outcome, codes } = await decideTo({ ...ABROAD, address1: "PO Box 7", phone: "1.61356E+10" });
    expect([outcome, codes.sort()]).toEqual(["held", ["dazzle/po-box-phone", "order/left-off"]]);
  });

  test("a phone that a spreadsheet took for a formula holds nothing", async () => {
    const text =
      "Order,Name,Address,City,State,Zip,Order Weight (oz),Phone\n1,Pat Example,12 Example St,Salem,OR,97301,9,#ERROR!\n";
    const rules = await loadRules(BASE);
    const { orders } = await compile(readOrders({ name: "orders.csv", bytes: Buffer.from(text) }, rules), rules);
    expect(orders[0].outcome).toBe("ready");
    expect(orders[0].problems.map(({ code }) => code)).toContain("order/left-off");
  });
});

describe("tariff numbers", () => {
  test.each(["9.0121E+08", "902.101", 902.101, "90230.0", "409.00.0025"])(
    "%s holds only a customs form",
    async (hsCode) => {
      const abroad = await decideOne(order({ to: ABROAD, items: [{ ...MUG, hsCode }] }));
      expect(abroad.outcome).toBe("held");
      expect(abroad.problems[0]).toMatchObject({
        field: "items.hsCode",
        message: expect.stringContaining("lost digits"),
      });
      expect(await decideOne(order({ items: [{ ...MUG, hsCode }] }))).toMatchObject({ outcome: "ready", codes: [] });
    },
  );

  test("a product's is refused in the same way", async () => {
    const record = order({ to: ABROAD, items: [{ ...MUG, hsCode: undefined }] });
    const { outcome, codes } = await decideOne(record, { products: { MUG: { hsCode: "6.912E+09" } } });
    expect([outcome, codes[0]]).toEqual(["held", "dazzle/bad-value"]);
  });
});

describe("streets", () => {
  const said = async (to) => (await decideTo(to)).codes.filter((code) => code.startsWith("address/"));

  test.each([["48"], ["48B"], ["#48"], ["48", "Apt 4"], ["Suite 200"], ["4-8"]])(
    "%s has no street",
    async (address1, address2) => {
      expect(await said({ address1, address2 })).toEqual(["address/street-name-missing"]);
    },
  );

  test.each([
    { address1: "48 Example St, Salem, OR 97301" },
    { address2: "SALEM OR 97301-1234" },
    { ...ABROAD, address1: "48 Example St Ottawa ON k2p 0v6" },
    { address2: "50667 Koln", city: "Köln", state: undefined, postalCode: "50667", country: "DE" },
  ])("%j repeats the city", async (to) => {
    expect(await said(to)).toEqual(["address/street-has-city"]);
  });

  test.each([
    { city: "Salem, OR 97301" },
    { city: "Salem, Oregon" },
    { city: "Apt 4, Salem" },
    { city: "50667 Köln", state: undefined, postalCode: "50667", country: "DE" },
  ])("%j has more than the city", async (to) => {
    expect(await said(to)).toEqual(["address/city-has-more"]);
  });

  test("a British postcode in Ireland puts the country in doubt", async () => {
    const to = { city: "Belfast", state: undefined, postalCode: "bt1 1aa", country: "Ireland" };
    expect(await said(to)).toEqual(["address/country-doubtful"]);
  });

  test.each([
    ...["29 Palms", "Ste. Genevieve", "Box Elder", "Lynchburg, Moore County"].map((city) => ({ city })),
    { city: "Praha 5", state: undefined, postalCode: "150 00", country: "CZ" },
    { city: "Dublin 2", state: undefined, postalCode: "D02 X285", country: "IE" },
    { address1: "48", address2: "Example St" },
    { address1: "100 N 200 W" },
    { address1: "48 Salem St" },
    { address1: "97301 Salem Pike" },
    { address1: "2000 Sydney Road", city: "Sydney", state: "NSW", postalCode: "2000", country: "AU" },
    { address1: "Unit 2050", city: "APO", state: "AE", postalCode: "09012" },
  ])("%j is in order", async (to) => {
    expect(await said(to)).toEqual([]);
  });

  test.each([
    "P.O. 45",
    "PO #45",
    "P O 45 Stn Main",
    "Attn Pat|P.O. 45",
    "C.P. 45, Succ. B",
    "P.O. Bag 45",
    "PBox 45",
    "Posbus 45",
    "Postafiók 45",
  ])("%s is a PO box", (lines) => expect(isPoBox(lines.split("|"))).toBe(true));

  test.each([
    "Via Po 45",
    "12 Example St|PO 4512",
    "Calle Ejemplo|C.P. 06600",
    "PO1 2AB",
    "45 Post Office Rd",
    "Lockbox 1234",
    "Box Hill",
  ])("%s is none", (lines) => expect(isPoBox(lines.split("|"))).toBe(false));
});

test.each([
  ["AU", "870", "0870"],
  ["NZ", "610", "0610"],
  ["FI", "100", "00100"],
  ["PL", "2495", "02495"],
  ["SG", "18956", "018956"],
  ["JP", "600001", "0600001"],
  ["BR", "1310100", "01310100"],
])("in %s, the postal code %s may have been %s", async (country, postalCode, whole) => {
  const { label, problems } = await decideTo({ city: "Town", state: "Region", postalCode, country });
  expect(label.ToPostalCode).toBe(postalCode);
  expect(problems).toMatchObject([{ code: "address/postal-code-short", help: expect.stringContaining(whole) }]);
});

describe("countries", () => {
  test.each([
    ["IC", "Arrecife", "Spain"],
    ["EA", "Ceuta", "Spain"],
    ["KV", "Prizren", "Kosovo, Republic of"],
    ["XK", "Prizren", "Kosovo, Republic of"],
    ["UK", "Leeds", "United Kingdom"],
    ["XI", "Belfast", "United Kingdom"],
    ["EL", "Patras", "Greece"],
    ["AC", "Georgetown", "Ascension"],
    ["TA", "Edinburgh", "Tristan da Cunha"],
    ["AN", "Willemstad", "Curacao"],
  ])("%s, %s goes to %s", async (country, city, ToCountry) => {
    expect((await decideTo({ country, city, state: undefined, postalCode: "35500" })).label).toMatchObject({
      ToCountry,
    });
  });

  test("the Netherlands Antilles are three countries now", async () => {
    const { problems } = await decideTo({ country: "AN", city: "Town", state: undefined, postalCode: undefined });
    expect(problems).toMatchObject([
      { code: "address/country-ambiguous", help: expect.stringContaining("CW for Curacao") },
    ]);
  });

  test("a rule for the Canary Islands is not taken for all of Spain", async () => {
    const rules = [rule("islands", "hold", { reason: "ask" }, { conditions: when("to.country", "equal", "IC") })];
    expect((await faultsOf({ rules }))[0].message).toContain("only a part of ES");
  });

  test.each([
    [undefined, "PR", "Caguas"],
    [undefined, "US", "Caguas"],
    ["Caguas", "US", "Caguas"],
    ["Bairoa", "PR", "Bairoa"],
  ])("Puerto Rico's municipality as the state, with the city %s and the country %s", async (city, country, ToCity) => {
    const { label, codes } = await decideTo({ city, state: "Caguas", postalCode: "00725", country });
    expect(label).toMatchObject({ ToCity, ToState: "PR" });
    expect(codes).toEqual([]);
  });
});
