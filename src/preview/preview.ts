import type { CompileResult } from "../compile/compile.js";
import type { Records } from "../compile/decide-all.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { OrderStatus } from "../status/read-statuses.js";
import { pageHtml } from "./html.js";
import { buildPageData, type PreviewOptions } from "./page-data.js";

export interface Preview {
  /** One page that needs no other file, and no network. */
  readonly html: string;
  /** What the page shows, as `compile` and `readStatuses` give it. */
  readonly result: CompileResult;
  readonly statuses: readonly OrderStatus[];
}

/** Compiles orders, and makes a page of the outcome. It writes nothing. */
export async function preview(orders: Records, rules: RuleSet, options: PreviewOptions = {}): Promise<Preview> {
  const { payload, result, statuses } = await buildPageData(orders, rules, options);
  return { html: pageHtml({ payload }), result, statuses };
}
