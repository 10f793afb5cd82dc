import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { fileProblem, MAX_WHOLE_FILE, readBytes, readText, writeWhole } from "../../src/values/files.js";

let folder = "";
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "files-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

test("text of several pieces is read whole", () => {
  const text = "Zoë\n".repeat(50_000);
  writeFileSync(join(folder, "a"), `\uFEFF${text}`, "utf16le");
  expect(readText(join(folder, "a"), "rule file")).toBe(text);
});

test("a missing file, a folder and a huge file each say so", () => {
  const path = join(folder, "a");
  expect(() => readBytes(path, "rule file")).toThrow(/cannot read the rule file: there is no such file.*\n.*help:/);
  expect(() => readBytes(folder, "rule file")).toThrow("it is a folder");
  writeFileSync(path, "");
  truncateSync(path, MAX_WHOLE_FILE + 1);
  expect(() => readBytes(path, "rule file")).toThrow("larger than the limit of 128 MB");
});

test.each([
  ["ENOSPC", "the disk is full"],
  ["EACCES", "permission is denied"],
  ["EIO", "raw words"],
])("%s is put in plain words", (code, cause) => {
  const problem = fileProblem(Object.assign(new Error("raw words"), { code }), "out", "write the batch");
  expect(problem).toMatchObject({ message: `cannot write the batch: ${cause}`, location: { file: "out" } });
});

test("writeWhole replaces a file, and leaves nothing behind when it fails", async () => {
  await writeWhole(join(folder, "a.xml"), "old");
  await writeWhole(join(folder, "a.xml"), "new");
  expect(readFileSync(join(folder, "a.xml"), "utf8")).toBe("new");
  mkdirSync(join(folder, "b.xml"));
  await expect(writeWhole(join(folder, "b.xml"), "x")).rejects.toThrow("cannot write the file");
  expect(readdirSync(folder).sort()).toEqual(["a.xml", "b.xml"]);
});
