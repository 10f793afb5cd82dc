import { readFileSync } from "node:fs";
import { vi } from "vitest";
import { main } from "../../src/cli/main.js";
import { fixture } from "./readings.mjs";

/** What the release read, or had: one of the files in fixtures/read/. */
export const released = (name) => JSON.parse(readFileSync(fixture("read", `${name}.json`), "utf8"));

/** Runs a command in this process, since forty processes would take several times as long. */
export async function stdoutOf(args, cwd = ".") {
  const [before, printed] = [process.cwd(), []];
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  vi.spyOn(process.stdout, "write").mockImplementation((text, done) => {
    printed.push(text);
    done?.();
    return true;
  });
  process.chdir(cwd);
  try {
    await main([process.execPath, "dazzle-rules", ...args]);
  } finally {
    process.chdir(before);
    process.exitCode = undefined;
    vi.restoreAllMocks();
  }
  return printed.join("");
}

export const missingFrom = (now, then) => then.filter((name) => !now.includes(name));

/** Where `now` lacks or contradicts `then`. An object may gain keys, and a list of problems may gain entries. */
export function lossesOf(now, then, path = "") {
  const loss = [`${path}: was ${JSON.stringify(then)}, and is ${JSON.stringify(now)}`];
  if (typeof then !== "object" || then === null) return now === then ? [] : loss;
  if (typeof now !== "object" || now === null || Array.isArray(now) !== Array.isArray(then)) return loss;
  if (path.endsWith(".problems"))
    return then.every((problem) => now.some((other) => lossesOf(other, problem).length === 0)) ? [] : loss;
  if (Array.isArray(then) && now.length !== then.length) return loss;
  return Object.entries(then).flatMap(([key, part]) => lossesOf(now[key], part, `${path}.${key}`));
}
