import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openStations } from "../../src/dispatch/open-stations.js";
import { rootFor } from "../../src/dispatch/outgoing.js";
import { Dispatcher, loadRules, simulatorPath } from "../../src/index.js";
import { startWatcher } from "./batches.js";
import { codesOf, order, RULES, set, shop, simulate, statesOf, UNMARKED } from "./shop.js";

const plus = (params, more) => ({ ...RULES, rules: [...RULES.rules, set(params, "more")], ...more });
const queued = (folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));

describe("a second print", () => {
  test("skips what shipped, sends what was refused, and holds what may have been bought", async () => {
    const { print, bought, ledger } = shop(plus({ "DAZzle.AbortOnError": false }));
    simulate({ REJECT: "2=-4,3=-7,4=-99", ANSWER: "continue" });
    const first = await print(["1", "2", "3", "4"]);
    expect(first.totals).toEqual({ shipped: 1, tested: 0, rejected: 3, unknown: 0, postage: "0.01" });
    expect(readdirSync(`${ledger.path}.work`)).toEqual([]);
    simulate({ REJECT: "" });
    const { orders } = await print(["1", "2", "3", "4"]);
    expect(orders.map(({ outcome }) => outcome)).toEqual(["skipped", "ready", "held", "held"]);
    expect(orders[0].tracking).toBe(bought()[0].tracking);
    expect(bought().map(({ reference }) => reference)).toEqual(["1", "2"]);
  });

  test("holds a package that the output left out", async () => {
    const { print } = shop();
    simulate({ REJECT: "2", OMIT_REJECTED: "yes" });
    expect(statesOf((await print(["1", "2"])).statuses)).toEqual(["1 shipped", "2 unknown"]);
    expect(codesOf((await print(["2"], { reprint: ["2"] })).orders[0])).toEqual(["ledger/unknown"]);
  });

  test("holds another customer's order of the same id", async () => {
    const { print } = shop();
    await print(["1"]);
    const other = order("1", { to: { ...order().to, name: "Kim Example", postalCode: "97201" } });
    expect((await print([other])).orders[0]).toMatchObject({ outcome: "held", problems: [{ code: "ledger/same-id" }] });
  });

  test("holds an order that comes again under another id, in the same print or a later one", async () => {
    const { print, bought, save, cli, flags } = shop();
    const again = [order("5001", { reference: "#1001" }), "a2", "#A2"];
    expect((await print(again)).orders.map(codesOf)).toEqual([[], [], ["ledger/same-order"]]);
    const row = (id) => `${id},Pat Example,12 Example St,Salem,OR,97301,8,8,6,4\n`;
    save(
      "o.csv",
      `Order,Name,Address,City,State,Zip,Weight (oz),Length,Width,Height\n${row("1001")}${row("A2")}${row("1.001")}`,
    );
    const { orders } = (await cli("print", "o.csv", ...flags.launch, "--live", "--json")).json();
    expect(orders.map(codesOf)).toEqual(Array(3).fill(["ledger/same-order"]));
    await print(["A2"], { reprint: ["A2"] });
    expect(bought().map(({ reference }) => reference)).toEqual(["#1001", "a2", "A2"]);
  });

  test("sends an order's second parcel, and another customer's order of the same number", async () => {
    const { print, bought } = shop();
    const elsewhere = order("#1", { to: { ...order().to, name: "Kim Example" } });
    await print([order("1"), order("1-b", { reference: "1" }), elsewhere]);
    expect(bought().length).toBe(3);
  });

  test("keeps a launched program's output in the results folder, if one is given", async () => {
    const { print, home } = shop();
    const results = join(home, "kept");
    await print(["1"], {}, { exe: UNMARKED, results });
    expect(queued(results)).toEqual([expect.stringContaining("<Status>Success</Status>")]);
  });

  test("reprints only what is named, and once for two requests at the same time", async () => {
    const { print, bought } = shop();
    await print(["1", "2"]);
    const confirm = async () => (await print(["1"], { reprint: ["1"] })).statuses[0].problems.length === 0;
    const { orders, problems } = await print(["1", "2"], { reprint: ["1", "9"], confirm });
    expect([orders[0].outcome, codesOf({ problems })]).toEqual(["skipped", ["dispatch/no-such-order"]]);
    expect(bought().map(({ reference }) => reference)).toEqual(["1", "2", "1"]);
  });
});

describe("rehearsals", () => {
  test("never count and never block, even unanswered; and they pass over what has shipped", async () => {
    const { print, queue, results, ways, ledger } = shop();
    await print(["1"], { live: false });
    await print(["1"], {}, { simulator: true });
    simulate({ OUTPUT: "none" });
    await print(["1"], {}, { exe: simulatorPath() });
    simulate({ OUTPUT: "" });
    await startWatcher(queue);
    expect(statesOf((await print(["1"], {}, { queue, results })).statuses)).toEqual(["1 tested"]);
    expect((await ledger.list()).map(({ live }) => live)).toEqual([false, false, false, false]);
    expect((await print(["1"])).totals.shipped).toBe(1);
    expect((await print(["1"], { live: false }, ways.queue)).orders[0].outcome).toBe("skipped");
  });

  test.each([
    ["NO", false, "shipped"],
    ["YES", true, "tested"],
  ])("the batch decides, not the flag: a rule's Test=%s", async (Test, live, state) => {
    const { print, ledger } = shop(plus({ "DAZzle.Test": Test }));
    let asked = false;
    await print(["1"], { live, confirm: () => (asked = true) });
    expect([statesOf(await ledger.list()), asked]).toEqual([[`1 ${state}`], Test === "NO"]);
  });
});

test("a no, an abort or a request to verify sends nothing", async () => {
  const { print, ledger } = shop();
  for (const options of [{ confirm: () => false }, { signal: AbortSignal.abort() }])
    expect(codesOf((await print(["1"], options)).orders[0])).toEqual(["dispatch/not-sent"]);
  expect(await ledger.list()).toEqual([]);
  const verifying = shop(plus({ "DAZzle.Start": "DAZ" }));
  expect([(await verifying.print(["1"])).orders[0].outcome, verifying.journalled()]).toEqual(["held", []]);
});

test("two dispatchers launch one at a time", async () => {
  const { print, journalled } = shop();
  simulate({ DELAY_MS: "100" });
  await Promise.all([print(["a1", "a2", "a3"]), print(["b1", "b2", "b3"])]);
  expect(
    journalled()
      .map(({ reference }) => reference[0])
      .join(""),
  ).toMatch(/^(aaabbb|bbbaaa)$/);
});

describe("the monitored folder", () => {
  test("collect finds the results once, in a folder that has moved", async () => {
    const { print, collect, drain, ways, results, ledger } = shop();
    expect((await print(["1"], { wait: false }, ways.queue)).batches).toMatchObject([{ state: "sent", live: true }]);
    expect(codesOf(await collect())).toEqual(["no-result"]);
    await drain();
    renameSync(results, `${results}2`);
    const moved = new Dispatcher({ results: `${results}2` });
    expect(statesOf((await moved.collect()).statuses)).toEqual(["1 shipped"]);
    const before = readFileSync(ledger.path);
    expect(await moved.collect()).toMatchObject({ statuses: [], batches: [], problems: [] });
    expect(readFileSync(ledger.path).equals(before)).toBe(true);
  });

  test.each([
    ['<Package ID="1"><ReferenceID>other</ReferenceID><Status>Success</Status></Package>', "foreign-output"],
    ['<Package ID="1"><Status>Rejected (0)</Status></Package>', "ledger/may-be-bought"],
    [
      '<Package ID="1"><Status>Rejected (-3)</Status><FinalPostage>4.60</FinalPostage></Package>',
      "ledger/may-be-bought",
    ],
  ])("%s leaves the order unknown", async (answer, code) => {
    const { print, collect, ways, results, queue, ledger } = shop();
    const [{ name }] = (await print(["1"], { wait: false }, ways.queue)).batches;
    renameSync(join(queue, `${name}.xml`), join(queue, `${name}.BAK`));
    writeFileSync(join(results, `${name}-output.xml`), `<DAZzle>${answer}</DAZzle>`);
    const result = await collect();
    expect([result, ...result.statuses].flatMap(codesOf)).toEqual([code]);
    expect(statesOf(await ledger.list())).toEqual(["1 unknown"]);
  });

  test("batches go to their stations, and OutputFile is spelled for DAZzle's machine", async () => {
    const layout = { "DAZzle.Layout": { template: "C:\\L\\{id}.lyt" }, "DAZzle.Prompt": "YES" };
    const { print, home, results } = shop(plus(layout, { dazzle: { resultsFolder: "D:\\Results" } }));
    const [a, b] = ["a", "b"].map((name) => join(home, name));
    for (const folder of [a, b]) mkdirSync(folder);
    const routes = [
      { batch: "RUSH*", queue: a },
      { layout: "2.lyt", queue: b },
    ];
    const result = await print([order("1", { service: "rush" }), "2", "3"], { wait: false }, { routes, results });
    expect(result.orders.map(({ outcome }) => outcome)).toEqual(["ready", "ready", "held"]);
    expect(queued(a)).toEqual([expect.stringMatching(/OutputFile="D:\\Results\\\d+-001-rush/)]);
    expect(queued(b)).toEqual([expect.stringContaining('Prompt="NO"')]);
    expect(codesOf(result)).toEqual(["dispatch/overruled"]);
  });
});

test("endiciatool warns of options for Windows", async () => {
  const { print } = shop(plus({ "DAZzle.Layout": "a.lyt", SpecialContents: "Fragile" }));
  const { problems, totals } = await print(["1"], {}, { endiciatool: UNMARKED });
  expect(problems.map(({ field }) => field).sort()).toEqual(["DAZzle.Layout", "SpecialContents"]);
  expect(totals.shipped).toBe(1);
});

test("the registry gives the program, the queue and the layout folder, and settings win", async () => {
  const { queue, results, ledger } = shop();
  const installed = { program: UNMARKED, xmlFolder: queue, layoutFolder: "C:\\Layouts" };
  const opened = async (settings) => (await openStations(settings, "print", installed)).stationFor(new Map());
  expect(await opened({})).toMatchObject({ name: UNMARKED, layoutFolder: "C:\\Layouts" });
  expect(await opened({ queue: true, results })).toMatchObject({ name: queue, layoutFolder: "C:\\Layouts" });
  expect(await opened({ queue: results, results: queue })).toMatchObject({ name: results, layoutFolder: undefined });
  await expect(opened({ exe: UNMARKED, queue })).rejects.toThrow("only one");
  expect(existsSync(ledger.path)).toBe(false);
  const layoutOf = async (Layout) => rootFor({ root: { Layout }, station: await opened({}) }, {}).Layout;
  expect([await layoutOf("a.lyt"), await layoutOf("D:\\a.lyt")]).toEqual(["C:\\Layouts\\a.lyt", "D:\\a.lyt"]);
});

describe("events", () => {
  test("come in order, by wildcard, until unsubscribed or aborted", async () => {
    const { print, ways } = shop();
    const dispatcher = new Dispatcher(ways.launch);
    const [all, some, controller] = [[], [], new AbortController()];
    dispatcher.on("*", ({ type }) => all.push(type));
    const off = dispatcher.on("package.*", ({ status }) => some.push(status.record.id) && off());
    dispatcher.on("batch.*", ({ batch }) => some.push(batch.state) && controller.abort(), controller);
    simulate({ REJECT: "2=-4" });
    await print(["1", "2", { id: "3" }], {}, dispatcher);
    expect(all).toEqual(["order.held", "batch.sent", "package.shipped", "package.rejected", "batch.finished"]);
    expect(some).toEqual(["sent", "1"]);
    expect(() => dispatcher.on("package.shiped", () => 0)).toThrow("package.shipped");
  });

  test("an update whose handler throws comes again, and the others do not", async () => {
    const { print, ways, collect, ledger } = shop();
    const dispatcher = new Dispatcher(ways.launch);
    dispatcher.on("package.shipped", ({ status }) => status.order === "1" && Promise.reject(new Error("offline")));
    const first = await print(["1", "2"], {}, dispatcher);
    expect([first.totals.shipped, codesOf(first)]).toEqual([2, ["dispatch/handler-failed"]]);
    expect(statesOf((await dispatcher.collect()).statuses)).toEqual(["1 shipped"]);
    expect((await ledger.updates({ undelivered: true })).statuses).toEqual([first.statuses[0]]);
    expect((await collect()).statuses).toEqual([first.statuses[0]]);
    expect((await collect()).statuses).toEqual([]);
  });

  test("rules that cannot make the update cost no result", async () => {
    const { print, ways, collect, drain } = shop();
    await print(["1"], { wait: false }, ways.queue);
    await drain();
    const rules = await loadRules({ version: 1, statuses: [set({ n: { fact: "itemCount" } })] });
    expect(codesOf((await collect({ rules })).statuses[0])).toEqual(["rules/no-update"]);
    expect((await collect()).statuses[0].update.status).toBe("shipped");
  });
});
