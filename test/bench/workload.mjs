// Made-up orders and shop rules, the same on every run.
import { closeSync, openSync, writeSync } from "node:fs";

/** mulberry32 */
function random(seed) {
  let state = seed;
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}

const NAMES = ["Pat", "Robin", "Alex", "Kim", "Zoë", "Chris", "Jo", "Lee", "Max", "Sam", "René", "Toni"];
const STREETS = ["Example St", "Sample Ave", "Placeholder Rd", "Specimen Blvd", "Madeup Ln"];
const HOME = [
  ["Salem", "OR", 97301],
  ["Boston", "MA", 2108],
  ["Austin", "TX", 78701],
  ["Denver", "CO", 80202],
  ["Tampa", "FL", 33602],
  ["Madison", "WI", 53703],
  ["Tucson", "AZ", 85701],
  ["Fresno", "CA", 93701],
  ["Albany", "NY", 12202],
  ["Tacoma", "WA", 98402],
];
const ABROAD = [
  ["Ottawa", "ON", "K2P 0V6", "CA"],
  ["London", "", "SW1A 1AA", "GB"],
  ["München", "", "80331", "DE"],
  ["Sydney", "NSW", "2000", "AU"],
  ["Lyon", "", "69001", "FR"],
];
const GOODS = [
  ["MUG", "Ceramic mug", "691200"],
  ["BOOK", "Printed book", "490199"],
  ["TEE", "Cotton T-shirt", "610910"],
  ["TEA", "Green tea & tin", "090210"],
  ["PEN", "Fountain pen", "960830"],
];
const SERVICES = ["standard", "standard", "standard", "economy", "rush"];

export function* orders(count) {
  const next = random(1);
  const pick = (list) => list[next(list.length)];
  const products = Array.from({ length: 2000 }, (_, index) => {
    const [kind, description, hsCode] = GOODS[index % GOODS.length];
    const weight = index % 3 === 0 ? `${40 + next(600)} g` : `${1 + next(20)}.${next(10)} oz`;
    return {
      sku: `${kind}-${index}`,
      description: `${description} ${index}`,
      price: (3 + next(9000) / 100).toFixed(2),
      weight,
      hsCode,
      origin: "US",
    };
  });
  for (let index = 0; index < count; index++) {
    const [city, state, code, country = "US"] = pick(index % 10 === 9 ? ABROAD : HOME);
    const postalCode = country === "US" ? String(code + next(9)).padStart(5, "0") : code;
    const to = {
      name: `${pick(NAMES)} Example${index}`,
      address1: `${1 + next(9000)} ${pick(STREETS)}`,
      address2: next(4) === 0 ? `Apt ${1 + next(99)}` : "",
      city,
      state,
      postalCode,
      country,
      phone: `555-01${10 + next(90)}`,
      email: `buyer${index}@example.com`,
    };
    const items = Array.from({ length: 1 + next(4) }, () => ({ ...pick(products), quantity: 1 + next(3) }));
    yield {
      id: String(100_000 + index),
      reference: `#${100_000 + index}`,
      service: pick(SERVICES),
      tags: next(3) === 0 ? [`tag${next(200)}`] : [],
      to,
      items,
    };
  }
}

const COLUMNS = [
  "id",
  "reference",
  "service",
  "tags",
  ...["name", "address1", "address2", "city", "state", "postalCode", "country", "phone", "email"].map(
    (part) => `to.${part}`,
  ),
];
const ITEM_COLUMNS = ["sku", "description", "price", "weight", "hsCode", "origin", "quantity"];

/** A row for each line, with the order's own fields on its first row only, as shops' exports have it. */
function csvRows(order) {
  const own = COLUMNS.map((column) => (column.startsWith("to.") ? order.to[column.slice(3)] : order[column]));
  return order.items
    .map((item, index) =>
      [
        ...own.map((cell, column) => (index === 0 || column === 0 ? cell : "")),
        ...ITEM_COLUMNS.map((column) => item[column]),
      ].join(","),
    )
    .join("\n");
}

export function writeOrders(path, count) {
  const csv = path.endsWith(".csv");
  const file = openSync(path, "w");
  if (csv) writeSync(file, `${[...COLUMNS, ...ITEM_COLUMNS.map((column) => `items.${column}`)].join(",")}\n`);
  for (const order of orders(count)) writeSync(file, `${csv ? csvRows(order) : JSON.stringify(order)}\n`);
  closeSync(file);
}

const test = (fact, operator, value) => ({ fact, operator, value });
const rule = (name, priority, all, type, params) => ({ name, priority, conditions: { all }, event: { type, params } });

/** `count` rules in json-rules-engine's own operators, so that the baseline can run the very same ones. */
export function shopRules(count) {
  const next = random(2);
  const home = test("destination", "equal", "domestic");
  const sender = ["Example Shop", "1 Sample Way", "Portland, OR 97201"];
  const rules = [
    rule("usual", 1, [], "default", {
      MailClass: "PRIORITY",
      PackageType: "RECTPARCEL",
      ReturnAddress: sender,
      Length: 12,
      Width: 9,
      Depth: 6,
    }),
    rule("abroad", 2, [test("destination", "equal", "international")], "set", {
      MailClass: "INTLPRIORITY",
      "DAZzle.Layout": "abroad.lyt",
    }),
    rule("rush", 3, [home, test("service", "equal", "rush")], "set", { MailClass: "PRIORITYEXPRESS" }),
    rule("insure", 4, [test("value", "greaterThan", 300)], "set", { "Services.InsuredMail": "ENDICIA" }),
    rule("box", 5, [], "add", { WeightOz: 2 }),
  ];
  const kinds = [
    () => [
      [test("to.state", "in", [HOME[next(10)][1], HOME[next(10)][1]]), test("weight", "greaterThan", 16 + next(100))],
      { CostCenter: 1 + next(99) },
    ],
    () => [[test("tags", "contains", `tag${next(200)}`)], { RubberStamp1: `Campaign ${next(99)}` }],
    () => [[test("items.sku", "contains", `MUG-${5 * next(400)}`), home], { RubberStamp2: "Fragile" }],
    (low = next(600)) => [
      [test("value", "greaterThanInclusive", low), test("value", "lessThan", low + 20), home],
      { Stealth: true },
    ],
    () => [
      [
        { any: [test("to.country", "equal", ABROAD[next(5)][3]), test("itemCount", "greaterThan", 8 + next(4))] },
        { not: test("service", "equal", "rush") },
      ],
      { DateAdvance: next(3) },
    ],
  ];
  while (rules.length < count) {
    const [all, params] = kinds[rules.length % kinds.length]();
    rules.push(rule(`policy ${rules.length}`, rules.length + 1, all, "set", params));
  }
  return { version: 1, rules, batching: { by: ["label.MailClass"], sortBy: ["to.postalCode"], maxPackages: 500 } };
}
