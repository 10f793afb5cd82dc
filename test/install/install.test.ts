import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { outputFor } from "../support/carry-over.js";
import { ROOT, scratch } from "../support/project.js";
import { INSTALL_MS, pack, shell } from "./installed.js";

const SOURCES = {
  "npm pack": pack,
  "a git URL": () =>
    `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}#${shell(ROOT, "git", "rev-parse", "HEAD").trim()}`,
};

// Strict, with the libraries' own declarations checked too, as a careful user would have it.
const TSCONFIG = {
  compilerOptions: { strict: true, module: "NodeNext", target: "ES2022", types: ["node"] },
  files: ["program.ts"],
};

test.each(Object.keys(SOURCES))(
  "installed from %s, the command and a TypeScript program do the main job",
  { timeout: INSTALL_MS },
  (source) => {
    const folder = scratch({ "package.json": { type: "module" }, "tsconfig.json": TSCONFIG });
    shell(folder, "npm", "install", "--prefer-offline", SOURCES[source](folder), "@types/node@20");
    cpSync(join(folder, "node_modules/dazzle-rules/samples/shop"), folder, { recursive: true });
    const command = (...args) =>
      spawnSync("npx", ["--no-install", "dazzle-rules", ...args], { cwd: folder, encoding: "utf8" });

    const compiled = command("compile", "orders.json", "--rules", "rules.json", "--out", "out", "--live");
    expect(compiled).toMatchObject({ status: 1, stdout: expect.stringContaining("7 ready, 1 held, 1 skipped") });
    const batch = readFileSync(join(folder, "out/002-mediamail.xml"), "utf8");
    writeFileSync(
      join(folder, "output.xml"),
      outputFor(batch, () => ({ Status: "Success", PIC: "9400100000000000000006" })),
    );
    const status = command(
      "status",
      "output.xml",
      "--manifest",
      "out/manifest.json",
      "--rules",
      "rules.json",
      "--json",
    );
    expect(JSON.parse(status.stdout)).toMatchObject([
      { order: "1002", state: "shipped", update: { email: "robin@example.com" } },
    ]);

    const rehearsed = command("print", "orders.json", "-r", "rules.json", "--simulator", "--ledger", "ledger.db");
    expect(rehearsed.stdout).toContain("7 packages: 7 tested");
    expect(
      ["dist/cli", "src", "test"].filter((path) => existsSync(join(folder, "node_modules/dazzle-rules", path))),
    ).toEqual([]);

    cpSync(join(ROOT, "test/install/program.ts"), join(folder, "program.ts"));
    const checked = spawnSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), "--project", folder], {
      encoding: "utf8",
    });
    expect(checked).toMatchObject({ status: 0, stdout: "" });
    expect(JSON.parse(shell(folder, "node", "program.js"))).toEqual({
      xml: batch,
      updates: [["1002", "9400100000000000000006"]],
      built: true,
      tested: 7,
      page: true,
    });
  },
);
