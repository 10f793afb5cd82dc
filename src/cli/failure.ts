import { CommanderError } from "commander";
import { error, InputError, messageOf, type Problem } from "../values/problem.js";

/** Why a command could not run. */
export function problemsOf(thrown: unknown): readonly Problem[] {
  if (thrown instanceof InputError) return thrown.problems;
  if (thrown instanceof CommanderError)
    return [error("usage", thrown.message.replace(/^error: /, ""), { help: "see --help" })];
  if (isMissingPart(thrown)) {
    const help = "remove node_modules, and run `npm install` on this computer";
    return [error("broken-install", `part of dazzle-rules is missing: ${messageOf(thrown).split("\n")[0]}`, { help })];
  }
  const trace = thrown instanceof Error && thrown.stack ? thrown.stack : messageOf(thrown);
  return [error("internal", trace, { help: "this is a fault in dazzle-rules; please report it" })];
}

/** A user's missing file is an `InputError` by now, so a file missing under node_modules means a broken install. */
function isMissingPart(thrown: unknown): boolean {
  const { code, path = "" } = Object(thrown) as NodeJS.ErrnoException;
  return code === "ENOENT" ? path.includes("node_modules") : /MODULE_NOT_FOUND$/.test(code ?? "");
}
