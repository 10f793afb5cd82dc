import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explainOrder, loadRules } from "../../src/index.js";
import { Exact } from "../../src/values/number.js";
import { sharesOf, total } from "../../src/values/shares.js";
import { ABROAD, BASE, decideOne, MUG, order } from "../support/orders.js";

const line = (price, more = {}) => ({ ...MUG, price, ...more });

/** The customs lines' values, and then their total. */
async function declared(items, changes = {}, file = {}) {
  const { label, codes } = await decideOne(order({ to: ABROAD, items, ...changes }), file);
  if (!label) return codes;
  return [1, 2, 3].flatMap((at) => Number(label[`CustomsValue${at}`]) || []).concat(Number(label.Value));
}

describe("the declared value", () => {
  test.each([
    ["a line's discount", [line(20, { quantity: 2, lineDiscount: 5 })], {}, [35, 35]],
    ["odd cents", [line(10), line(10), line(10)], { orderDiscount: 1 }, [9.66, 9.67, 9.67, 29]],
    ["both kinds", [line(30, { lineDiscount: 20 }), line(30)], { orderDiscount: 4 }, [9, 27, 36]],
    ["one figure for both", [line(30, { lineDiscount: 20 }), line(30)], { allDiscounts: 24 }, [9, 27, 36]],
    ["a figure that lacks the lines'", [line(30, { lineDiscount: 20 })], { allDiscounts: 5 }, [10, 10]],
    ["a download's share", [line(30), line(10, { ships: false })], { orderDiscount: 8 }, [24, 24]],
    [
      "a shipped line's share",
      [line(30), line(10, { quantity: 0, orderedQuantity: 3 })],
      { orderDiscount: 6 },
      [27, 27],
    ],
    ["part of a line", [line(10, { orderedQuantity: 3, lineDiscount: 6 })], { orderDiscount: 3 }, [7, 7]],
    ["no share without a price", [line(30), line(null, { ships: false })], { orderDiscount: 8 }, [22, 22]],
    ["negative numbers", [line(30, { lineDiscount: -2 })], { orderDiscount: "($3.00)" }, [25, 25]],
    ["a line that is a discount", [line(30), line(-4, { ships: false })], {}, [26, 26]],
    ["the same, given twice", [line(30), line(-4, { ships: false })], { orderDiscount: 4 }, [26, 26]],
    ["a free line", [line(30, { lineDiscount: 30 }), line(10)], { orderDiscount: 1 }, [30, 9, 39]],
    ["a free line's list price", [line(0, { listPrice: 6, quantity: 2 })], {}, [12, 12]],
    ["more than the lines", [line(30), line(10)], { orderDiscount: 55 }, [30, 10, 40]],
    ["free shipping", [line(30)], { orderDiscount: 8, paidSubtotal: 30 }, [30, 30]],
    ["free shipping and a code", [line(30)], { orderDiscount: 11, paidSubtotal: 27 }, [27, 27]],
    ["euros", [line(30), line(10)], { orderDiscount: 4, currency: "EUR" }, [29.7, 9.9, 39.6]],
    ["all free, in euros", [line(0.95), line(0.95)], { orderDiscount: 1.9, currency: "EUR" }, [1.05, 1.05, 2.1]],
  ])("%s", async (_, items, changes, values) => {
    expect(await declared(items, changes, { rates: { EUR: 1.1 } })).toEqual(values);
  });

  test("is the list price if the rules say so", async () => {
    const items = [line(30, { lineDiscount: 5 }), line(8, { listPrice: 10 })];
    expect(await declared(items, { orderDiscount: "10%" }, { declaredValue: "list" })).toEqual([30, 10, 40]);
  });

  test("is unknown after a percentage, which holds only an order that needs it", async () => {
    expect(await declared([line(30)], { orderDiscount: "10%" })).toContain("order/bad-field");
    expect(await declared([line(30, { lineDiscount: "10 %" })])).toContain("order/bad-field");
    const { outcome, problems } = await decideOne(order({ orderDiscount: "10%" }));
    expect([outcome, problems.map(({ message }) => message)]).toEqual([
      "ready",
      [expect.stringMatching(/no Value, since `orderDiscount` is "10%"/)],
    ]);
  });

  test("ignores a shop's own fact of the same name", async () => {
    const file = { fields: { orderDiscount: { from: "percent", type: "number" } } };
    expect(await declared([line(30)], { percent: 10 }, file)).toEqual([30, 30]);
  });

  test("is explained", async () => {
    const record = order({ items: [line(10, { orderedQuantity: 3, lineDiscount: 6 })], orderDiscount: 3 });
    expect((await explainOrder([record], await loadRules(BASE), "1001")).discounts).toMatchObject([
      {
        item: 'item "MUG"',
        ordered: 3,
        quantity: 1,
        full: "30.00",
        lineDiscount: "6.00",
        share: "3.00",
        value: "7.00",
      },
    ]);
  });
});

test("shares add up exactly, and each is within a cent of its proportion", () => {
  const money = fc.integer({ min: 1, max: 1e7 }).map((cents) => new Exact(cents).dividedBy(100));
  const property = fc.property(money, fc.array(money, { minLength: 1 }), (amount, sizes) => {
    const shares = sharesOf(amount, sizes);
    expect(total(shares).toFixed()).toBe(amount.toFixed());
    for (const [at, share] of shares.entries())
      expect(
        share
          .minus(amount.times(sizes[at]).dividedBy(total(sizes)))
          .abs()
          .toNumber(),
      ).toBeLessThan(0.01);
  });
  fc.assert(property, { seed: 13 });
});

describe("a bundle beside its parts", () => {
  const set = (more) => line(40, { sku: "SET", description: "Set", bundleKey: 1, weight: null, ...more });
  const parts = [line(0, { partOfBundle: 1, quantity: 2 }), line(0, { partOfBundle: 1 })];
  const decided = async (items) => {
    const { label, codes } = await decideOne(order({ items }));
    return [Number(label.WeightOz), await declared(items), codes];
  };

  test.each([
    ["ships as one line if it has a weight", [set({ weight: 30 }), ...parts], [30, [40, 40], []]],
    ["takes in its parts' prices", [set({ weight: 30 }), line(5, { partOfBundle: 1 })], [30, [45, 45], []]],
    ["gives its price to its parts otherwise", [set(), ...parts], [27, [26.67, 13.33, 40], []]],
    ["does so if it does not ship", [set({ weight: 30, ships: false }), ...parts], [27, [26.67, 13.33, 40], []]],
    ["is no lighter than its parts", [set({ weight: 4 }), ...parts], [27, [26.67, 13.33, 40], ["order/bundle-weight"]]],
    [
      "may be part of another",
      [set({ bundleKey: 2, weight: 35, price: 5 }), set({ partOfBundle: 2 }), ...parts],
      [35, [45, 45], []],
    ],
  ])("%s", async (_, items, expected) => {
    expect(await decided(items)).toEqual(expected);
  });
});
