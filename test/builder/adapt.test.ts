import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { adapt, Batch, Shipment, StatusHandlerError, statusOf } from "../../src/index.js";
import { outputFor } from "../support/carry-over.js";
import { bought, given } from "./support.js";

const LIVE = o.not(o.DAZzle.Test);

function shop() {
  const heard = [];
  class Named {
    constructor(name, ...parts) {
      Object.freeze(Object.assign(this, { name, parts }));
    }
  }
  class Customer extends Named {}
  class Product extends Named {}
  class Invoice extends Named {}
  adapt(Named, { status: ({ name }, { state, tracking }) => heard.push(`${name} ${state} ${tracking}`) });
  adapt(Customer, { options: ({ name }) => o.ToName(name) });
  adapt(Product, { options: ({ name }) => [o.Description(name)] });
  adapt(Invoice, {
    *options({ name, parts }) {
      yield o.ReferenceID(name);
      yield parts;
    },
  });
  return { heard, Named, Customer, Product, Invoice };
}

function batchOf(...packages) {
  const batch = new Batch(LIVE);
  for (const things of packages) batch.addPackage(things);
  return batch;
}

describe("adapters", () => {
  test("may give further adapted objects", () => {
    const { Customer, Product, Invoice } = shop();
    const batch = batchOf(new Invoice("7", new Customer("Pat"), [new Product("Mug")]));
    expect(given(batch)).toMatchObject([{ ReferenceID: "7", ToName: "Pat", Description: "Mug" }]);
  });

  test("are inherited, and may be overridden or added to", () => {
    const { Customer } = shop();
    class Regular extends Customer {}
    class Firm extends Customer {}
    class Vip extends Regular {}
    adapt(Firm, { options: ({ name }) => o.ToCompany(name) });
    adapt(Vip, { options: (_, inherited) => [inherited(), o.Stealth] });
    const batch = new Batch();
    for (const Kind of [Regular, Firm, Vip]) batch.addPackage(new Kind("Pat"));
    expect(given(batch)).toEqual([{ ToName: "Pat" }, { ToCompany: "Pat" }, { ToName: "Pat", Stealth: "TRUE" }]);
  });

  test("that go round in a circle are refused", () => {
    const { Invoice } = shop();
    const [invoice, list] = [new Invoice("7"), []];
    invoice.parts.push(new Invoice("7", invoice));
    list.push([list]);
    class Endless {}
    adapt(Endless, { options: () => new Endless() });
    expect(() => batchOf(invoice)).toThrow("Invoice gives Invoice gives Invoice, which contains itself");
    for (const thing of [list, new Endless()]) expect(() => batchOf(thing)).toThrow("builder/cycle");
  });

  test("that are missing are asked for", () => {
    const { Invoice, Named } = shop();
    class Coupon {}
    expect(() => batchOf(new Invoice("7", new Coupon()))).toThrow(
      /Coupon has no adapter.* of Invoice\n.*adapt\(Coupon/,
    );
    expect(() => batchOf(new Named("x"))).toThrow("Named has no adapter for options");
    expect(() => batchOf(new Invoice("7", undefined))).toThrow("undefined is not an option, in the options of Invoice");
    expect(() => batchOf({ name: "Pat" })).toThrow("a plain object has no adapter");
    expect(() => batchOf("Pat")).toThrow('"Pat" is not an option');
    expect(() => batchOf(Promise.resolve([]))).toThrow("await it");
    expect(() => adapt(Object, { options: () => [] })).toThrow(TypeError);
    expect(() => adapt(Coupon, { option: () => [] })).toThrow(TypeError);
  });
});

describe("statuses", () => {
  test("reach each object of a package once, nested and frozen ones too", async () => {
    const { heard, Customer, Product, Invoice } = shop();
    const [pat, sam, mug] = [new Customer("Pat"), new Customer("Sam"), new Product("Mug")];
    const batch = batchOf(new Invoice("7", pat, mug, mug), sam, new Customer("Lee"));
    expect(statusOf(pat)).toBeUndefined();
    const statuses = await batch.reportStatuses(
      outputFor(batch.toXml(), (id) => [bought(1), undefined, { Status: "Rejected (-3)" }][id - 1]),
    );
    expect(heard).toEqual([
      "7 shipped PIC1",
      "Pat shipped PIC1",
      "Mug shipped PIC1",
      "Sam unknown null",
      "Lee rejected null",
    ]);
    expect(statusOf(pat)).toBe(statuses[0]);
    expect(statuses[0]).toMatchObject({ postage: "4.60", package: batch.packages[0], result: { PIC: "PIC1" } });
    expect(statuses[2].errorCode).toBe(-3);
  });

  test("reach an object that is in every package once for each", async () => {
    const { heard, Product } = shop();
    const batch = new Batch(new Product("Mug"));
    for (const name of "ab") batch.addPackage(o.ToName(name));
    await batch.reportStatuses(outputFor(batch.toXml(), bought));
    expect(heard).toEqual(["Mug tested PIC1", "Mug tested PIC2"]);
  });

  test("follow a reprint, and never forget bought postage", async () => {
    const { heard, Customer } = shop();
    const [pat, sam] = [new Customer("Pat"), new Customer("Sam")];
    const batch = batchOf(pat, sam);
    const tell = (...results) => batch.reportStatuses(outputFor(batch.toXml(), (id) => results[id - 1]));
    await tell(bought(1), { Status: "Rejected (-6)" });
    await tell(undefined, bought(2));
    expect(heard).toEqual(["Pat shipped PIC1", "Sam rejected null", "Sam shipped PIC2"]);
    await tell({ Status: "Rejected (-6)" }, bought(3));
    expect(statusOf(pat).tracking).toBe("PIC1");
    expect(statusOf(sam).problems).toMatchObject([{ code: "status/bought-twice" }]);
  });

  test("do not call bought postage a test when the file was bare", async () => {
    const batch = new Batch();
    batch.addPackage(o.ToName("Pat"));
    expect(await batch.reportStatuses(outputFor(batch.toXml({ bare: true }), bought))).toMatchObject([
      { state: "shipped" },
    ]);
  });

  test("go by ids alone for one batch, and are refused whole if foreign or cut short", async () => {
    const { heard, Customer } = shop();
    const batch = batchOf(new Customer("Pat"));
    const own = outputFor(batch.toXml(), bought);
    await expect(batch.reportStatuses([own, own.replace("Pat", "Sam")])).rejects.toThrow("not from this batch");
    await expect(batch.reportStatuses(own.slice(0, -30))).rejects.toThrow("truncated-output");
    await expect(batch.reportStatuses()).rejects.toThrow(TypeError);
    expect(heard).toEqual([]);
    await batch.reportStatuses(
      Buffer.from('<DAZzle><Package ID="1"><Status>Success</Status><PIC>9</PIC></Package></DAZzle>'),
    );
    expect(heard).toEqual(["Pat shipped 9"]);
  });

  test("of a shipment come from one output or several, in any order", async () => {
    const { heard, Customer } = shop();
    const shipment = new Shipment(LIVE);
    for (const name of ["Pat", "Sam", "Lee"]) shipment.addPackage(new Customer(name), o.BatchName(name));
    const [pat, sam, lee] = shipment.batches.map((batch, index) => outputFor(batch.toXml(), () => bought(index)));
    await shipment.reportStatuses(sam);
    await shipment.reportStatuses([lee, pat]);
    expect(heard).toEqual(["Sam shipped PIC1", "Pat shipped PIC0", "Lee shipped PIC2"]);
    await expect(shipment.reportStatuses(pat.replace("Pat", "Kim"))).rejects.toThrow("not from this shipment");
    await expect(shipment.reportStatuses('<DAZzle><Package ID="1"/></DAZzle>')).rejects.toThrow("nothing shows whose");
  });

  test("all arrive though handlers throw or reject", async () => {
    const { heard, Customer } = shop();
    class Broken extends Customer {}
    class Slow extends Customer {}
    adapt(Broken, { status: () => JSON.parse("{") });
    adapt(Slow, { status: () => new Promise((_, reject) => setTimeout(reject, 1, new Error("no database"))) });
    const broken = new Broken("Pat");
    const batch = batchOf(broken, new Slow("Sam"), new Customer("Lee"));
    const thrown = await batch.reportStatuses(outputFor(batch.toXml(), bought)).catch((error) => error);
    expect(thrown).toBeInstanceOf(StatusHandlerError);
    expect(thrown.message).toContain("Broken in package 1");
    expect(thrown.errors.map(({ name }) => name)).toEqual(["SyntaxError", "Error"]);
    expect([heard, thrown.statuses.length, statusOf(broken).tracking]).toEqual([["Lee shipped PIC3"], 3, "PIC1"]);
  });

  test("do not keep an object alive", async () => {
    const reported = async () => {
      const pat = new (shop().Customer)("Pat");
      const batch = batchOf(pat);
      await batch.reportStatuses(outputFor(batch.toXml(), bought));
      return new WeakRef(pat);
    };
    const reference = await reported();
    expect(statusOf(reference.deref()).state).toBe("shipped");
    await new Promise(setImmediate);
    setFlagsFromString("--expose-gc");
    runInNewContext("gc")();
    expect(reference.deref()).toBeUndefined();
  });
});
