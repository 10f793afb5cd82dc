import type Libsql from "libsql";
import { requireInstalled } from "../values/package-root.js";
import { error, InputError, messageOf, type Problem } from "../values/problem.js";

/** The systems that libsql 0.5 has a native build for, by its optional dependencies. */
const BUILDS = ["darwin arm64", "darwin x64", "linux arm", "linux arm64", "linux x64", "win32 x64"];

export function loadLibsql(): typeof Libsql {
  try {
    return requireInstalled<typeof Libsql>("libsql", "the ledger");
  } catch (thrown) {
    throw thrown instanceof InputError ? thrown : new InputError(whyNotLoaded(thrown, process));
  }
}

/** Why libsql did not load, though it is installed. Installing again mends only one of the causes. */
export function whyNotLoaded(thrown: unknown, { platform, arch }: { platform: string; arch: string }): Problem {
  const problem = (cause: string, help: string) =>
    error("broken-install", `the ledger needs libsql, ${cause}`, { help });
  if (!BUILDS.includes(`${platform} ${arch}`)) {
    const remedy =
      platform === "win32"
        ? "install the x64 build of Node, then run `npm install` again"
        : "print from another machine";
    return problem(`which has no build for ${platform} on ${arch}`, `${remedy}; \`compile\` needs no ledger`);
  }
  const code = (thrown as { code?: unknown } | undefined)?.code;
  const [said] = messageOf(thrown).split(/\r?\n/);
  if (code === "MODULE_NOT_FOUND") {
    const help = "run `npm install --include=optional` on this machine; a node_modules from another system lacks it";
    return problem(`and a part of it is not installed: ${said}`, help);
  }
  if (code === "ERR_DLOPEN_FAILED" && platform === "win32") {
    const help = "it needs VCRUNTIME140.dll: install Microsoft's Visual C++ Redistributable for x64";
    return problem(`and Windows cannot load it: ${said}`, help);
  }
  const help = "install the system library that this names; if it names none, run `npm install` again";
  return problem(`and this system cannot load it: ${said}`, help);
}
