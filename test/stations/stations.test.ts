import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { simulatorPath } from "../../src/simulator/path.js";
import { cleanUp, withdraw } from "../../src/stations/batch-files.js";
import { Launcher } from "../../src/stations/launch.js";
import { queueStation } from "../../src/stations/queue.js";
import { findResult, waitForResult } from "../../src/stations/result.js";
import { batchXml, startWatcher, stationFolders } from "../dispatch/batches.js";

const codes = (problems) => problems.map(({ code }) => code);

function stage(station, packages) {
  const prepared = station.prepare("../001 priority.xml");
  return prepared.stage(batchXml(prepared.root, packages));
}

function launcher(kind, settings = {}, program = simulatorPath()) {
  const place = stationFolders();
  const all = Object.entries({ JOURNAL: place.journal, ...settings });
  const env = Object.fromEntries(all.map(([name, value]) => [`DAZZLE_SIMULATOR_${name}`, value]));
  return { ...place, station: new Launcher(kind, { program, workFolder: place.work, env, graceMs: 300 }) };
}

async function send(station, packages) {
  const ticket = await stage(station, packages);
  expect((await station.handOver(ticket)).state).toBe("sent");
  return ticket;
}

async function sendToLingering(station) {
  const ticket = await stage(station);
  const { pid } = await station.handOver(ticket);
  onTestFinished(() => process.kill(pid));
  return ticket;
}

describe.each(["launch", "endiciatool"])("%s", (kind) => {
  test("prints once, waits out a slow output and leaves nothing behind", async () => {
    const { station, work, journalled } = launcher(kind, { OUTPUT: "slow" });
    expect(await station.check()).toEqual([]);
    const ticket = await send(station);
    expect(await station.wait(ticket)).toMatchObject({ state: "done", problems: [], output: { simulated: true } });
    expect([(await station.handOver(ticket)).state, await withdraw(ticket)]).toEqual(["uncertain", false]);
    expect([await cleanUp(ticket), await cleanUp(ticket), readdirSync(work)]).toEqual([[], [], []]);
    expect(journalled()).toHaveLength(2);
  });

  test("the ticket alone finds the result, even one that lacks a package", async () => {
    const { station } = launcher(kind, { REJECT: "R1", OMIT_REJECTED: "yes" });
    const ticket = JSON.parse(JSON.stringify(await send(station)));
    expect((await waitForResult(ticket)).output.packages).toMatchObject([{ id: 2 }]);
  });

  test.each([
    [{ DIE_AFTER: "1" }, ["no-result", "exit-code"]],
    [{ OUTPUT: "none" }, ["no-result"]],
    [{ OUTPUT: "truncated" }, ["truncated-output"]],
    [{ OUTPUT: "malformed" }, ["malformed-output"]],
  ])("fails on %j", async (settings, expected) => {
    const { station } = launcher(kind, settings);
    const { state, problems } = await station.wait(await send(station));
    expect([state, codes(problems)]).toEqual(["failed", expected]);
  });

  test("a program that cannot start is certainly not sent", async () => {
    const { station, work } = launcher(kind, {}, "no-such-dazzle");
    expect(codes(await station.check())).toEqual(["file-not-found"]);
    const ticket = await stage(station);
    expect(await station.handOver(ticket)).toMatchObject({ state: "not-sent", problem: { code: "file-not-found" } });
    expect([await withdraw(ticket), await station.ready({ timeoutMs: 0 })]).toEqual([true, true]);
    expect([await cleanUp(ticket), readdirSync(work)]).toEqual([[], []]);
  });
});

test("an exit code is reported beside a good result", async () => {
  const unmarked = fileURLToPath(new URL("../dispatch/fixtures/unmarked-simulator.mjs", import.meta.url));
  const { station } = launcher("launch", { EXIT_CODE: "5" }, unmarked);
  const ticket = await send(station);
  await expect.poll(async () => (await station.wait(ticket)).exit, { timeout: 20_000 }).toBeDefined();
  expect(await station.wait(ticket)).toMatchObject({
    state: "done",
    output: { simulated: false },
    exit: { code: 5 },
    problems: [{ severity: "warning", message: "the program ended with exit code 5" }],
  });
});

test("a stalled DAZzle is left running, and gets no second batch", async () => {
  const { station } = launcher("launch", { STALL_AFTER: "1" });
  const ticket = await sendToLingering(station);
  expect((await station.wait(ticket, { timeoutMs: 200 })).state).toBe("pending");
  expect((await station.wait(ticket, { signal: AbortSignal.timeout(50) })).state).toBe("pending");
  expect(await station.ready({ timeoutMs: 50 })).toBe(false);
  expect(await station.handOver(await stage(station))).toMatchObject({
    state: "not-sent",
    problem: { code: "dazzle-busy" },
  });
});

test.each(["launch", "verify"])("a DAZzle that stays open still gives its result (%#)", async (kind) => {
  const { station } = launcher(kind, { STAY_OPEN: "yes" });
  const ticket = await sendToLingering(station);
  expect(await station.ready()).toBe(true);
  expect(await station.wait(ticket)).toMatchObject({ state: "done", exit: undefined });
});

test("verification corrects addresses, keeps the failed ones and prints nothing", async () => {
  const { station, journalled } = launcher("verify", { REJECT: "R2" });
  const { output } = await station.wait(
    await send(station, [{ ToPostalCode: "97301-1234" }, {}, { ToCountry: "Peru" }]),
  );
  expect(output.packages.map(({ result }) => result)).toMatchObject([
    { Verified: true, ToAddress: ["12 EXAMPLE ST"], ToPostalCode: "97301", ToZIP4: "1234" },
    { Verified: false, ToReturnCode: "21" },
    { ToCountry: "Peru" },
  ]);
  expect(journalled()).toEqual([]);
});

test("a file that verification left untouched is no result", async () => {
  const { station } = launcher("verify", { OUTPUT: "none" });
  expect((await station.wait(await send(station, [{ ToReturnCode: "31" }]))).state).toBe("failed");
});

describe("monitored folder", () => {
  test("only what is handed over is printed, with OutputFile spelled for Windows", async () => {
    const { queue, results, journal, journalled } = stationFolders();
    await startWatcher(queue, "--results", results, "--journal", journal, "--output=slow");
    const station = queueStation({ queue, results, resultsAsSeen: "\\\\station\\results\\" });
    expect(await station.check()).toEqual([]);
    const held = await stage(station);
    const ticket = await send(station);
    expect((await station.wait(ticket)).output.packages).toHaveLength(2);
    expect(journalled().map(({ root }) => root.OutputFile)).toEqual(
      Array(2).fill(`\\\\station\\results\\${ticket.name}-output.xml`),
    );
    await cleanUp(ticket);
    expect([readdirSync(queue), readdirSync(results)]).toEqual([[`${held.name}.tmp`], [`${ticket.name}-output.xml`]]);
    expect((await findResult(ticket)).state).toBe("done");
  });

  test("of a withdrawal and a hand-over at once, exactly one wins", async () => {
    const station = queueStation(stationFolders());
    for (let round = 0; round < 30; round++) {
      const ticket = await stage(station);
      const early = round % 2 === 0 ? withdraw(ticket) : undefined;
      const [{ state }, withdrawn] = await Promise.all([station.handOver(ticket), early ?? withdraw(ticket)]);
      expect(state).toBe(withdrawn ? "not-sent" : "sent");
    }
  });

  test("an output that is unreadable or may still grow is pending until the batch is renamed", async () => {
    const place = stationFolders();
    const ticket = await send(queueStation(place));
    mkdirSync(ticket.output);
    expect((await findResult(ticket)).state).toBe("pending");
    rmSync(ticket.output, { recursive: true });
    writeFileSync(ticket.output, batchXml({}, [{ Status: "Success" }]));
    expect(await findResult(ticket)).toMatchObject({ state: "pending", partial: { packages: [{ id: 1 }] } });
    renameSync(join(place.queue, `${ticket.name}.xml`), join(place.queue, `${ticket.name}.BAK`));
    expect((await findResult(ticket)).state).toBe("done");
  });

  test("bad folders are found beforehand", async () => {
    const { home, queue, results } = stationFolders();
    symlinkSync(queue, join(home, "link"), "junction");
    const check = async (settings) => codes(await queueStation({ queue, results, ...settings }).check());
    expect(await check({ results: join(home, "link") })).toEqual(["results-in-queue"]);
    expect(await check({ resultsAsSeen: queue })).toEqual(["results-in-queue"]);
    expect(await check({ queue: join(home, "gone") })).toEqual(["file-not-found"]);
    expect(await check({ resultsAsSeen: "résultats" })).toEqual(["relative-path", "path-not-ascii"]);
  });

  test("a batch with the wrong root is not staged, and a lost folder is never taken for proof", async () => {
    const place = stationFolders();
    const station = queueStation(place);
    await expect(station.prepare().stage(batchXml({ Start: "PRINTING", Prompt: "NO" }))).rejects.toThrow("OutputFile");
    expect(readdirSync(place.queue)).toEqual([]);
    const ticket = await stage(station);
    rmSync(place.queue, { recursive: true });
    expect((await station.handOver(ticket)).state).toBe("uncertain");
    await expect(stage(station)).rejects.toThrow("cannot write the batch: there is no such file or folder");
  });
});
