import { describe, expect, test } from "vitest";
import { inFolder } from "../../src/dazzle/paths.js";
import { settingsFor } from "../../src/dazzle/settings.js";
import { Vocabulary } from "../../src/dazzle/vocabulary.js";
import { decideOne, faultsOf, order, rule } from "../support/orders.js";

function written(name, raw, version) {
  const vocabulary = new Vocabulary({ version });
  const settings = settingsFor(vocabulary.get(name), raw, vocabulary);
  return Array.isArray(settings)
    ? Object.fromEntries(settings.map(({ option, value }) => [option.name, value]))
    : settings.message;
}

const setting = (params, more = {}) => ({ rules: [rule("mine", "set", params)], disable: ["usps/*"], ...more });
const EXPRESS = "PriorityMailExpressDeliveryOptions";

describe("values", () => {
  test.each([
    ["WeightOz", "1 lb 4 oz", "20"],
    ["WeightOz", 4.01, "4.1"],
    ["Value", "$1,200.005", "1200.01"],
    ["Length", "30 cm", "11.82"],
    ["CustomsWeight7", "30 g", "1"],
    ["CustomsWeight7", "1 g", "0.1"],
    ["CustomsHTS1", "0901.21.00", "09012100"],
    ["Stealth", "yes", "TRUE"],
    ["Services.COD", true, "ON"],
    ["Services.InsuredMail", false, "OFF"],
    ["DAZzle.Test", false, "NO"],
    ["MailClass", " priority", "PRIORITY"],
    ["SpecialContents", "hazmat", "HazMat"],
    ["Services.InsuredMail", null, "OFF"],
    ["ToName", "Crème & <Straße>", "Creme & <Strasse>"],
    ["DAZzle.Layout", "C:\\Users\\Zoë\\a b.lyt", "C:\\Users\\Zoë\\a b.lyt"],
  ])("%s takes %j as %s", (name, raw, value) => {
    expect(written(name, raw)).toEqual({ [name]: value });
  });

  test.each([
    ["WeightOz", 1130.01, /0 to 1130 oz/],
    ["Value", 100_000, /99999.99/],
    ["Value", "€5", /US dollars/],
    ["Value", -0.001, /outside/],
    ["DateAdvance", 8, /0 to 7/],
    ["DateAdvance", 1.5, /whole number/],
    ["CostCenter", "123456789", /8 digits/],
    ["ToCity", "x".repeat(51), /51 characters/],
    ["DAZzle.PartnerID", "ab", /4 letters/],
    ["DAZzle.Layout", "C:\new.lyt", /not a file name/],
    ["MailClass", null, /no neutral value/],
    ["MailClass", "INTLGEM", /retired in DAZzle 7.0/],
    ["ToName", "Pat \ufffd\ufffd", /encoding/],
    ["ToAddress", ["1", "2", "3", "4", "5", "6", "7"], /more than 6 lines/],
  ])("%s refuses %j", (name, raw, why) => {
    expect(written(name, raw)).toMatch(why);
  });

  test("a list leaves out blanks, wraps between words and clears the spare lines", () => {
    const long = `${"a".repeat(100)} ${"b".repeat(100)}`;
    expect(Object.values(written("ToAddress", ["", long, null, "one\ntwo"]))).toEqual([
      "a".repeat(100),
      "b".repeat(100),
      "one",
      "two",
      "",
      "",
    ]);
  });

  test("every neutral value is one that its option takes, in every version", () => {
    for (const version of ["6.2", "7.0", "10.1", "12.0", "13.1", "15.2"]) {
      const vocabulary = new Vocabulary({ version });
      for (const [name, row] of vocabulary.rows()) {
        const option = vocabulary.get(row.numbered ? `${name}2` : name);
        if (option.scope === "node") expect(option.neutral, name).toBeDefined();
        if (option.neutral === undefined || !vocabulary.takes(option)) continue;
        expect(written(option.name, option.neutral, version), name).toEqual({ [option.name]: option.neutral });
      }
    }
  });
});

describe("versions", () => {
  test.each([
    ["MailClass", "EXPRESS", undefined, { MailClass: "PRIORITYEXPRESS" }],
    ["MailClass", "EXPRESS", "13.2", { MailClass: "EXPRESS" }],
    ["SignatureWaiver", true, undefined, { [`${EXPRESS}.SignatureRequired`]: "FALSE" }],
    ["SignatureWaiver", true, "12.4", { "ExpressMailDeliveryOptions.SignatureRequired": "FALSE" }],
    ["SignatureWaiver", true, "11.4", { SignatureWaiver: "TRUE" }],
    [
      "NoWeekendDelivery",
      true,
      undefined,
      { [`${EXPRESS}.SaturdayDelivery`]: "FALSE", [`${EXPRESS}.SundayDelivery`]: "FALSE" },
    ],
    ["NoHolidayDelivery", false, undefined, {}],
    ["ReturnToSender", false, undefined, { "International.IfNonDeliverable": "Abandon" }],
    ["Services.DeliveryConfirmation", "ON", undefined, { "Services.USPSTracking": "ON" }],
  ])("%s %j for DAZzle %s", (name, raw, version, expected) => {
    expect(written(name, raw, version)).toEqual(expected);
  });

  test("an old target is sent nothing that came later, and its own options are cleared", async () => {
    const { label } = await decideOne(order(), setting({ NoWeekendDelivery: true }, { dazzle: { version: "8.0" } }));
    expect(label).toMatchObject({
      NoWeekendDelivery: "TRUE",
      SignatureWaiver: "FALSE",
      "Services.DeliveryConfirmation": "ON",
    });
    expect(Object.keys(label).filter((name) => /USPSTracking|DeliveryOptions|Cubic|HoldFor/.test(name))).toEqual([]);
  });

  test.each([
    [{ FlatRate: true }, "15.2", /retired in DAZzle 7.0/],
    [{ SpecialContents: "HazMat" }, "13.1", /came with DAZzle 14.1/],
    [{ SpecialContents: "Fragile" }, "14.1", /came with DAZzle 15.2/],
    [{ CustomsValue31: 1 }, "10.1", /past CustomsValue30/],
    [{ RubberStamp101: "x" }, "15.2", /past RubberStamp100/],
  ])("%j is refused for DAZzle %s", async (params, version, why) => {
    expect(await faultsOf(setting(params, { dazzle: { version }, disable: [] }))).toMatchObject([
      { message: expect.stringMatching(why) },
    ]);
  });
});

describe("declarations", () => {
  test("a newer mail class is refused with the way to declare it, and then written", async () => {
    const [fault] = await faultsOf(setting({ MailClass: "GROUNDADVANTAGE" }));
    expect(fault.help).toContain('"dazzle": { "values": { "MailClass": ["GROUNDADVANTAGE"] } }');
    const dazzle = { values: { MailClass: ["GROUNDADVANTAGE"] } };
    expect((await decideOne(order(), setting({ MailClass: "GROUNDADVANTAGE" }, { dazzle }))).label.MailClass).toBe(
      "GROUNDADVANTAGE",
    );
  });

  test("declared tags are written, and cleared where no rule gives them", async () => {
    const tags = {
      Speed: { values: ["SLOW", "FAST"], neutral: "slow" },
      "Services.Carbon": { type: "ON/OFF" },
      "DAZzle.Tray": {},
    };
    const { label } = await decideOne(
      order(),
      setting({ "Services.Carbon": true, "DAZzle.Tray": "2" }, { dazzle: { tags } }),
    );
    expect(label).toMatchObject({ Speed: "SLOW", "Services.Carbon": "ON", "DAZzle.Tray": "2", "Services.COD": "OFF" });
  });

  test.each(["a b", 'x"><y', "mailclass", "Services", "ToName.Part", "Package", "RubberStamp3"])(
    "%j cannot be declared",
    async (name) => {
      expect(await faultsOf({ dazzle: { tags: { [name]: {} } } })).toMatchObject([{ code: "bad-tag" }]);
    },
  );
});

test.each([
  ["C:\\Layouts", "a.lyt", "C:\\Layouts\\a.lyt"],
  ["C:\\Layouts\\", "a.lyt", "C:\\Layouts\\a.lyt"],
  ["\\\\host\\share", "sub\\a.lyt", "\\\\host\\share\\sub\\a.lyt"],
  ["~/Results", "a.xml", "~/Results/a.xml"],
  ["C:\\Layouts", "D:\\b.lyt", "D:\\b.lyt"],
  [undefined, "a.lyt", "a.lyt"],
])("in the folder %s, %s is %s", (folder, name, path) => {
  expect(inFolder(folder, name)).toBe(path);
});
