import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { ROOT } from "../support/project.js";

export const INSTALL_MS = 600_000;

export const shell = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** Builds the package with this Node, and gives the path of its tarball in `folder`. */
export function pack(folder) {
  shell(ROOT, "npm", "pack", "--pack-destination", folder);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

/** A project that has the package installed, for all the tests of one file. */
export function installedProject() {
  const folder = mkdtempSync(join(tmpdir(), "dazzle-rules-"));
  beforeAll(() => {
    writeFileSync(join(folder, "package.json"), "{}");
    shell(folder, "npm", "install", "--prefer-offline", pack(folder));
  }, INSTALL_MS);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a Node with an empty environment, so that no NODE_PATH or NODE_OPTIONS lends it a package or hides a warning. */
export function runNode(cwd, args, node = process.execPath) {
  const { status, stdout, stderr } = spawnSync(node, args, { cwd, encoding: "utf8", env: {}, maxBuffer: 1 << 28 });
  return { status, stdout, stderr };
}
