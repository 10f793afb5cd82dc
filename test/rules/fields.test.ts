import { join } from "node:path";
import { expect, test } from "vitest";
import { decideOne, MUG, order, rule, when } from "../support/orders.js";
import { scratch } from "../support/project.js";

test("paths, fallbacks, joins, units, maps and constants turn a record into facts", async () => {
  const fields = {
    id: "$.head['order no.']",
    "to.name": { join: ["who.first", "who.middle", "who.last"] },
    "to.address1": ["ship.street", "bill.street"],
    "to.city": "places[0].city",
    "to.state": { value: "OR" },
    "to.postalCode": "Zip [5]",
    "to.company": { from: "firm", decode: "html" },
    service: { from: "via", map: { 1: "slow", "exp*": "rush", "*": "usual" } },
    length: { from: "size", unit: "cm" },
    tier: { from: "points", type: "number", default: 0 },
    items: {
      from: "details",
      fields: {
        sku: "code",
        quantity: "n",
        weight: [
          { from: "g", unit: "g" },
          { from: "lb", unit: "lb" },
        ],
      },
    },
  };
  const record = {
    head: { "order no.": 7 },
    who: { first: "Pat", last: "Example" },
    ship: { street: " " },
    bill: { street: "12 Example St" },
    places: [{ city: "Salem" }],
    "Zip [5]": 97301,
    firm: "O&#039;Day &amp;amp; Co",
    via: "EXPRESS 2",
    size: 25.4,
    details: [{ code: "A", n: "2", g: 0, lb: 0.25 }],
  };
  const rules = [rule("show", "set", { RubberStamp1: { template: "{service} {tier} {items.sku}" } })];
  expect((await decideOne(record, { fields, rules })).label).toMatchObject({
    ReferenceID: "7",
    ToName: "Pat Example",
    ToAddress1: "12 Example St",
    ToCity: "Salem",
    ToState: "OR",
    ToPostalCode: "97301",
    ToCompany: "O'Day &amp; Co",
    Length: "10",
    WeightOz: "8",
    RubberStamp1: "rush 0 A",
  });
});

test("an unreadable field is named both as a fact and as the record has it", async () => {
  const { problems } = await decideOne(order({ items: [{ ...MUG, cost: "ask" }] }), {
    fields: { "items.price": "cost" },
  });
  expect(problems).toMatchObject([
    { field: "items[0].price", message: expect.stringMatching(/"cost".*"ask"/), help: expect.any(String) },
  ]);
});

test.each([
  [{ quantity: 1.5 }, {}],
  [{ quantity: -1 }, {}],
  [{ quantity: null }, {}],
  [{ quantity: "" }, {}],
  [{}, { fields: { "items.quantity": "qty" } }],
])("a quantity is never guessed: %j", async (line, file) => {
  expect(await decideOne(order({ items: [{ ...MUG, ...line }] }), file)).toMatchObject({
    outcome: "held",
    problems: [{ field: "items[0].quantity" }],
  });
});

test("products fill what lines lack: a SKU before a pattern, and a narrow pattern before a wide one", async () => {
  const products = { "book-1": { weight: 1 }, "BOOK-*": { weight: 10, kind: "book" }, "*": { weight: 100, price: 2 } };
  const items = [{ sku: "BOOK-1" }, { sku: "BOOK-2" }, { sku: "MUG" }, { sku: "BOOK-1", weight: 0.5, price: 1 }];
  const rules = [rule("books", "set", { Stealth: true }, { conditions: when("items.kind", "contains", "book") })];
  const { label } = await decideOne(order({ items }), { products, rules, fields: { "items.kind": { type: "text" } } });
  expect(label).toMatchObject({ WeightOz: "111.5", Value: "7.00", Stealth: "TRUE" });
});

test("products may come from a table", async () => {
  const products = join(scratch({ "products.csv": "SKU,Weight,Notes\nMUG,1 lb 4 oz,ignored\n" }), "products.csv");
  expect((await decideOne(order({ items: [{ sku: "mug" }] }), { products })).label.WeightOz).toBe("20");
});

test("foreign prices are converted line by line, and the scale's weight wins", async () => {
  const record = order({ currency: "eur", weight: "1 lb", items: [{ ...MUG, quantity: 3, price: "€3,33" }] });
  expect((await decideOne(record, { rates: { EUR: "1.085" } })).label).toMatchObject({
    Value: "10.84",
    WeightOz: "16",
  });
});
