import type { CollectResult } from "../dispatch/report.js";
import type { OrderStatus } from "../status/read-statuses.js";
import { needsAttention } from "../status/status.js";
import { formatProblem, isError } from "../values/problem.js";
import type { RulesFlags } from "./flags.js";
import { count, NEEDS_A_PERSON, print, printJson, table, tell } from "./terminal.js";

export interface FormatFlags extends RulesFlags {
  readonly format?: string;
}

export function showStatuses(statuses: readonly OrderStatus[], _flags: FormatFlags): void {
  for (const { order, problems } of statuses)
    for (const problem of problems) tell(`order ${order}: ${formatProblem(problem)}\n`);
  const rows = statuses.map(({ order, state, tracking, postage, message }) => [
    order,
    state,
    tracking ?? "",
    postage ?? "",
    message,
  ]);
  if (rows.length > 0) print(table([["order", "state", "tracking", "postage", "message"], ...rows]));
}

/** Whether the result has left this process. If not, its updates stay undelivered. */
export async function showRun(result: CollectResult, flags: FormatFlags, heading: string): Promise<boolean> {
  const { statuses, problems } = result;
  if (statuses.some(needsAttention) || problems.some(isError)) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) printJson(result);
  else {
    for (const problem of problems) tell(`${formatProblem(problem)}\n`);
    showStatuses(statuses, flags);
    (flags.format ? tell : print)([heading, ...closingLines(result)].join("\n"));
  }
  const failure = await new Promise((resolve) => process.stdout.write("", resolve));
  if (!failure) return true;
  tell("The result could not be written. It is safe in the ledger, and `collect` gives it again.");
  process.exitCode = NEEDS_A_PERSON;
  return false;
}

function closingLines({ totals, batches }: CollectResult): string[] {
  const waiting = batches.filter(({ state }) => state === "sent").length;
  const others = (["tested", "rejected", "unknown"] as const).flatMap((state) =>
    totals[state] > 0 ? `${totals[state]} ${state}` : [],
  );
  return [
    ...(waiting > 0 ? [`${count(waiting, "batch has", "batches have")} no result yet; \`collect\` looks again.`] : []),
    `${[`${totals.shipped} shipped`, ...others].join(", ")}. Total postage: $${totals.postage}`,
  ];
}
