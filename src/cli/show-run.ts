import type { CollectResult } from "../dispatch/report.js";
import type { Statuses } from "../ledger/entry.js";
import { OWN_FORMATS } from "../rules/sections/formats.js";
import type { OrderStatus } from "../status/read-statuses.js";
import { needsAttention } from "../status/status.js";
import { formatProblem, InputError, isError, type Problem } from "../values/problem.js";
import type { FormatFlags } from "./flags.js";
import { rulesFrom } from "./inputs.js";
import { printStatuses, statusTable } from "./statuses.js";
import { count, NEEDS_A_PERSON, print, printJson, tell } from "./terminal.js";

/** Prints statuses as the flags ask, and returns those that count as delivered. */
export async function showStatuses(found: Statuses, flags: FormatFlags): Promise<readonly OrderStatus[]> {
  const { statuses, manifest } = found;
  const { format = "table" } = flags;
  for (const { order, problems } of statuses)
    for (const problem of problems) tell(`order ${order}: ${formatProblem(problem)}\n`);
  if (statuses.length > 0) (format === "table" ? print : tell)(statusTable(statuses));
  if (format === "table") return statuses;
  const rules = found.rulesUsed() ?? (await rulesFrom(flags));
  printStatuses(statuses, format, manifest, rules);
  if (OWN_FORMATS.some((own) => own === format)) return statuses;
  // Another source's tracking numbers wait for a `collect` in their own format.
  const hasFormat = (at: number) => rules.sources.rulesAfter(manifest.orders[at]?.source).formats.has(format);
  return statuses.filter(({ state }, at) => state !== "shipped" || hasFormat(at));
}

/**
 * Shows the result of a print or collect, and returns the statuses that were delivered. Postage may have been bought
 * by now, so a problem with writing them is reported and not thrown.
 */
export async function showRun(
  result: CollectResult,
  flags: FormatFlags,
  heading: string,
  alreadyTold: readonly Problem[] = [],
): Promise<readonly OrderStatus[]> {
  const { statuses, problems, batches } = result;
  if (statuses.some(needsAttention) || problems.some(isError)) process.exitCode = NEEDS_A_PERSON;
  const say = (flags.format ?? "table") === "table" ? print : tell;
  let shown = statuses;
  if (flags.json) printJson({ ...result, manifest: undefined });
  else {
    for (const problem of problems) if (!alreadyTold.includes(problem)) tell(`${formatProblem(problem)}\n`);
    const waiting = batches.filter(({ state }) => state === "sent").length;
    say(heading);
    if (waiting > 0) say(`${count(waiting, "batch has", "batches have")} no result yet; \`collect\` looks again.`);
    shown = await showStatuses(result, flags).catch((thrown: unknown) => {
      if (!(thrown instanceof InputError) || statuses.length === 0) throw thrown;
      tell(thrown.message);
      return [];
    });
  }
  const writeError = await new Promise((resolve) => process.stdout.write("", resolve));
  if (writeError) shown = [];
  if (shown.length < statuses.length) {
    tell(`${count(statuses.length - shown.length, "update")} not written, but kept in the ledger for \`collect\`.`);
    process.exitCode = NEEDS_A_PERSON;
  }
  return shown;
}
