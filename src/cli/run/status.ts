import { readManifest } from "../../compile/manifest.js";
import { readStatuses } from "../../status/read-statuses.js";
import { needsAttention } from "../../status/status.js";
import { readBytes } from "../../values/files.js";
import { error, formatProblem, InputError } from "../../values/problem.js";
import type { RulesFlags } from "../flags.js";
import { rulesFrom } from "../inputs.js";
import { printStatuses } from "../statuses.js";
import { NEEDS_A_PERSON, tell } from "../terminal.js";

interface StatusFlags extends RulesFlags {
  readonly manifest: string;
  readonly format?: string;
}

export async function runStatus(paths: readonly string[], flags: StatusFlags): Promise<void> {
  const rules = await rulesFrom(flags);
  const outputs = paths.map((name) => ({ name, bytes: readBytes(name, "output file") }));
  const manifest = readManifest(flags.manifest);
  const statuses = await readStatuses(outputs, manifest, rules);
  const { json, format = json ? "json" : "table" } = flags;
  if (json && format !== "json")
    throw new InputError(error("usage", `--json and --format ${format} ask for two things`, { help: "give one" }));
  printStatuses(statuses, format, manifest, rules);
  if (statuses.some(needsAttention)) process.exitCode = NEEDS_A_PERSON;
  for (const { order, problems } of statuses)
    for (const problem of problems) tell(`order ${order}: ${formatProblem(problem)}`);
}
