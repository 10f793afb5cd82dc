import { readManifest } from "../../compile/manifest.js";
import { readStatuses } from "../../status/read-statuses.js";
import { needsAttention } from "../../status/status.js";
import { readBytes } from "../../values/files.js";
import { formatProblem } from "../../values/problem.js";
import type { RulesFlags } from "../flags.js";
import { rulesFrom } from "../inputs.js";
import { NEEDS_A_PERSON, print, printJson, table, tell } from "../terminal.js";

export async function runStatus(
  paths: readonly string[],
  flags: RulesFlags & { readonly manifest: string },
): Promise<void> {
  const rules = await rulesFrom(flags);
  const outputs = paths.map((name) => ({ name, bytes: readBytes(name, "output file") }));
  const statuses = await readStatuses(outputs, readManifest(flags.manifest), rules);
  if (statuses.some(needsAttention)) process.exitCode = NEEDS_A_PERSON;
  for (const { order, problems } of statuses)
    for (const problem of problems) tell(`order ${order}: ${formatProblem(problem)}`);
  if (flags.json) return printJson(statuses);
  const rows = statuses.map(({ order, state, tracking, postage, message, update }) => [
    order,
    state,
    tracking ?? "",
    postage ?? "",
    message,
    JSON.stringify(update),
  ]);
  print(table([["order", "state", "tracking", "postage", "message", "update"], ...rows]));
}
