import { basename } from "node:path";
import { buildPageData, type PageData } from "../../../preview/page-data.js";
import { readBytes } from "../../../values/files.js";
import type { OrderFlags } from "../../flags.js";
import { compileOptions, ordersFrom, rulesFrom } from "../../inputs.js";
import { countOutcomes } from "../../summary.js";
import { count } from "../../terminal.js";

export interface PreviewFlags extends OrderFlags {
  readonly out: string;
  readonly port: number;
  readonly results?: readonly string[];
}

export async function readPageData(paths: readonly string[], flags: PreviewFlags): Promise<PageData> {
  const rules = await rulesFrom(flags);
  const results = flags.results?.map((name) => ({ name, bytes: readBytes(name, "result file") }));
  const title = paths.map((path) => (path === "-" ? "Standard input" : basename(path))).join(", ");
  return buildPageData(ordersFrom(paths, rules, flags), rules, { ...compileOptions(flags), results, title });
}

/** What `--json` says of a run. */
export function reportOf({ result, statuses, problems }: PageData) {
  const states: Record<string, number> = {};
  for (const { state } of statuses) states[state] = (states[state] ?? 0) + 1;
  const batches = result.batches.map(({ file, test, packages }) => ({ file, test, packages: packages.length }));
  return { counts: countOutcomes(result.orders), batches, states, problems };
}

export function describeRun(data: PageData): string {
  const { counts, batches, states } = reportOf(data);
  const listed = (numbers: Record<string, number>) =>
    Object.entries(numbers)
      .map(([name, number]) => count(number, name, name))
      .join(", ");
  const live = batches.filter(({ test }) => !test).length;
  const files = [
    ...(live > 0 ? [count(live, "LIVE batch", "LIVE batches")] : []),
    ...(live < batches.length ? [count(batches.length - live, "test batch", "test batches")] : []),
  ];
  const results = data.statuses.length > 0 ? `; results: ${listed(states)}` : "";
  return `${count(data.result.orders.length, "order")}: ${listed(counts)}; ${files.join(", ") || "no batches"}${results}`;
}
