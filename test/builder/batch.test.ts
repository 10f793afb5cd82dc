import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { Batch, OptionConflict, Shipment, WrongBatch } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { given, PARCEL, SENDER, thrownBy } from "./support.js";

const LIVE = o.not(o.DAZzle.Test);
const rootOf = (batch, options) => /<DAZzle.*>/.exec(batch.toXml(options))[0];

describe("a batch", () => {
  test("writes bare only what was given, in that order, its own options last", () => {
    const batch = new Batch(o.Tomorrow, o.Domestic.Media);
    batch.addPackage([o.Services.COD, [o.Stealth, o.ToName("Pat Example")]], o.FlatRateBox, o.Services.CertifiedMail);
    expect(batch.toXml({ bare: true })).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<DAZzle>
  <Package ID="1">
    <Services COD="ON" CertifiedMail="ON"/>
    <Stealth>TRUE</Stealth>
    <ToName>Pat Example</ToName>
    <PackageType>FLATRATEBOX</PackageType>
    <DateAdvance>1</DateAdvance>
    <MailClass>MEDIAMAIL</MailClass>
  </Package>
</DAZzle>
`);
  });

  test("takes lists of any depth, and remembers what it was given", () => {
    let deep = [o.ToName("Pat")];
    for (let level = 0; level < 50_000; level++) deep = [deep];
    const batch = new Batch();
    const added = batch.addPackage(deep, false, new Set([o.Stealth]));
    expect(given(batch)).toEqual([{ ToName: "Pat", Stealth: "TRUE" }]);
    expect(batch.packages[0] === added && added.madeFrom[0] === deep).toBe(true);
    expect([added.id, added.madeFrom.length]).toEqual([1, 3]);
  });

  test("takes the same value twice, however it is written", () => {
    const batch = new Batch(o.WeightOz("1 lb"));
    batch.addPackage(o.WeightOz(16), o.WeightOz("16.0"));
    expect(given(batch)).toEqual([{ WeightOz: "16" }]);
  });

  test("names both of two values, and stays as it was", () => {
    const batch = new Batch(o.Today);
    for (const _ of ["empty", "filled"]) {
      const before = [batch.toXml(), batch.toXml({ bare: true }), batch.packages.length];
      const thrown = thrownBy(() =>
        batch.addPackage(LIVE, o.Option("New", true), o.RubberStamp(4, "x"), o.FlatRateEnvelope, o.FlatRateBox),
      );
      expect(thrown).toBeInstanceOf(OptionConflict);
      expect(thrown).not.toBeInstanceOf(WrongBatch);
      expect(thrown.message).toContain('PackageType("FLATRATEENVELOPE") and PackageType("FLATRATEBOX")');
      expect(() => batch.addPackage(o.Tomorrow)).toThrow("DateAdvance(1) and DateAdvance(0)");
      expect([batch.toXml(), batch.toXml({ bare: true }), batch.packages.length]).toEqual(before);
      batch.addPackage(o.ToName("Pat"));
    }
    expect(() => new Batch(o.Today, o.Tomorrow)).toThrow(OptionConflict);
  });

  test("refuses a package that needs another file, and stays as it was", () => {
    const batch = new Batch();
    batch.addPackage(o.DAZzle.Test);
    const before = batch.toXml();
    expect(() => batch.addPackage(LIVE, o.Option("New", "x"))).toThrow(
      '"NO" for this package, and "YES" for the batch',
    );
    expect(() => batch.addPackage(o.ToName("Pat"))).toThrow(WrongBatch);
    expect(batch.toXml()).toBe(before);
  });

  test("is a test that counts, unless real postage is asked for", () => {
    expect(rootOf(new Batch())).toBe('<DAZzle Test="YES" Prompt="NO"/>');
    expect(rootOf(new Batch(o.DAZzle.Test))).toBe('<DAZzle Test="YES" Prompt="NO"/>');
    expect(rootOf(new Batch(o.DAZzle.Test), { bare: true })).toBe('<DAZzle Test="YES"/>');
    expect(rootOf(new Batch(LIVE, o.DAZzle.Prompt))).toBe('<DAZzle Test="NO" Prompt="YES"/>');
    expect([new Batch().test, new Batch(LIVE).test]).toEqual([true, false]);
    const prompted = new Batch(o.DAZzle.Prompt);
    expect(prompted.addPackage().problems).toMatchObject([{ code: "dazzle/test-prompt" }]);
    expect(printAsDazzle(prompted.toXml())).toMatchObject([{ "DAZzle.Test": "YES", "DAZzle.Prompt": "NO" }]);
  });

  test("declares the encoding that is chosen, where that is true of the text", () => {
    const batch = new Batch(o.DAZzle.Layout("C:\\Étiquette.lyt"));
    for (const bare of [true, false]) {
      expect(batch.toXml({ encoding: "latin1", bare })).toMatch(
        /^<\?xml version="1.0" encoding="ISO-8859-1"\?>[\n -~]*$/,
      );
    }
    expect(() => batch.toXml({ encoding: "UTF-16" })).toThrow(/not one of the encodings/);
    expect(() => batch.toXml("latin1")).toThrow(TypeError);
  });

  test("gives a document of the same file, which is the program's to change", () => {
    const batch = new Batch();
    batch.addPackage(o.ToName("AT&T; Sales"));
    const [document, before] = [batch.toDocument(), batch.toXml()];
    expect(`${document.end({ prettyPrint: true })}\n`).toBe(before);
    document.root().first().ele("Extra").txt("1");
    expect(printAsDazzle(document.end())).toMatchObject([{ ToName: "AT&T; Sales", Extra: "1" }]);
    expect(batch.toXml()).toBe(before);
    expect(batch.toDocument({ bare: true }).end()).not.toContain("Stealth");
  });

  test("takes a name alone, but not beside a package whose class it would get", () => {
    const batch = new Batch();
    batch.addPackage(o.ToName("Pat"));
    expect(printAsDazzle(batch.toXml())).toMatchObject([{ ToName: "Pat", Stealth: "FALSE" }]);
    batch.addPackage(PARCEL, SENDER);
    const { problems, message } = thrownBy(() => batch.toXml());
    expect(problems.map(({ field }) => field)).toEqual(["MailClass", "PackageType", "WeightOz", "ReturnAddress"]);
    expect(message).toMatch(/package 1 has no MailClass, and DAZzle could use that of package 2\n.*asDefault/);
    expect(given(batch)).toHaveLength(2);
  });
});

describe("a shipment", () => {
  const names = (shipment) =>
    shipment.batches.map((batch) =>
      given(batch)
        .map(({ ToName }) => ToName)
        .join(""),
    );
  const sorted = (...packages) => {
    const shipment = new Shipment(o.Tomorrow);
    for (const [index, things] of packages.entries()) shipment.addPackage(o.ToName("abcdef"[index]), things);
    return shipment;
  };

  test("puts each package into the first batch that fits, numbered from 1", () => {
    const { Test } = o.DAZzle;
    const shipment = sorted(Test, Test, LIVE, LIVE, Test);
    expect(names(shipment)).toEqual(["abe", "cd"]);
    expect(
      shipment.batches.map((batch) => printAsDazzle(batch.toXml()).map((one) => one["Package.ID"] + one.DateAdvance)),
    ).toEqual([
      ["11", "21", "31"],
      ["11", "21"],
    ]);
  });

  test("keeps a package that says nothing from one that does", () => {
    const [layout, close] = [o.DAZzle.Layout("a.lyt"), o.DAZzle.AutoClose];
    expect(names(sorted([], o.DAZzle.Test, layout, [], [layout, close], [close, layout]))).toEqual([
      "ad",
      "b",
      "c",
      "ef",
    ]);
    expect(names(sorted([], o.BatchName("am"), o.Option("DAZzle", "2", "Tray"), []))).toEqual(["ad", "b", "c"]);
  });

  test("leaves no empty batch behind a bad package", () => {
    const shipment = new Shipment();
    expect(() => shipment.addPackage(o.DAZzle.Test, o.Flat, o.Envelope)).toThrow(OptionConflict);
    expect(() => shipment.addPackage(o.Customs.Item("x", 1, 1))).toThrow(OptionConflict);
    expect(shipment.batches).toEqual([]);
  });

  test("writes no batch while a package could get another batch's return address", () => {
    for (const batch of sorted([LIVE, SENDER], []).batches) {
      expect(() => batch.toXml()).toThrow("package 1 of batch 2 has no ReturnAddress");
    }
    expect(sorted(PARCEL, o.DAZzle.Verify).batches[1].toXml()).toContain('Start="DAZ"');
  });

  test("lets a subclass make the batches", () => {
    class Own extends Batch {}
    class Sorter extends Shipment {
      makeBatch(group) {
        return new Own(group);
      }
    }
    const shipment = new Sorter(o.Stealth);
    shipment.addPackage();
    expect(shipment.batches[0]).toBeInstanceOf(Own);
    expect(given(shipment.batches[0])).toEqual([{ Stealth: "TRUE" }]);
  });

  test("gives no package anything of another's, in any file, whichever DAZzle skips", () => {
    const extras = [
      LIVE,
      o.DAZzle.Layout("a.lyt"),
      o.Insurance.Endicia,
      o.Stealth,
      o.NoWeekendDelivery,
      o.RubberStamp(7, "x"),
      o.CostCenter(5),
      o.ToAddress("a", "b"),
      o.Option("New", "x"),
      o.Option("Fast", true),
      o.Option("Services", "ON", "Drone"),
      [o.Customs.Item("x", 1, 2), o.Customs.Gift, o.Customs.CN22],
    ];
    const property = fc.property(
      fc.array(fc.subarray(extras), { minLength: 1, maxLength: 6 }),
      fc.nat(3),
      (packages, skipped) => {
        const shipment = new Shipment(PARCEL);
        for (const things of packages) shipment.addPackage(things);
        const memory = {};
        for (const batch of shipment.batches) {
          const xml = batch.toXml();
          for (const printed of printAsDazzle(xml, memory, (id) => id === skipped)) {
            const id = Number(printed["Package.ID"]);
            const [alone] = printAsDazzle(xml, {}, (other) => other !== id);
            expect(alone).toMatchObject(given(batch)[id - 1]);
            const inherited = Object.keys(printed).filter((name) => printed[name] !== alone[name]);
            expect(inherited.filter((name) => !["", "FALSE", "Return"].includes(printed[name]))).toEqual([]);
          }
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});
