import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { followPage } from "../support/docs.js";
import { run } from "../support/project.js";
import { edit, liveResults, PREVIEW, shop } from "./shop.js";

describe("the preview command", () => {
  test("writes one file, and reports what compile would", () => {
    const cwd = shop();
    const { status, json } = run([...PREVIEW, "--json"], { cwd });
    expect(readdirSync(cwd).sort()).toEqual(["dazzle-preview.html", "orders.json", "products.csv", "rules.json"]);
    const compiled = run(["compile", ...PREVIEW.slice(1), "--json"], { cwd }).json();
    const batches = compiled.batches.map(({ file, test, packages }) => ({ file, test, packages: packages.length }));
    expect(json()).toEqual({ file: "dazzle-preview.html", counts: compiled.counts, batches, states: {}, problems: [] });
    expect(status).toBe(1);
  });

  test("replaces an earlier preview, through a link too, and makes its folder", () => {
    const cwd = shop();
    run([...PREVIEW, "-o", "new/page.html"], { cwd });
    const before = readFileSync(join(cwd, "new/page.html"), "utf8");
    symlinkSync("new/page.html", join(cwd, "link.html"));
    edit(cwd, "orders.json", "check-payment", "paid");
    expect(run([...PREVIEW, "-o", "link.html"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "new/page.html"), "utf8")).not.toBe(before);
    expect(lstatSync(join(cwd, "link.html")).isSymbolicLink()).toBe(true);
  });

  test.each(["orders.json", "own.html", "empty.html", "folder"])("does not overwrite %s", (name) => {
    const cwd = shop({ "own.html": '<!doctype html>\n<html lang="en">', "empty.html": "", "folder/x": "" });
    const { ino, mtimeMs } = lstatSync(join(cwd, name));
    const { status, stderr } = run([...PREVIEW, "-o", name], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(`${name} error file-in-the-way\n.*preview\n.*--out`)]);
    expect(lstatSync(join(cwd, name))).toMatchObject({ ino, mtimeMs });
  });

  test("writes nothing for broken rules", () => {
    const cwd = shop({ "rules.json": "{ nope" });
    const { status, json } = run([...PREVIEW, "--json"], { cwd });
    expect([status, json().problems[0].code]).toEqual([2, "invalid-json"]);
    expect(existsSync(join(cwd, "dazzle-preview.html"))).toBe(false);
  });

  test("needs --live for a live run's results, and says so whether or not they repeat Test", () => {
    const cwd = shop();
    const [first] = liveResults(cwd);
    const args = [...PREVIEW, "--json", "--results", first];
    expect(run([...args, "--live"], { cwd }).json()).toMatchObject({ states: { shipped: 3 }, problems: [] });
    const help = expect.stringContaining("--live");
    expect(run(args, { cwd }).json().problems).toMatchObject([{ code: "foreign-output", help }]);
    edit(cwd, first, ' Test="NO"', "");
    expect(run(args, { cwd }).json()).toMatchObject({
      states: { tested: 3 },
      problems: [{ code: "preview/read-as-test", help }],
    });
  });

  test.each([
    [["--watch", "--out", "x.html"], "cannot be used with"],
    [["--port", "70000"], "from 0 to 65535"],
    [["-", "--watch"], "cannot follow standard input"],
    [["--results", "none.xml"], "cannot read the result file"],
  ])("refuses %j", (flags, message) => {
    const { status, stderr } = run([...PREVIEW, ...flags], { cwd: shop(), timeout: 60_000 });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test("does what its page says", () => {
    expect(followPage("docs/preview.md")).toBe(4);
  });
});
