import { describe, expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { Batch, byRules, compile, loadRules } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { ABROAD, BASE, decideOne, MUG, order, rule } from "../support/orders.js";

const setting = (params, version = "15.2") => ({ dazzle: { version }, rules: [rule("own", "set", params)] });

function built(...things) {
  const batch = new Batch();
  batch.addPackage(...things);
  return { label: printAsDazzle(batch.toXml())[0], bare: batch.toXml({ bare: true }), batch };
}

test("a blank is a pair of tags, from both engines and from the builder", async () => {
  const rules = await loadRules(BASE);
  const [fast, reference] = await Promise.all(
    ["fast", "reference"].map(async (engine) => (await compile([order()], rules, { engine })).batches[0].toXml()),
  );
  const { batch, bare } = built(o.ToCompany(null));
  expect(reference).toBe(fast);
  for (const xml of [fast, bare, batch.toXml(), batch.toDocument().end()]) {
    expect(xml).toContain("<ToCompany></ToCompany>");
    expect(xml).not.toMatch(/<\w+\/>/);
  }
});

describe("the Express signature", () => {
  const SIGNATURE = "PriorityMailExpressDeliveryOptions.SignatureRequired";
  const express = (params, version) =>
    decideOne(
      order({ to: { email: "pat@example.com" } }),
      setting({ MailClass: "PRIORITYEXPRESS", ...params }, version),
    );

  test.each([
    [{ "Services.InsuredMail": "ON" }, "TRUE"],
    [{ "Services.COD": true }, "TRUE"],
    [{ "Services.AdultSignatureRequired": true }, "TRUE"],
    [{ "Services.AdultSignatureRestricted": true }, "TRUE"],
    [{ HoldForPickup: true }, "TRUE"],
    [{ "Services.InsuredMail": "ENDICIA" }, "FALSE"],
    [{ "Services.InsuredMail": "ON", MailClass: "PRIORITY" }, "FALSE"],
    [{}, "FALSE"],
  ])("with %j is %s", async (params, expected) => {
    expect(await express(params)).toMatchObject({ codes: [], label: { [SIGNATURE]: expected } });
  });

  test("has its old name for an old target", async () => {
    const { label } = await express({ MailClass: "EXPRESS", "Services.COD": true }, "13.1");
    expect(label["ExpressMailDeliveryOptions.SignatureRequired"]).toBe("TRUE");
  });

  test("cannot be waived, except in a bare file", async () => {
    expect(await express({ "Services.COD": true, SignatureWaiver: true })).toMatchObject({
      codes: ["dazzle/signature-needed"],
      label: { [SIGNATURE]: "TRUE" },
    });
    const { label, bare, batch } = built(o.Domestic.PriorityExpress, o.Insurance.USPS, o.SignatureWaiver);
    expect([label[SIGNATURE], batch.packages[0].problems[0].code]).toEqual(["TRUE", "dazzle/signature-needed"]);
    expect(bare).toContain('SignatureRequired="FALSE"');
  });
});

describe("tracking", () => {
  test.each([
    ["14.1", {}, "ON"],
    ["14.1", { PackageType: "FLATRATEENVELOPE" }, "ON"],
    ["15.1", { MailClass: "MEDIAMAIL" }, "ON"],
    ["14.1", { MailClass: "FIRST", PackageType: "NONRECTPARCEL" }, "ON"],
    ["14.1", { MailClass: "FIRST", PackageType: "FLAT", Depth: 0.5 }, "OFF"],
    ["14.1", { MailClass: "PRESORTEDSTANDARD" }, "OFF"],
    ["14.1", { "Services.USPSTracking": false }, "OFF"],
    ["15.2", {}, "OFF"],
  ])("for %s with %j is %s", async (version, params, expected) => {
    expect((await decideOne(order(), setting(params, version))).label["Services.USPSTracking"]).toBe(expected);
  });

  test("is on in the builder too, except in a bare file", () => {
    const batch = new Batch(o.Target({ version: "13.1" }));
    batch.addPackage(o.Domestic.Priority);
    expect(batch.toXml()).toContain('DeliveryConfirmation="ON"');
    expect(batch.toXml({ bare: true })).not.toContain("Services");
  });
});

describe("the export exemption", () => {
  const PARIS = { city: "Paris", state: null, postalCode: "75001", country: "FR" };
  const lines = (...prices) => prices.map(([price, hsCode = "691200"]) => ({ ...MUG, price, hsCode }));

  test.each([
    ["at the limit", PARIS, lines(["2500.00"]), {}, "NOEEI 30.37(a)"],
    ["under it for each tariff number", PARIS, lines(["2400"], ["2400", "490199"]), {}, "NOEEI 30.37(a)"],
    ["over it for one", PARIS, lines(["1250"], ["1250.01"]), {}, ""],
    ["to Canada", ABROAD, lines(["20"]), {}, "NOEEI 30.37(a)"],
    ["over it to Canada", ABROAD, lines(["2500.01"]), {}, "NOEEI 30.36"],
    ["to Guam", { city: "Hagatna", state: "GU", postalCode: "96910" }, lines(["20"]), {}, "NOEEI 30.37(a)"],
    ["to a military address", { city: "APO", state: "AE", postalCode: "09012" }, lines(["20"]), {}, ""],
    ...["CU", "IR", "KP", "SY"].map((country) => [`to ${country}`, { ...PARIS, country }, lines(["20"]), {}, ""]),
    ["where a rule sends it to Cuba", PARIS, lines(["20"]), { ToCountry: "Cuba" }, ""],
    ["with a licence", PARIS, lines(["20"]), { LicenseNo: "D123456" }, ""],
    ["with a number", PARIS, lines(["20"]), { AesItnExemption: "X20260101123456" }, "X20260101123456"],
  ])("%s", async (_, to, items, params, expected) => {
    const file = { ...setting({ Stealth: false, ...params }), disable: ["usps/export-*"] };
    expect((await decideOne(order({ to, items }), file)).label.AesItnExemption).toBe(expected);
  });

  test("is stated by the builder, except in a bare file", () => {
    const form = [o.Customs.CP72, o.Customs.Merchandise, o.WeightOz(9), o.Customs.Item("Mug", 9, 12, 1, "US")];
    const { label, bare } = built(form, o.ToCountry("France"));
    expect([label.AesItnExemption, bare.includes("Aes")]).toEqual(["NOEEI 30.37(a)", false]);
    expect(built(form, o.ToCountry("Iran")).label.AesItnExemption).toBe("");
  });

  test("gives way to a number that a program adds to what the rules decided", async () => {
    const decided = byRules(order({ to: PARIS }), await loadRules(BASE));
    expect(built(decided, o.AesItnExemption("X20260101123456")).label.AesItnExemption).toBe("X20260101123456");
  });
});
