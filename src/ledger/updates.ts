import type { ManifestOrder } from "../compile/manifest.js";
import { readResult } from "../dazzle/output/result.js";
import { loadRules } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { type OrderStatus, orderStatus } from "../status/read-statuses.js";
import { UNKNOWN } from "../status/status.js";
import { assertFactsKept, makeUpdate, statusScope } from "../status/update.js";
import { error, InputError } from "../values/problem.js";
import type { Statuses } from "./entry.js";
import type { BatchRow, PrintRow } from "./rows.js";

export const NO_UPDATE = "rules/no-update";
const NO_RESULT = "no result has come; `collect` looks again, and DAZzle's postage log says whether it was bought";

/** Makes updates from the ledger's rows. The result is stored first, so a faulty status rule cannot lose it. */
export class Updates {
  readonly #loaded = new Map<string, Promise<RuleSet>>();
  readonly #statuses: OrderStatus[] = [];
  readonly #orders: ManifestOrder[] = [];
  #used: RuleSet | undefined;

  constructor(private readonly rules: RuleSet | undefined) {}

  get made(): Statuses {
    return { statuses: this.#statuses, manifest: { orders: this.#orders }, rulesUsed: () => this.#used };
  }

  async add(
    { piece, answer }: PrintRow,
    batch: BatchRow,
    { record, rules: orderRules }: { readonly record?: unknown; readonly rules?: RuleSet | undefined } = {},
  ): Promise<OrderStatus> {
    const { fields, ...stored } = answer ?? { ...UNKNOWN, message: NO_RESULT, fields: {} };
    const { result } = readResult(new Map(Object.entries(fields)), { file: batch.place.output });
    const kept: ManifestOrder = {
      id: piece.order,
      outcome: "ready",
      problems: [],
      source: piece.source,
      facts: piece.facts,
    };
    let made: Pick<OrderStatus, "update" | "problems">;
    try {
      this.#used = orderRules ?? (await this.#rulesFor(batch));
      const rules = orderRules ?? this.#used.sources.rulesAfter(piece.source);
      assertFactsKept(rules, kept);
      made = await makeUpdate(rules, statusScope({ ...stored, result }, kept, !batch.test, record));
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      const { message, location } = thrown.problems[0] ?? {};
      const help = "the result is safe in the ledger: `collect` it with the rules that it was printed with";
      made = { update: {}, problems: [error(NO_UPDATE, `no update could be made: ${message}`, { location, help })] };
    }
    const status = orderStatus({ ...stored, result }, made, {
      order: piece.order,
      batch: batch.file,
      package: piece.id,
      record,
    });
    this.#statuses.push(status);
    this.#orders.push(kept);
    return status;
  }

  #rulesFor({ rules: paths = [] }: BatchRow): RuleSet | Promise<RuleSet> {
    if (this.rules) return this.rules;
    const rules = this.#loaded.get(String(paths)) ?? loadRules(paths);
    this.#loaded.set(String(paths), rules);
    return rules;
  }
}
