import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOutput } from "../../src/dazzle/output/read.js";
import { simulatorPath } from "../../src/simulator/path.js";
import { simulateQueue } from "../../src/simulator/watch.js";
import { readTracking } from "../../src/values/tracking.js";
import { batchXml, stationFolders } from "../dispatch/batches.js";

const PRINT = { Start: "PRINTING", Prompt: "NO" };
const run = (args, input) => spawnSync(process.execPath, [simulatorPath(), ...args], { input, encoding: "utf8" });

function launch(xml, flags = [], place = stationFolders()) {
  writeFileSync(join(place.work, "a.xml"), xml);
  const ran = run([join(place.work, "a.xml"), "--journal", place.journal, ...flags]);
  const bytes = () => readFileSync(join(place.work, "a-output.xml"));
  const statuses = () => readOutput(bytes(), "out").packages.map(({ id, result }) => `${id} ${result.Status}`);
  return { ...place, ...ran, bytes, statuses, files: readdirSync(place.work).sort() };
}

test("a print is marked, in Latin-1, under the default name, with made-up numbers", () => {
  const abroad = { ToCountry: "Canada", MailClass: "INTLFIRST" };
  const { status, files, bytes } = launch(batchXml(PRINT, [{ ToName: "Zoë &amp; 李" }, {}, abroad]));
  expect([status, files]).toEqual([0, ["a-output.xml", "a.BAK"]]);
  expect(bytes().toString("latin1")).toMatch(/^<DAZzle [\s\S]*Zoë &amp; \?[\s\S]*<ToZip4>/);
  const { simulated, packages } = readOutput(bytes(), "out");
  expect([simulated, new Set(packages.map(({ result }) => result.PIC)).size]).toEqual([true, 3]);
  for (const { result, problems } of packages) {
    expect([result.outcome, String(result.FinalPostage), problems]).toEqual(["success", "0.01", []]);
    expect(readTracking(result.PIC)).toEqual({ number: expect.stringMatching(/^(94000000000|ZZ)/), valid: true });
  }
});

test.each([
  [{ ...PRINT, Test: "YES" }, "Rejected (0)", false],
  [{ Start: "PRINTING", Test: "YES" }, "Success", true],
])("Test counts only with Prompt=NO: %j", (root, status, bought) => {
  expect(launch(batchXml(root, [{}])).journalled()).toMatchObject([{ status, bought, reference: "R1" }]);
});

test("options carry over between packages, and between launches that share a state file", () => {
  const place = stationFolders();
  const flags = ["--state", join(place.home, "state")];
  launch(
    batchXml(PRINT, [{ ToCompany: "Co", raw: '<Services COD="ON"/>' }, { raw: '<Services InsuredMail="ON"/>' }]),
    flags,
    place,
  );
  launch(batchXml(PRINT, [{ ToCompany: "" }, { raw: '<Services COD="OFF"/>' }]), flags, place);
  launch(batchXml(PRINT, [{}]), [], place);
  const seen = place.journalled().map(({ options }) => [options.ToCompany, options["Services.COD"]].join());
  expect(seen).toEqual(["Co,ON", "Co,ON", ",ON", ",OFF", ","]);
});

test("rejection codes", () => {
  const packages = [
    { ToPostalCode: "9730" },
    { WeightOz: "0" },
    { ToCountry: "Canada" },
    { ToCountry: "Canada", MailClass: "INTLFIRST", ToAddress1: "P.O. Box 1" },
    { MailClass: "PRIORITYEXPRESS", SignatureWaiver: "TRUE" },
    {},
  ];
  const codes = [-3, -4, -4, -11, -13, -12].map((code, at) => `${at + 1} Rejected (${code})`);
  expect(launch(batchXml(PRINT, packages), ["--reject=r6=-12", "--answer=continue"]).statuses()).toEqual(codes);
});

test.each([
  [{ SkipUnverified: "YES" }, [], ["1 Success", "3 Success"]],
  [{ AbortOnError: "YES" }, [], ["1 Success", "2 Rejected (-3)"]],
  [{}, ["--omit-rejected=yes"], ["1 Success", "3 Success"]],
])("only printed items are in the output: %j %j", (root, flags, statuses) => {
  expect(launch(batchXml({ ...PRINT, ...root }, [{}, {}, {}]), ["--reject=id:2", ...flags]).statuses()).toEqual(
    statuses,
  );
});

test("an error opens a dialog even with no prompts, and nothing more is printed until it is answered", async () => {
  const { queue, results, journal, journalled } = stationFolders();
  writeFileSync(
    join(queue, "1.xml"),
    batchXml({ ...PRINT, OutputFile: join(results, "1.xml") }, [{}, { WeightOz: "0" }, {}]),
  );
  const controller = new AbortController();
  const onDialog = (message) => setImmediate(() => controller.abort(message));
  await simulateQueue(queue, { once: true, journal, signal: controller.signal, onDialog });
  expect(controller.signal.reason).toContain("package 2 has error -4");
  expect([journalled().length, readdirSync(queue), readdirSync(results)]).toEqual([2, ["1.xml"], []]);
  const aborted = launch(batchXml(PRINT, [{ WeightOz: "0" }, {}]), ["--answer=abort"]);
  expect(aborted.statuses()).toEqual(["1 Rejected (-4)"]);
});

test("dying leaves labels bought, the input in place and no output", () => {
  const { status, files, journalled } = launch(batchXml(PRINT), ["--die-after=1"]);
  expect([status, files, journalled().length]).toEqual([70, ["a.xml"], 1]);
});

test("a bare ampersand on request", () => {
  expect(String(launch(batchXml(PRINT, [{ ToName: "A &amp; B" }]), ["--output=unescaped"]).bytes())).toContain("A & B");
});

test.each([
  [batchXml({ Prompt: "NO" }), [], "without Start"],
  [batchXml(PRINT, [{}, { ToName: "A & B" }]), [], "not well-formed"],
  [batchXml(PRINT), ["--die-after=soon"], '--die-after "soon" is not a count'],
])("refusal %# prints nothing", (xml, flags, message) => {
  const { status, stderr, journalled } = launch(xml, flags);
  expect([status, stderr, journalled()]).toEqual([1, expect.stringContaining(message), []]);
});

test("as endiciatool it answers on standard output, and always skips a bad address", () => {
  const file = join(stationFolders().work, "a.xml");
  const xml = batchXml({}, [{ ToCity: "" }, { ToName: "李" }]);
  writeFileSync(file, xml);
  for (const { stdout } of [run([], xml), run(["-f", file])]) {
    expect(readOutput(stdout, "out").packages).toMatchObject([{ id: 2, result: { ToName: "李", outcome: "success" } }]);
  }
});

test("a monitored folder needs OutputFile elsewhere, and carries options from file to file", async () => {
  const { queue, results, journal, journalled } = stationFolders();
  writeFileSync(join(queue, "1.xml"), batchXml(PRINT));
  writeFileSync(join(queue, "2.xml"), batchXml({ OutputFile: join(queue, "out.xml") }));
  writeFileSync(join(queue, "3.XML"), batchXml({ OutputFile: join(results, "3.xml") }, [{ ToCompany: "Co" }]));
  writeFileSync(join(queue, "4.xml"), batchXml({ OutputFile: join(results, "4.xml") }, [{}]));
  const problems = [];
  await simulateQueue(queue, { once: true, journal, onProblem: ({ help }) => problems.push(help) });
  expect(problems).toEqual(Array(2).fill(expect.stringContaining("OutputFile to a path in another folder")));
  expect(readdirSync(queue).sort()).toEqual(["1.BAK", "2.BAK", "3.BAK", "4.BAK"]);
  expect(journalled().map(({ options }) => options.ToCompany)).toEqual(["Co", "Co"]);
});
