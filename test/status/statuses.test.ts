import { describe, expect, test } from "vitest";
import { compile, loadRules, readStatuses } from "../../src/index.js";
import { outputFor } from "../support/carry-over.js";
import { BASE, order, rule, when } from "../support/orders.js";

const PIC = "9400100000000000000006";
const SUCCESS = { Status: "Success", PIC, FinalPostage: "4.6", PostmarkDate: "20261221" };
const names = ["Pat", "Salt & Pepper", "Kim", "Lee"];
const records = names.map((name, index) =>
  order({ id: `${index + 1}`, to: { name: `${name} Example`, email: `${index}@example.com` } }),
);

async function shop(file = {}, live = true) {
  const rules = await loadRules([BASE, { batching: { maxPackages: 3 }, ...file }]);
  const { batches, manifest } = await compile(records, rules, { live });
  const output = (results, batch = 0) =>
    outputFor(batches[batch].toXml(), typeof results === "function" ? results : () => results);
  const read = (outputs, others = rules) => readStatuses(outputs, JSON.parse(JSON.stringify(manifest)), others);
  return { output, read };
}

test("each package of the batch gets a typed status and an update", async () => {
  const { output, read } = await shop();
  const statuses = await read(output((id) => [SUCCESS, { Status: "Rejected (-3)", ToReturnCode: 21 }][id - 1]));
  expect(statuses).toMatchObject([
    { order: "1", state: "shipped", tracking: PIC, postage: "4.60", errorCode: null, message: "", problems: [] },
    {
      order: "2",
      state: "rejected",
      tracking: null,
      postage: null,
      errorCode: -3,
      message: expect.stringMatching(/address/i),
    },
    { order: "3", state: "unknown", update: { status: "needs attention" } },
  ]);
  expect(statuses[0].update).toEqual({
    status: "shipped",
    carrier: "USPS",
    tracking: PIC,
    postage: "4.60",
    shipDate: "2026-12-21",
  });
  expect(statuses[0].result.FinalPostage.plus("0.1").toString()).toBe("4.7");
});

test.each([
  [{ Status: "Rejected (0)" }, true, "tested"],
  [SUCCESS, false, "tested"],
  [{ Status: "Rejected (-4)" }, false, "rejected"],
  [{ ToReturnCode: 31 }, true, "verified"],
  [{ ToReturnCode: 22 }, true, "unverified"],
  [{ Status: "Success", ToReturnCode: 21, FinalPostage: "0.00" }, true, "unverified"],
  [{ Status: "Printing" }, true, "unknown"],
  [{}, true, "unknown"],
])("%j with live %s is %s, and never marks the order shipped", async (result, live, state) => {
  const { output, read } = await shop({}, live);
  const [status] = await read(output(result));
  expect(status.state).toBe(state);
  expect(status.update.tracking).toBeUndefined();
});

test("what DAZzle really writes is read: Latin-1, a bare ampersand, ToZip4, any order", async () => {
  const { read } = await shop();
  const piece = (id, name, more = "") =>
    `<Package ID="${id}"><ToName>${name} EXAMPLE</ToName><Status>Success</Status>${more}</Package>`;
  const xml = `<DAZzle>${piece(2, "SALT & PEPPER", "<ToCity>Cañon City</ToCity><ToZip4>1234</ToZip4>")}${piece(1, "PAT")}</DAZzle>`;
  const statuses = await read(Buffer.from(xml, "latin1"));
  expect(statuses.map(({ state }) => state)).toEqual(["shipped", "shipped", "unknown"]);
  expect(statuses[1].result).toMatchObject({ ToCity: "Cañon City", ToZIP4: "1234" });
});

test("a stored manifest of version 1 opens, and one of a later version is refused", async () => {
  const stored = {
    version: 1,
    batches: [
      {
        file: "001-priority.xml",
        test: false,
        packages: [{ id: 1, order: "1001", reference: "#1001", name: "Pat Example", mailClass: "PRIORITY" }],
      },
    ],
    orders: [{ id: "1001", outcome: "ready", problems: [], facts: { "to.email": "pat@example.com" } }],
  };
  const output = `<DAZzle><Package ID="1"><ReferenceID>#1001</ReferenceID><Status>Success</Status></Package></DAZzle>`;
  const rules = await loadRules({ version: 1, statuses: [rule("mail", "set", { to: { fact: "to.email" } })] });
  expect(await readStatuses(output, stored, rules)).toMatchObject([
    { order: "1001", state: "shipped", update: { to: "pat@example.com" } },
  ]);
  await expect(readStatuses(output, { ...stored, version: 2 })).rejects.toMatchObject({
    problems: [{ code: "unknown-version" }],
  });
});

test("a tracking number loses its routing prefix, and a wrong check digit is a warning", async () => {
  const { output, read } = await shop();
  const numbers = [`42002108${PIC}`, "9400100000000000000007"];
  const statuses = await read(output((id) => id <= 2 && { ...SUCCESS, PIC: numbers[id - 1] }));
  expect(statuses.slice(0, 2)).toMatchObject([
    { state: "shipped", tracking: PIC, problems: [] },
    { state: "shipped", tracking: numbers[1], problems: [{ code: "tracking/check-digit", severity: "warning" }] },
  ]);
});

describe("matching", () => {
  test("outputs find their batches by content, in any order", async () => {
    const { output, read } = await shop();
    expect((await read(output(SUCCESS, 1))).map(({ order }) => order)).toEqual(["4"]);
    expect((await read([output(SUCCESS, 1), output(SUCCESS)])).map(({ order }) => order)).toEqual(["1", "2", "3", "4"]);
  });

  test.each([
    ["another order's reference", (xml) => xml.replace("<ReferenceID>2<", "<ReferenceID>22<"), "foreign-output"],
    ["another recipient", (xml) => xml.replace("Kim", "Jo"), "foreign-output"],
    ["an ID that the batch lacks", (xml) => xml.replace('ID="3"', 'ID="4"'), "foreign-output"],
    ["nothing to know it by", (xml) => xml.replace(/<(ReferenceID|ToName)>.*/g, ""), "foreign-output"],
    ["no packages", () => "<DAZzle/>", "empty-output"],
    ["its end missing", (xml) => xml.slice(0, -30), "truncated-output"],
  ])("an output with %s is refused", async (_, change, code) => {
    const { output, read } = await shop();
    await expect(read(change(output(SUCCESS)))).rejects.toMatchObject({ problems: [{ code }] });
  });

  test("a live output is not hidden as a test by a test run's manifest", async () => {
    const [live, rehearsal] = [await shop(), await shop({}, false)];
    await expect(rehearsal.read(live.output(SUCCESS))).rejects.toThrow(/live batch/);
    expect((await live.read(rehearsal.output(SUCCESS)))[0].state).toBe("tested");
  });

  test("a second output completes the first, and a second purchase is told", async () => {
    const { output, read } = await shop();
    const first = output((id) => (id === 1 ? SUCCESS : { Status: "Rejected (-6)" }));
    const statuses = await read([output({ ...SUCCESS, PIC: "9400100000000000000013" }), first, first]);
    expect(statuses.map(({ state, problems }) => [state, ...problems.map(({ code }) => code)])).toEqual([
      ["shipped", "status/bought-twice"],
      ["shipped"],
      ["shipped"],
    ]);
  });
});

describe("status rules", () => {
  const params = {
    status: "done",
    mail: { to: { fact: "to.email" }, text: { template: "{label.MailClass}, ${value}, ${status.postage}" } },
    count: { fact: "itemCount" },
  };
  const statuses = [
    rule("mine", "set", params, {
      conditions: { all: [...when("status.postage", "lessThan", 10).all, ...when("value", "greaterThan", 9).all] },
    }),
  ];

  test("see the order's facts through the manifest, and beat the built-in ones", async () => {
    const { output, read } = await shop({ statuses });
    expect((await read(output(SUCCESS)))[0].update).toMatchObject({
      status: "done",
      carrier: "USPS",
      count: 1,
      mail: { to: "0@example.com", text: "PRIORITY, $12.50, $4.60" },
    });
  });

  test("are refused if they read a fact that the manifest did not keep", async () => {
    const { output, read } = await shop();
    await expect(read(output(SUCCESS), await loadRules({ statuses }))).rejects.toMatchObject({
      problems: [{ code: "fact-not-kept" }],
    });
  });

  test("that tie leave the field out, and say so", async () => {
    const { output, read } = await shop({ statuses: [rule("a", "set", { x: 1 }), rule("b", "set", { x: 2 })] });
    const [{ update, problems }] = await read(output(SUCCESS));
    expect([update.x, update.tracking, problems[0].code]).toEqual([undefined, PIC, "rules/conflict"]);
  });
});

describe("an echo that differs from what was sent", () => {
  test.each([
    ["unescaped markup", "Salt & Pepper <West>", "Salt & Pepper <West>"],
    ["two unescaped tags", "<A/B> <Status>", "<A/B> <Status>"],
    ["Latin-1 accents", "Zoë Müller", "Zoë Müller"],
  ])("is still the package's: %s", async (_, name, echoed) => {
    const rules = await loadRules(BASE);
    const { manifest } = await compile([order({ to: { name } })], rules, { live: true });
    const xml = `<DAZzle><Package ID="1"><ToName>${echoed}</ToName><Status>Success</Status></Package></DAZzle>`;
    const statuses = await readStatuses(Buffer.from(xml, "latin1"), manifest, rules);
    expect(statuses).toMatchObject([{ state: "shipped", result: { ToName: echoed } }]);
  });
});

test("a test print with a transaction number may have cost money", async () => {
  const { output, read } = await shop({}, false);
  const results = [
    { ...SUCCESS, TransactionID: 77 },
    { ...SUCCESS, TransactionID: 0 },
    { Status: "Rejected (0)", TransactionID: 77 },
  ];
  const statuses = await read(output((id) => results[id - 1]));
  expect(statuses.map(({ state, problems }) => [state, ...problems.map(({ code }) => code)])).toEqual([
    ["tested", "status/maybe-bought"],
    ["tested"],
    ["tested"],
  ]);
  expect(statuses[0].message).toContain("may have been bought");
});

test("a letter with no tracking number is seen to be bought twice", async () => {
  const { output, read } = await shop();
  const bought = (TransactionID) => output({ Status: "Success", FinalPostage: "0.78", TransactionID });
  expect((await read([bought(1), bought(1)]))[0].problems).toEqual([]);
  expect((await read([bought(1), bought(2)]))[0].problems).toMatchObject([{ code: "status/bought-twice" }]);
});
