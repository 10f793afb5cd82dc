import type { Manifest } from "../compile/manifest.js";
import type { RuleSet } from "../rules/rule-set.js";
import { shown } from "../rules/run/values.js";
import { formatStatuses } from "../status/format-statuses.js";
import type { OrderStatus } from "../status/read-statuses.js";
import { postageBought } from "../status/status.js";
import { formatProblem, isError } from "../values/problem.js";
import { count, NEEDS_A_PERSON, print, table, tell } from "./terminal.js";

/** Prints statuses as `--format` asks, and tells what a file leaves out. */
export function printStatuses(
  statuses: readonly OrderStatus[],
  format: string,
  manifest: Pick<Manifest, "orders">,
  rules: RuleSet,
): void {
  if (format === "table") {
    print(statusTable(statuses));
    return;
  }
  const { text, written, leftOut, problems } = formatStatuses(statuses, format, manifest, rules);
  print(text.slice(0, -1));
  for (const problem of problems) tell(problem.severity === "info" ? problem.message : formatProblem(problem));
  if (leftOut > 0) tell(`${count(written, "package")} written, ${leftOut} left out.`);
  if (leftOut > 0 && statuses.some(({ state }) => state === "tested"))
    tell(`A test's or the simulator's tracking number must reach no buyer, so only --format csv and json have them.`);
  if (problems.some(isError)) process.exitCode = NEEDS_A_PERSON;
}

/** What the built-in status rules give only repeats the table's other columns. */
const BUILT_IN_FIELDS = new Set(["status", "carrier", "tracking", "postage", "shipDate"]);

export function statusTable(statuses: readonly OrderStatus[]): string {
  const rows = statuses.map(({ order, state, tracking, postage, message, update }) => {
    const own = Object.entries(update).filter(([name, value]) => !BUILT_IN_FIELDS.has(name) && value !== message);
    const notes = [message, ...own.map(([name, value]) => `${name}: ${shown(value)}`)].filter((note) => note !== "");
    return [order, state, tracking ?? "", postage === null ? "" : `$${postage}`, notes.join("; ").replace(/\s+/g, " ")];
  });
  const states = new Map<string, number>();
  for (const { state } of statuses) states.set(state, (states.get(state) ?? 0) + 1);
  const postage = postageBought(statuses);
  const counts = [...states].map(([state, number]) => `${number} ${state}`).join(", ");
  const total = `${count(statuses.length, "package")}${counts && `: ${counts}`}. Postage bought: $${postage.toFixed(2)}`;
  return `${table([["Order", "State", "Tracking", "Postage", "Notes"], ...rows])}\n\n${total}`;
}
