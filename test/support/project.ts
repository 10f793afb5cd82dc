import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "dist/bin.cjs");

/** Public data, which is not part of the project. Tests that need it skip where it is absent. */
export const DATA = join(ROOT, "../shared/data");
export const hasData = existsSync(DATA);

/** A folder with these files, removed when the test ends. A value that is neither text nor bytes is written as JSON. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "dazzle-rules-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(join(folder, name), raw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** Runs the built command. `options` are those of `spawnSync`: `cwd`, `input`, `env`. */
export function run(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}
