import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { PACKAGE_TYPES } from "../../src/dazzle/table/classes.js";
import { OPTION_TABLE } from "../../src/dazzle/table/index.js";
import { Batch, InputError, OptionConflict } from "../../src/index.js";
import { given, thrownBy } from "./support.js";

function written(...things) {
  const batch = new Batch();
  batch.addPackage(...things);
  return given(batch)[0];
}

test.each(Object.entries(OPTION_TABLE))("%s has an export that sets it", (name, row) => {
  const make = (name === "Batch" ? ["BatchName"] : name.split(".")).reduce((from, key) => from?.[key], o);
  const numbered = row.numbered && row.type.kind !== "lines";
  const { tag, attribute } = numbered ? make(2, "x") : make("x");
  expect(attribute ? `${tag}.${attribute}` : tag).toBe(numbered ? `${name}2` : name);
});

test("every package type has a constant", () => {
  const types = Object.values(o).flatMap((option) => (option.tag === "PackageType" ? option.value : []));
  expect(types.sort()).toEqual(Object.keys(PACKAGE_TYPES).sort());
});

const EXPRESS = "PriorityMailExpressDeliveryOptions";
const each = (tag, from, values) => Object.entries(values).map(([key, value]) => [from[key], { [tag]: value }]);
const on = (from, prefix, value, names) => names.split(" ").map((name) => [from[name], { [prefix + name]: value }]);

const WRITES = [
  [o.ToName("Zoë & <Co>"), { ToName: "Zoe & <Co>" }],
  [o.ToAddress("1 A St", "", undefined, "Apt 2"), { ToAddress1: "1 A St", ToAddress2: "Apt 2" }],
  [o.ReturnAddress("Shop\n1 Way"), { ReturnAddress1: "Shop", ReturnAddress2: "1 Way" }],
  [o.WeightOz("1 lb 4.01 oz"), { WeightOz: "20.1" }],
  [o.Value(0.1 + 0.2), { Value: "0.30" }],
  [o.DateAdvance(7), { DateAdvance: "7" }],
  [o.RubberStamp(3, "Fragile"), { RubberStamp3: "Fragile" }],
  [o.ReferenceID("007"), { ReferenceID: "007" }],
  [o.CostCenter(42), { CostCenter: "42" }],
  [o.ToEmail("pat@example.com"), { ToEMail: "pat@example.com" }],
  [o.Option("GreenDelivery", "bike"), { GreenDelivery: "bike" }],
  [o.Option("Services", true, "Drone"), { "Services.Drone": "ON" }],
  [o.Option("DAZzle", "DAZ", "Start"), { "DAZzle.Start": "DAZ" }],
  ...each("DateAdvance", o, { Today: "0", Tomorrow: "1" }),
  [o.NoPostage, { MailClass: "NONE" }],
  ...each("MailClass", o.Domestic, {
    FirstClass: "FIRST",
    Priority: "PRIORITY",
    Media: "MEDIAMAIL",
    Library: "LIBRARYMAIL",
    Express: "PRIORITYEXPRESS",
    ParcelPost: "STANDARDPOST",
    BPM: "BOUNDPRINTEDMATTER",
    PresortedFirstClass: "PRESORTEDFIRST",
    PresortedStandard: "PRESORTEDSTANDARD",
    PriorityExpress: "PRIORITYEXPRESS",
    ParcelSelect: "PARCELSELECT",
    StandardPost: "STANDARDPOST",
    CriticalMail: "CRITICALMAIL",
  }),
  ...each("MailClass", o.International, {
    FirstClass: "INTLFIRST",
    Priority: "INTLPRIORITY",
    Express: "INTLPRIORITYEXPRESS",
    PriorityExpress: "INTLPRIORITYEXPRESS",
    GXG: "INTLGXG",
    GXGNoDoc: "INTLGXGNODOC",
  }),
  ...each("PackageType", o, {
    Postcard: "POSTCARD",
    Envelope: "ENVELOPE",
    Flat: "FLAT",
    RectangularParcel: "RECTPARCEL",
    NonRectangularParcel: "NONRECTPARCEL",
    FlatRateEnvelope: "FLATRATEENVELOPE",
    FlatRateBox: "FLATRATEBOX",
    FlatRateLargeBox: "FLATRATELARGEBOX",
  }),
  ...on(o, "", "TRUE", "Stealth ReplyPostage NonMachinable BalloonRate"),
  [o.SignatureWaiver, { [`${EXPRESS}.SignatureRequired`]: "FALSE" }],
  [o.NoWeekendDelivery, { [`${EXPRESS}.SaturdayDelivery`]: "FALSE", [`${EXPRESS}.SundayDelivery`]: "FALSE" }],
  [o.WeekendDelivery, { [`${EXPRESS}.SaturdayDelivery`]: "TRUE" }],
  [o.NoHolidayDelivery, { [`${EXPRESS}.HolidayDelivery`]: "FALSE" }],
  [o.HolidayDelivery, {}],
  [o.ReturnToSender, { "International.IfNonDeliverable": "Return" }],
  [o.ExpressMailPremiumService, { [`${EXPRESS}.SundayDelivery`]: "TRUE", [`${EXPRESS}.HolidayDelivery`]: "TRUE" }],
  ...on(o.Services, "Services.", "ON", "COD InsuredMail RegisteredMail SignatureConfirmation"),
  [o.Services.DeliveryConfirmation, { "Services.USPSTracking": "ON" }],
  ...each("Services.InsuredMail", o.Insurance, { USPS: "ON", Endicia: "ENDICIA", UPIC: "UPIC", NONE: "OFF" }),
  ...each("ContentsType", o.Customs, {
    Sample: "Commercial Sample",
    Gift: "Gift",
    Documents: "Documents",
    Other: "Other",
    Merchandise: "Merchandise",
    ReturnedGoods: "Returned Goods",
  }),
  ...each("CustomsFormType", o.Customs, { GEM: "GEM", CN22: "CN22", CP72: "CP72", NONE: "NONE" }),
  [o.Customs.Signer("Pat Example"), { CustomsSigner: "Pat Example" }],
  [o.Customs.Certify, { CustomsCertify: "TRUE" }],
  ...on(o.DAZzle, "DAZzle.", "YES", "Test Prompt AutoClose AbortOnError SkipUnverified AutoPrintCustomsForms"),
  ...each("DAZzle.Start", o.DAZzle, { Print: "PRINTING", Verify: "DAZ" }),
  [o.DAZzle.Layout("C:\\Étiquettes\\a.lyt"), { "DAZzle.Layout": "C:\\Étiquettes\\a.lyt" }],
  [o.DAZzle.OutputFile("C:\\out.xml"), { "DAZzle.OutputFile": "C:\\out.xml" }],
];

test.each(WRITES.map(([option, wanted]) => [String(option), option, wanted]))("%s is written", (_, option, wanted) => {
  expect(written(option)).toEqual(wanted);
});

test("an option reads as the call that makes it", () => {
  for (const call of [
    'ToName("Pat")',
    'ToAddress("a", "b")',
    "WeightOz(3.5)",
    'RubberStamp(2, "x")',
    'asDefault(Services.COD("ON"))',
    'Option("A", "b", "C")',
    'BatchName("am")',
    'Customs.Item("x", 1, "$2", 3, "CA")',
  ]) {
    const option = new Function(...Object.keys(o), `return ${call}`)(...Object.values(o));
    expect([String(option), inspect(option)]).toEqual([call, call]);
  }
  expect(`${o.Domestic.Priority} ${o.Stealth}`).toBe('MailClass("PRIORITY") Stealth("TRUE")');
});

test("options cannot be changed", () => {
  const lines = o.ToAddress("a");
  for (const thing of [
    o.Stealth,
    o.Today,
    lines,
    lines.value,
    o.Services,
    o.Customs,
    o.DAZzle,
    o.Customs.Item("x", 1, 1),
  ]) {
    expect(() => Object.assign(thing, { value: "other" })).toThrow(TypeError);
  }
});

test("not flips the three pairs, and nothing else", () => {
  expect(written(o.not(o.Stealth), o.not(o.DAZzle.Test), o.not(o.Services.COD), o.not(o.Option("New", "YES")))).toEqual(
    { Stealth: "FALSE", "DAZzle.Test": "NO", "Services.COD": "OFF", New: "NO" },
  );
  expect(written(o.not(o.not(o.Stealth)), o.not(o.Insurance.NONE), o.BalloonRate(false))).toEqual({
    Stealth: "TRUE",
    "Services.InsuredMail": "ON",
    BalloonRate: "FALSE",
  });
  for (const wrong of [o.ToName("YES"), o.Insurance.Endicia, o.Option("A", "b"), "TRUE", undefined]) {
    expect(() => o.not(wrong)).toThrow(/has no opposite/);
  }
});

test("a default yields to an explicit value, before or after it", () => {
  const usual = o.asDefault(o.Domestic.Priority);
  expect(
    [written(usual, o.Domestic.Media), written(o.Domestic.Media, usual), written(usual)].map((one) => one.MailClass),
  ).toEqual(["MEDIAMAIL", "MEDIAMAIL", "PRIORITY"]);
  expect(written(o.asDefault(o.ToAddress("a", "b")), o.ToAddress("c"))).toEqual({ ToAddress1: "c" });
  expect(() => written(usual, o.asDefault(o.Domestic.Media))).toThrow(OptionConflict);
  expect(() => o.asDefault(o.Customs.Item("x", 1, 1))).toThrow(TypeError);
  const batch = new Batch(usual);
  batch.addPackage(o.asDefault(o.Domestic.Media));
  expect(given(batch)).toEqual([{ MailClass: "MEDIAMAIL" }]);
});

test.each([
  [() => o.MailClass("PRIORTY"), /MailClass\("PRIORTY"\) is not a value[\s\S]*did you mean `PRIORITY`/],
  [() => o.MailClass("GROUNDADVANTAGE"), /declare it: Target\(/],
  [() => o.DateAdvance(8), /0 to 7/],
  [() => o.WeightOz(Number.NaN), /WeightOz\(NaN\) is not a weight/],
  [() => o.ToName(undefined), /ToName\(undefined\) is not text/],
  [() => o.ToCity("x".repeat(51)), /has 51 characters, and DAZzle takes 50/],
  [() => o.ToCity("Москва"), /Target\(\{ transliterate: true \}\)/],
  [() => o.ToAddress(..."abcdefg"), /needs more than 6 lines/],
  [() => o.RubberStamp(101, "x"), /from 1 to 100/],
  [() => o.Oversize, /retired in DAZzle 7.0/],
  [() => o.ToName, /ToName is not called/],
  [() => o.Option("toname", "x"), /did you mean `ToName`/],
  [() => o.Option("Two words", "x"), /cannot name an option/],
  [() => o.Option("A", "x", "b>"), /cannot name an option/],
  [() => o.Option("Package", "9", "ID"), /cannot be a tag/],
  [() => o.Option("Services", "x"), /both text and attributes/],
  [() => o.Option("ReturnAddress2", "x"), /lacks its first line/],
  [() => [o.NoHolidayDelivery, o.HolidayDelivery], /NoHolidayDelivery has two values/],
])("bad option %# is refused", (make, message) => {
  expect(() => written(make())).toThrow(message);
});

test("text that is shortened is told of", () => {
  const { problems } = new Batch().addPackage(o.ReferenceID("1234567890".repeat(3)));
  expect(problems).toMatchObject([{ code: "text/shortened", severity: "warning", field: "ReferenceID" }]);
});

describe("a target", () => {
  const under = (settings, ...things) => {
    const batch = new Batch(o.Target(settings));
    batch.addPackage(...things);
    return given(batch)[0];
  };
  test("that is old gets the old words, and refuses the new", () => {
    expect(under({ version: "8.0" }, o.Domestic.Express, o.SignatureWaiver, o.Customs.ReturnedGoods)).toEqual({
      MailClass: "EXPRESS",
      SignatureWaiver: "TRUE",
      ContentsType: "RETURNEDGOODS",
    });
    expect(() => under({ version: "8.0" }, o.FlatRateSmallBox)).toThrow(/came with DAZzle 9.0/);
    expect(() => under({ version: "8.0" }, o.HoldForPickup)).toThrow(/came with DAZzle 11.1/);
  });
  test("declares what a rule file can", () => {
    const settings = {
      values: { MailClass: ["GROUNDADVANTAGE"] },
      tags: { Zone: { type: "number" } },
      layoutFolder: "C:\\Layouts",
      transliterate: true,
    };
    expect(
      under(
        settings,
        o.MailClass("GROUNDADVANTAGE"),
        o.Option("Zone", 4),
        o.DAZzle.Layout("a.lyt"),
        o.ToCity("Москва"),
      ),
    ).toEqual({ MailClass: "GROUNDADVANTAGE", Zone: "4", "DAZzle.Layout": "C:\\Layouts\\a.lyt", ToCity: "Moskva" });
    expect(() => under(settings, o.Option("Zone", "far"))).toThrow(/is not a number/);
  });
  test("is checked", () => {
    expect(() => under({ verson: "8.0" })).toThrow(/Target\(…\) has `verson`[\s\S]*did you mean `version`/);
    expect(() => written(o.Target({}))).toThrow(/give it to `new Batch`/);
    expect(() => new Batch(o.Target({}), o.Target({ version: "8.0" }))).toThrow(/two targets/);
  });
});

describe("customs items", () => {
  const items = [o.Customs.Item("x", 23, 42, 3), o.Customs.Item("y", 1, 7)];
  const form = [o.Customs.Gift, o.Customs.CN22];
  test("are multiplied out, and add up to the Value", () => {
    expect(written(items, form, o.WeightOz(99))).toMatchObject({
      CustomsQuantity1: "3",
      CustomsWeight1: "69",
      CustomsValue1: "126.00",
      CustomsCountry1: "United States",
      CustomsQuantity2: "1",
      CustomsWeight2: "1",
      CustomsValue2: "7.00",
      Value: "133.00",
    });
    expect(written(items, form, o.WeightOz(70), o.Value(133)).Value).toBe("133.00");
    expect(written(items, form, o.WeightOz(70), o.asDefault(o.Value(5))).Value).toBe("133.00");
    expect(written(o.Customs.Item("z", 0.1, 0.1, 3, "CA", "6912.00"), form, o.WeightOz(0.3))).toMatchObject({
      CustomsWeight1: "0.3",
      Value: "0.30",
      CustomsCountry1: "Canada",
      CustomsHTS1: "691200",
    });
  });
  test.each([
    [[form], /has no weight, and its customs lines weigh 70 oz/],
    [[], /has no weight, and its customs lines weigh 70 oz/],
    [[o.WeightOz(69.9)], /weighs 69.9 oz, and its customs lines weigh 70 oz/],
    [[form, o.WeightOz(99), o.Value(69)], /Value is \$69.00, but the customs lines add up to \$133.00/],
    [[o.WeightOz(99), o.Customs.Gift], /no CustomsFormType/],
    [[o.WeightOz(99), o.Customs.Gift, o.Customs.NONE], /no CustomsFormType/],
    [[o.WeightOz(99), o.Customs.CN22], /no ContentsType/],
  ])("conflict %#", (rest, message) => {
    const thrown = thrownBy(() => written(items, rest));
    expect(thrown).toBeInstanceOf(OptionConflict);
    expect(thrown.message).toMatch(message);
  });
  test.each([
    [["x", "heavy", 1], /unitOz .* is not a weight/],
    [["x", 1, "5 EUR"], /not in US dollars/],
    [["x", 1, 1, 1.5], /not a whole number/],
    [["x", 1, 1, 0], /CustomsQuantity1 .* is outside/],
    [["x", 1, 1, 1, "Atlantis"], /is not a country/],
    [["", 1, 1], /has no CustomsDescription1/],
  ])("refuse %j", (parts, message) => {
    const thrown = thrownBy(() => written(o.Customs.Item(...parts), form, o.WeightOz(99)));
    expect(thrown).toBeInstanceOf(InputError);
    expect(thrown.message).toMatch(message);
  });
});
