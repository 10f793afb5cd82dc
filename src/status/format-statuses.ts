import type { Manifest } from "../compile/manifest.js";
import { assertRuleSet } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { shown } from "../rules/run/values.js";
import { type Format, OWN_FORMATS } from "../rules/sections/formats.js";
import { builtInNames } from "../rules/sources/source.js";
import { delimitedText } from "../values/csv.js";
import { oncePer } from "../values/lazy.js";
import { error, InputError, type Problem, quote, warning } from "../values/problem.js";
import { suggest } from "../values/suggest.js";
import { type FormatRow, repeatRemover, rowsOf, textOf } from "./declared-format.js";
import { readyOrders } from "./match.js";
import type { OrderStatus } from "./read-statuses.js";

export interface FormattedStatuses {
  /** The file's contents. */
  readonly text: string;
  /** How many packages are in it, and how many are not. */
  readonly written: number;
  readonly leftOut: number;
  /** Why packages were left out, and what the format's user has to know. An error is a shipped package that is missing. */
  readonly problems: readonly Problem[];
}

/**
 * Statuses as `csv`, as `json`, or in a format that the rules or an order's source declare, such as `amazon`. A
 * declared format has only `shipped` packages. `manifest` supplies each order's source and kept facts.
 */
export function formatStatuses(
  statuses: readonly OrderStatus[],
  name: string,
  manifest: Pick<Manifest, "orders">,
  rules: RuleSet,
): FormattedStatuses {
  assertRuleSet(rules);
  const all = { written: statuses.length, leftOut: 0, problems: [] };
  if (name === "csv") return { text: ownCsv(statuses), ...all };
  if (name === "json") return { text: `${JSON.stringify(statuses, null, 2)}\n`, ...all };

  const orders = readyOrders(manifest);
  const formatOf = (status: OrderStatus) =>
    rules.sources.rulesAfter(orders.get(status.order)?.source).formats.get(name);
  const fileFormat =
    statuses.map(formatOf).find((format) => format !== undefined) ?? emptyFileFormat(name, statuses, rules);
  const removerOf = oncePer((format: Format) => repeatRemover(format, orders.values()));
  const rows: FormatRow[] = [];
  const problems: Problem[] = [];
  const reasons = new Map<string, number>();
  let written = 0;
  for (const status of statuses) {
    const format = formatOf(status);
    if (!format || status.state !== "shipped") {
      const reason = format ? status.state : "from another source";
      reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
      continue;
    }
    const order = removerOf(format)(orders.get(status.order) ?? { id: status.order });
    const rowsOrProblem = rowsOf(format, status, order);
    if (Array.isArray(rowsOrProblem)) {
      rows.push(...rowsOrProblem);
      written++;
    } else problems.push(rowsOrProblem);
  }
  if (reasons.size > 0) {
    const counts = [...reasons].map(([reason, count]) => `${count} ${reason}`).join(", ");
    problems.push(warning("format/not-shipped", `left out, as only this source's shipped packages go in: ${counts}`));
  }
  if (fileFormat.note && written > 0)
    problems.push({ code: "format/note", severity: "info", message: fileFormat.note });
  return { text: textOf(fileFormat, rows), written, leftOut: statuses.length - written, problems };
}

/** The format of an empty file. Throws if there are packages and none has this format, since an empty file would mislead. */
function emptyFileFormat(name: string, statuses: readonly OrderStatus[], rules: RuleSet): Format {
  const sets = [rules, ...(rules.sources.settled ? [] : builtInNames().map((each) => rules.sources.rulesAfter(each)))];
  const formats = new Map(sets.flatMap((set) => [...set.formats]));
  const format = formats.get(name);
  if (format && statuses.length === 0) return format;
  throw new InputError(
    format
      ? error("wrong-format", `none of these packages is from an export that has the format ${quote(name)}`, {
          help: "use the format of the source that `compile` named, or csv; or declare one under `formats`",
        })
      : error("unknown-format", `${quote(name)} is not a format`, {
          help: suggest(name, [...OWN_FORMATS, ...formats.keys()], "see docs/tracking.md for the formats"),
        }),
  );
}

const COLUMNS = ["order", "state", "tracking", "postage", "errorCode", "message"] as const;

function ownCsv(statuses: readonly OrderStatus[]): string {
  const fields = [...new Set(statuses.flatMap(({ update }) => Object.keys(update)))].sort();
  return delimitedText([
    [...COLUMNS, ...fields.map((field) => `update.${field}`)],
    ...statuses.map((status) => [
      ...COLUMNS.map((column) => shown(status[column])),
      ...fields.map((field) => shown(status.update[field])),
    ]),
  ]);
}
