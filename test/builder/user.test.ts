import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf, followPage, userFolder } from "../support/docs.js";
import { ROOT } from "../support/project.js";

const PAGE = "docs/code.md";

test("the guide's examples run", () => {
  expect(followPage(PAGE)).toBeGreaterThan(4);
}, 60_000);

test("a strict TypeScript program gets the type errors that it should, and the guide has none", () => {
  const examples = blocksOf(PAGE).filter(({ language }) => language === "ts");
  const compilerOptions = { strict: true, noEmit: true, module: "NodeNext", target: "ES2022", types: [] };
  const folder = userFolder({
    "tsconfig.json": { compilerOptions },
    "types.ts": readFileSync(join(ROOT, "test/builder/fixtures/types.ts"), "utf8"),
    ...Object.fromEntries(examples.map(({ text }, index) => [`example${index}.ts`, text])),
  });
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: "utf8" });
  expect({ status, printed: stdout + stderr }).toEqual({ status: 0, printed: "" });
}, 60_000);
