import { existsSync, readdirSync, readlinkSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Ledger } from "../../src/index.js";
import { whyNotLoaded } from "../../src/ledger/libsql.js";
import { shop } from "../dispatch/shop.js";

const failure = (code, message) => Object.assign(new Error(message), { code });
const NO_PART = failure("MODULE_NOT_FOUND", "Cannot find module '@libsql/example'\nRequire stack:");

test.each([
  ["win32", "arm64", NO_PART, "no build for win32 on arm64", "x64 build of Node"],
  ["win32", "ia32", NO_PART, "no build for win32 on ia32", "x64 build of Node"],
  ["freebsd", "x64", new Error("unsupported"), "no build for freebsd", "another machine"],
  ["win32", "x64", failure("ERR_DLOPEN_FAILED", "The module could not be found."), "cannot load", "VCRUNTIME140.dll"],
  ["linux", "x64", NO_PART, "@libsql/example", "--include=optional"],
  ["linux", "x64", failure("ERR_DLOPEN_FAILED", "GLIBC_2.18 not found"), "GLIBC_2.18", "system library"],
])("on %s %s, the cause is named (%#)", (platform, arch, thrown, message, help) => {
  expect(whyNotLoaded(thrown, { platform, arch })).toMatchObject({
    message: expect.stringContaining(message),
    help: expect.stringContaining(help),
  });
});

/** This process's open files under a folder. */
function openIn(folder) {
  const links = readdirSync("/proc/self/fd").map((number) => `/proc/self/fd/${number}`);
  return links.filter((link) => existsSync(link) && readlinkSync(link).startsWith(realpathSync(folder)));
}

test.skipIf(!existsSync("/proc/self/fd"))("no call leaves a file open, even one that fails", async () => {
  const { home, print, collect, ledger } = shop();
  const other = join(home, "other.db");
  writeFileSync(other, "This is no database, though it is long enough to be taken for one.".repeat(20));
  for (const call of [
    () => print(["1", "2"]),
    () => collect(),
    () => ledger.list(),
    () => ledger.updates(),
    () => expect(ledger.release("9")).rejects.toThrow(),
    () => expect(new Ledger(other).list()).rejects.toThrow("not a database"),
  ]) {
    await call();
    expect(openIn(home)).toEqual([]);
  }
});
