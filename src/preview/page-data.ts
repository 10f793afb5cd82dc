import { explainDecision } from "../authoring/explain/decision.js";
import { type CompileResult, compile } from "../compile/compile.js";
import type { CompileOptions, Records } from "../compile/decide-all.js";
import { assertRuleSet } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OrderStatus, OutputInput } from "../status/read-statuses.js";
import { postageBought, postageText } from "../status/status.js";
import type { Problem } from "../values/problem.js";
import { BatchRows } from "./batch-rows.js";
import type { OrderDetail, OrderRow, Payload, Summary } from "./data.js";
import { describeOrder, detailOf } from "./order-rows.js";
import { packageElementsOf } from "./package-xml.js";
import { Parts, pack } from "./parts.js";
import { readResults, resultRow, warnIfPossiblyLive } from "./results.js";
import { RuleRows } from "./rule-rows.js";

export interface PreviewOptions extends CompileOptions {
  /** DAZzle's outputs for these batches, as `readStatuses` takes them. A live run's need `live`. */
  readonly results?: OutputInput | readonly OutputInput[];
  /** What the page calls these orders. */
  readonly title?: string;
}

/** @internal */
export interface PageData {
  readonly payload: Payload;
  readonly result: CompileResult;
  readonly statuses: readonly OrderStatus[];
  /** Warnings about the run and its results as a whole. */
  readonly problems: readonly Problem[];
}

/** @internal Compiles the orders, and keeps what the page shows of each decision. */
export async function buildPageData(records: Records, rules: RuleSet, options: PreviewOptions = {}): Promise<PageData> {
  const { results = [], title = "Orders", ...compileOptions } = options;
  assertRuleSet(rules);
  const [ruleRows, batchRows, details] = [new RuleRows(), new BatchRows(rules), new Parts<OrderDetail>()];
  const partialRows: Pick<OrderRow, "name" | "place" | "words" | "fired" | "won">[] = [];
  const result = await compile(records, rules, {
    ...compileOptions,
    onDecision(decision, decided) {
      const explanation = explainDecision(decision);
      partialRows.push({ ...describeOrder(decision), ...ruleRows.tally(decision, explanation) });
      details.add(detailOf(decision, explanation, decided));
      batchRows.note(decided, explanation.batch);
    },
  });
  ruleRows.include(rules);

  const hasResults = [results].flat().length > 0;
  const statuses = hasResults ? await readResults(results, result.manifest, rules) : [];
  const resultOf = new Map(statuses.map((status) => [status.order, resultRow(status)]));
  const pieces = piecesOf(result);
  // The outcome is the final one, since an order can be held after its decision. A held order may share a ready one's id.
  const orders = result.orders.map(({ id, outcome, problems }, index): OrderRow => {
    const row = { id, outcome, problems, ...(partialRows[index] as (typeof partialRows)[number]) };
    return outcome === "ready" ? { ...row, piece: pieces.get(id), result: resultOf.get(id) } : row;
  });
  const xml = new Parts<string>();
  for (const batch of result.batches) for (const text of packageElementsOf(batch)) xml.add(text);

  const live = options.live ?? false;
  const problems = [...result.problems, ...warnIfPossiblyLive(statuses, live)];
  const summary: Summary = {
    title,
    ruleFiles: rules.files,
    live,
    problems,
    orders,
    batches: batchRows.rowsOf(result.batches),
    rules: ruleRows.rows,
    ...(hasResults && { results: { postage: postageText(postageBought(statuses)) } }),
  };
  return { payload: { summary: pack(summary), details: details.all(), xml: xml.all() }, result, statuses, problems };
}

function piecesOf({ batches }: CompileResult): Map<string, OrderRow["piece"]> {
  const pieces = new Map<string, OrderRow["piece"]>();
  for (const [batch, { packages }] of batches.entries())
    for (const { id, order, mailClass = "" } of packages) pieces.set(order, { batch, id, xml: pieces.size, mailClass });
  return pieces;
}
