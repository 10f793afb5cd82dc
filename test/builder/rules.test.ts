import { describe, expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import {
  adapt,
  Batch,
  byRules,
  byRulesAsync,
  compile,
  loadRules,
  OptionConflict,
  readStatuses,
  Shipment,
  statusOf,
} from "../../src/index.js";
import { outputFor, printAsDazzle } from "../support/carry-over.js";
import { ABROAD, BASE, MUG, order, rule, TO, when } from "../support/orders.js";
import { bought, given, HOME, PARCEL, SENDER } from "./support.js";

class Sale {
  #id;
  constructor(id) {
    this.#id = id;
    Object.freeze(this);
  }
  get id() {
    return this.#id;
  }
  get to() {
    return Object.freeze({ ...TO });
  }
  get items() {
    return [MUG];
  }
}

describe("a rule set", () => {
  test.each([false, true])("gives addPackage the label that compile makes (live: %s)", async (live) => {
    const stamp = rule("stamp", "set", { RubberStamp9: "Gift" }, { conditions: when("tags", "contains", "gift") });
    const rules = await loadRules([BASE, { rules: [stamp] }]);
    const orders = [order(), order({ id: "2", to: ABROAD, items: [{ ...MUG, quantity: 3, weight: "100 g" }] })];
    const shipment = new Shipment();
    for (const one of orders) shipment.addPackage(byRules(one, rules, { live }));
    const { batches } = await compile(orders, rules, { live });
    const printed = (files) => files.map((file) => printAsDazzle(file.toXml()));
    expect(printed(shipment.batches)).toEqual(printed(batches));
    expect((await shipment.check()).map(({ code }) => code)).toEqual([
      "dazzle/customs-unsigned",
      "dazzle/layout-for-customs",
    ]);
  });

  test("can stand behind an adapter, and its status rules make the update", async () => {
    const rules = await loadRules([
      BASE,
      { statuses: [rule("note", "set", { note: { template: "{to.city} {status.tracking}" } })] },
    ]);
    const notes = [];
    class Adapted extends Sale {}
    adapt(Adapted, {
      options: (sale) => byRules(sale, rules, { live: true }),
      status: (_, { update }) => notes.push(update.note),
    });
    const [batch, plain] = [new Batch(), order()];
    batch.addPackage(new Adapted("7"));
    batch.addPackage(byRules(plain, rules, { live: true }));
    await batch.reportStatuses(outputFor(batch.toXml(), bought));
    expect([notes, statusOf(plain).tracking]).toEqual([["Salem PIC1"], "PIC2"]);
  });

  test("yields with its defaults, and not with what it sets or with test mode", async () => {
    const decided = byRules(order(), await loadRules([BASE, { rules: [rule("hide", "set", { Stealth: true })] }]));
    const batch = new Batch(o.asDefault(o.Flat));
    batch.addPackage(decided, o.Domestic.Media);
    expect(given(batch)).toMatchObject([{ MailClass: "MEDIAMAIL", PackageType: "RECTPARCEL" }]);
    expect(() => batch.addPackage(decided, o.not(o.Stealth))).toThrow('by rule "hide"');
    expect(() => new Batch(o.not(o.DAZzle.Test)).addPackage(decided)).toThrow(OptionConflict);
  });

  test("brings its target, unless the batch has another", async () => {
    const dazzle = { version: "12.0", values: { MailClass: ["NEWCLASS"] } };
    const rules = await loadRules([BASE, { dazzle, rules: [rule("new", "set", { MailClass: "NEWCLASS" })] }]);
    for (const shipment of [new Shipment(), new Shipment(o.Target(rules))]) {
      shipment.addPackage(byRules(order(), rules));
      shipment.addPackage(o.Domestic.Express);
      expect(shipment.batches.flatMap(given).map(({ MailClass }) => MailClass)).toEqual(["NEWCLASS", "EXPRESS"]);
    }
    expect(() => new Batch(o.Target({})).addPackage(byRules(order(), rules))).toThrow(/for DAZzle 12.0.*15.2/);
  });

  test("that holds or skips an order says why", async () => {
    const rules = await loadRules(BASE);
    expect(() => byRules(order({ to: { address1: "" } }), rules)).toThrow(/order 1001 is held[\s\S]*no street address/);
    await expect(byRulesAsync(order({ items: [{ ...MUG, ships: false }] }), rules)).rejects.toThrow(
      /is skipped[\s\S]*left to ship/,
    );
    expect(() => byRules(order(), loadRules(BASE))).toThrow("await loadRules");
  });

  test("that asks the application is waited for", async () => {
    const vip = rule("vip", "set", { Stealth: true }, { conditions: when("vip", "equal", true) });
    const rules = await loadRules([BASE, { rules: [vip] }], { facts: { vip: async () => true } });
    expect(() => byRules(order(), rules)).toThrow("await byRulesAsync");
    const batch = new Batch();
    batch.addPackage(await byRulesAsync(order(), rules));
    expect(given(batch)).toMatchObject([{ Stealth: "TRUE" }]);
  });
});

test("compile reads frozen instances through their getters, and hands them back with their updates", async () => {
  const rules = await loadRules([BASE, { statuses: [rule("track", "set", { code: { fact: "status.tracking" } })] }]);
  const sales = [new Sale("7"), new Sale("8")];
  const { orders, batches, manifest } = await compile(sales, rules, { live: true });
  const statuses = await readStatuses(outputFor(batches[0].toXml(), bought), manifest, rules);
  for (const [index, sale] of sales.entries()) {
    expect(orders[index].record).toBe(sale);
    expect(statuses[index].record).toBe(sale);
    expect(statuses[index]).toMatchObject({ order: sale.id, update: { code: `PIC${index + 1}` } });
  }
});

describe("the checks", () => {
  const codes = async (things, rules) => {
    const shipment = new Shipment(
      SENDER,
      o.ToName("Pat Example"),
      PARCEL.map((option) => o.asDefault(option)),
    );
    shipment.addPackage(things);
    shipment.batches[0].toXml();
    return (await shipment.check(rules)).map(({ code }) => code);
  };
  const CANADA = [
    o.ToAddress("1 Example Rd"),
    o.ToCity("Ottawa"),
    o.ToState("ON"),
    o.ToPostalCode("K2P0V6"),
    o.ToCountry("Canada"),
  ];
  const FORM = [o.Customs.CP72, o.Customs.Merchandise, o.Customs.Signer("Sam Sample"), o.Customs.Certify];

  test("pass sound labels", async () => {
    expect(await codes(HOME)).toEqual([]);
    expect(
      await codes([
        CANADA,
        o.International.Priority,
        FORM,
        o.DAZzle.Layout("form.lyt"),
        o.Customs.Item("Ceramic mug", 3, 12.5, 3, "US", "691200"),
      ]),
    ).toEqual([]);
    expect(
      await codes([CANADA, o.International.FirstClass, o.Envelope, o.WeightOz(1), o.Length(0), o.Width(0), o.Depth(0)]),
    ).toEqual([]);
  });

  test("are not forced, and find what USPS would refuse when asked", async () => {
    expect(await codes([HOME, o.WeightOz("70.5 lb")])).toEqual(["usps/weight"]);
    expect(await codes([CANADA, o.International.Priority])).toEqual(["usps/customs-form"]);
    expect(await codes([CANADA, o.International.Priority, FORM])).toContain("customs/no-items");
    const batch = new Batch();
    const added = batch.addPackage(o.ToName("Pat"));
    const problems = await batch.check();
    expect(problems.map(({ field }) => field)).toEqual(expect.arrayContaining(["MailClass", "WeightOz", "ToAddress"]));
    expect(problems[0].package).toBe(added);
  });

  test("speak of options, and tell each fault once", async () => {
    const batch = new Batch(o.RectangularParcel, o.WeightOz(3));
    batch.addPackage(o.Domestic.Priority);
    batch.addPackage(
      o.ToAddress("BP 1"),
      o.ToCountry("France"),
      o.Domestic.Priority,
      FORM,
      o.Customs.Item("Gift", 1, 1),
    );
    const told = (await batch.check()).map(({ message, help }) => `${message}; ${help}`).join("\n");
    expect(told).toContain("give ToPhone");
    expect(told).not.toContain("`");
    const boston = [o.ToAddress("1 Example St"), o.ToCity("Boston"), o.ToState("MA"), o.ToPostalCode("2108")];
    expect(await codes([boston, o.Domestic.Priority])).toEqual(["usps/zip-form"]);
    expect(await codes([HOME, o.WeightOz(0)])).toEqual(["order/no-weight"]);
    expect(await codes([HOME, o.Insurance.USPS])).toEqual(["dazzle/service-value"]);
  });

  test("may be the shop's own, whatever its fields say", async () => {
    const check = rule("no-oregon", "hold", { reason: "not there" }, { conditions: when("to.state", "equal", "OR") });
    expect(await codes(HOME, await loadRules({ fields: { "to.state": "province" }, checks: [check] }))).toEqual([
      "no-oregon",
    ]);
  });
});
