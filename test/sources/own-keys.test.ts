import { describe, expect, test } from "vitest";
import { faultsOf, order } from "../support/orders.js";
import { compileFiles, file } from "./shop.js";

const json = (extra) => [file([{ ...order(), weight: undefined, ...extra }], "orders.json")];
const HEADER = "Order,Kind,For,Name,Address,City,State,Zip,SKU,Qty,Item Weight (oz)";
const TO = "Pat Example,12 Example St,Salem,OR,97301";

describe("in fields", () => {
  const boxes = [
    { kind: "full", pounds: 1, code: "A" },
    { kind: "empty", pounds: 9, code: "B" },
    { kind: "full", pounds: 0.5, code: "C" },
  ];
  const full = { over: "boxes", when: { kind: "full" } };

  test("`over` adds up the amounts of the entries that count, and takes the first of their texts", async () => {
    const fields = { weight: { ...full, from: "pounds", unit: "lb" }, reference: { ...full, from: "code" } };
    expect((await compileFiles(json({ boxes }), { fields })).weights).toEqual({ A: 24 });
  });

  test("`over` holds an order with an entry that cannot be read", async () => {
    const fields = { weight: { ...full, from: "pounds", unit: "lb" } };
    const files = json({ id: "7", boxes: [...boxes, { kind: "full", pounds: "heavy" }] });
    expect((await compileFiles(files, { fields })).outcomes).toEqual(["7 held order/bad-field"]);
  });

  test("`after` takes the end of a text, or all of one that lacks the mark", async () => {
    const fields = { id: { from: "key", after: "/" }, weight: { value: 4 } };
    const outcomes = async (key) => (await compileFiles(json({ key }), { fields })).outcomes;
    expect([await outcomes("shop://a/Order/12"), await outcomes("13")]).toEqual([["12 ready"], ["13 ready"]]);
  });

  test("`otherwise` gives the lines only of an order in which nothing meets `when`", async () => {
    const fields = { items: { when: { Kind: "part" }, otherwise: { Kind: "whole" } } };
    const rows = [`1,whole,,${TO},SET,1,50`, `1,part,,${TO},MUG,2,9`, `2,whole,,${TO},SET,1,50`];
    expect((await compileFiles([HEADER, ...rows].join("\n"), { fields })).weights).toEqual({ 1: 18, 2: 50 });
    expect((await faultsOf({ fields: { items: { otherwise: { Kind: "whole" } } } }))[0].help).toBe("call it `when`");
  });
});

describe("under system", () => {
  const system = { notOrders: { Kind: "note" }, cells: { Order: { from: "For", when: { Kind: "extra" } } } };

  test("`notOrders` drops rows, and `cells` puts a row with another order", async () => {
    const rows = [
      "The number,note,,,,,,,,,",
      `1,sale,,${TO},MUG,1,9`,
      `2,extra,1,${TO},LID,1,2`,
      `3,sale,1,${TO},MUG,1,9`,
    ];
    const { outcomes, weights } = await compileFiles([HEADER, ...rows].join("\n"), { system });
    expect(outcomes).toEqual(["1 ready", "3 ready"]);
    expect(weights).toEqual({ 1: 11, 3: 9 });
  });

  test("a row whose cells may have slid is never dropped", async () => {
    const rows = [`1,sale,,${TO},MUG,1,9`, `2,note,,,${TO},MUG,1,9`, `3,sale,,${TO},MUG,1,9`];
    expect((await compileFiles([HEADER, ...rows].join("\n"), { system })).outcomes[1]).toBe("2 held cell-count");
  });

  test("a bad path is refused", async () => {
    expect((await faultsOf({ system: { cells: { Order: "$.a[?(b)]" } } }))[0].code).toBe("bad-path");
  });
});
