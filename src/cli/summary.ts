import type { CompileResult, OrderResult } from "../compile/compile.js";
import type { Outcome } from "../compile/decision.js";
import type { RuleSet } from "../rules/rule-set.js";
import { formatLocation, type Problem, quote, type Severity } from "../values/problem.js";
import { weightsHelp } from "./next-steps.js";
import { count, table } from "./terminal.js";

/** How many orders of one cause are spelled out. The manifest and --json have them all. */
const SHOWN: Readonly<Record<Severity, number>> = { error: 10, warning: 3, info: 3 };
const HEADINGS: Readonly<Record<Severity, string>> = { error: "held", warning: "warning", info: "skipped" };

const WEIGHTS = "weights";
const SKUS_SHOWN = 40;

type Outcomes = Pick<CompileResult, "orders"> & Partial<Pick<CompileResult, "missingWeights">>;

export function countOutcomes(orders: readonly OrderResult[]): Record<Outcome, number> {
  const counts = { ready: 0, held: 0, skipped: 0 };
  for (const { outcome } of orders) counts[outcome]++;
  return counts;
}

/** Why orders were held or skipped, and the warnings: each cause once, with its orders and its help. */
export function describeProblems({ orders, missingWeights = [] }: Outcomes, rules: RuleSet): string[] {
  const groups = new Map<string, { order: OrderResult; problem: Problem }[]>();
  for (const order of orders) {
    // One reason is enough for an order that is not to ship.
    for (const problem of order.outcome === "skipped" ? order.problems.slice(0, 1) : order.problems) {
      const listed =
        problem.code === "order/no-weight" && problem.field === "items.weight" && missingWeights.length > 0;
      const key = listed ? WEIGHTS : `${problem.severity} ${problem.code}`;
      const group = groups.get(key) ?? [];
      groups.set(key, group);
      group.push({ order, problem });
    }
  }
  return (["error", "warning", "info"] as const).flatMap((severity) =>
    [...groups]
      .filter(([, [first]]) => first?.problem.severity === severity)
      .map(([key, group]) =>
        key === WEIGHTS ? describeWeights(missingWeights, group.length, rules) : describeGroup(group, severity),
      ),
  );
}

function describeWeights(products: CompileResult["missingWeights"], orders: number, rules: RuleSet): string {
  const skus = products
    .slice(0, SKUS_SHOWN)
    .map(({ sku, forVariant }) => quote(sku) + (forVariant ? ` (${quote(forVariant)})` : ""));
  const more = products.length > SKUS_SHOWN ? ` and ${products.length - SKUS_SHOWN} more` : "";
  return [
    `held order/no-weight: ${count(orders, "order")}`,
    `${count(products.length, "product has", "products have")} no weight: ${skus.join(", ")}${more}`,
    `help: ${weightsHelp(rules)}`,
  ].join("\n  ");
}

function describeGroup(group: readonly { order: OrderResult; problem: Problem }[], severity: Severity): string {
  const orders = new Set(group.map(({ order }) => order));
  const heading = `${HEADINGS[severity]} ${group[0]?.problem.code}: ${count(orders.size, "order")}`;
  const { message, help } = group[0]?.problem ?? {};
  // A held order keeps a line of its own, with the place to mend it.
  if (severity !== "error" && orders.size > 1 && group.every(({ problem }) => problem.message === message)) {
    return [heading, `orders ${someIds([...orders])}: ${message}`, ...(help ? [`help: ${help}`] : [])].join("\n  ");
  }
  const shown = group.slice(0, SHOWN[severity]);
  const lines = shown.flatMap(({ order, problem }, index) => {
    const location = problem.location ?? order.location;
    const where = location?.line === undefined ? "" : ` (${formatLocation(location)})`;
    const named = problem.message.startsWith(`order ${order.id} `)
      ? `${problem.message}${where}`
      : `order ${order.id}${where}: ${problem.message}`;
    const helpFollows = problem.help && problem.help !== shown[index + 1]?.problem.help;
    return helpFollows ? [named, `help: ${problem.help}`] : [named];
  });
  if (group.length > shown.length)
    lines.push(`and ${count(group.length - shown.length, "more", "more")}; --json lists them all`);
  return [heading, ...lines].join("\n  ");
}

function someIds(orders: readonly Pick<OrderResult, "id">[]): string {
  const ids = orders.slice(0, SHOWN.error).map(({ id }) => id);
  return ids.join(", ") + (orders.length > ids.length ? ` and ${orders.length - ids.length} more` : "");
}

/** The counts, and a line for each batch. */
export function describeResult({ orders, batches }: CompileResult, folder: string): string {
  const { ready, held, skipped } = countOutcomes(orders);
  const lines = [`${count(orders.length, "order")}: ${ready} ready, ${held} held, ${skipped} skipped`];
  const sources = new Map<string, number>();
  for (const { source } of orders) if (source) sources.set(source, (sources.get(source) ?? 0) + 1);
  const named = [...sources].map(([name, number]) => (number < orders.length ? `${name} (${number})` : name));
  if (named.length > 0) lines.push(`Source: ${named.join(", ")}`);
  if (held > 0) lines.push(`Held: ${someIds(orders.filter(({ outcome }) => outcome === "held"))}`);
  if (batches.length === 0) return [...lines, "No batches."].join("\n");
  const rows = batches.map(({ file, test, packages }) => [
    file,
    count(packages.length, "package"),
    test ? "test" : "LIVE",
  ]);
  lines.push(`${count(batches.length, "batch", "batches")} in ${folder}:`, table(rows, "  "));
  if (batches.some(({ test }) => !test))
    lines.push("LIVE batches buy real postage when DAZzle prints them.", ...howToSend(batches));
  else
    lines.push(
      "These are tests, and buy no postage; --live makes real ones.",
      "Do not open them from DAZzle's File menu, which ignores the test setting.",
    );
  return lines.join("\n");
}

/** What DAZzle does with a live file that lacks the attributes which `print` would give it (guide, pages 9 and 10). */
function howToSend(batches: CompileResult["batches"]): string[] {
  const lack = (attribute: string) => batches.some(({ test, root }) => !test && root[attribute] === undefined);
  const lines: string[] = [];
  if (lack("Start")) lines.push("With no DAZzle.Start, DAZzle does nothing when it is launched on one.");
  if (lack("OutputFile"))
    lines.push(
      "With no OutputFile, one in DAZzle's monitored folder is bought again and again; set `dazzle.resultsFolder`.",
    );
  return lines.length > 0 ? [...lines, "`print` sets both, and buys each order once."] : [];
}
