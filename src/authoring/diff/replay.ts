import { PassThrough } from "node:stream";
import { assemble, type CompileResult } from "../../compile/compile.js";
import { type CompileOptions, decideAll } from "../../compile/decide-all.js";
import type { DecidedOrder } from "../../compile/decided-order.js";
import type { Decision } from "../../compile/decision.js";
import { unclearable } from "../../dazzle/statement.js";
import type { Rule } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";

/** A compile under one of the two rule sets, which is handed its orders one at a time. */
export class Replay {
  readonly fired = new Set<Rule>();
  readonly #rules: RuleSet;
  readonly #input = new PassThrough({ objectMode: true });
  readonly #decided: Promise<DecidedOrder[]>;
  #waiting: { resolve(decision: Decision): void; reject(thrown: unknown): void } | undefined;

  constructor(rules: RuleSet, options: CompileOptions) {
    this.#rules = rules;
    const onDecision = (decision: Decision, decided: DecidedOrder) => this.#keep(decision, decided);
    this.#decided = decideAll(this.#records(), rules, { ...options, keepRecords: false, onDecision });
    this.#decided.catch((thrown) => this.#waiting?.reject(thrown));
  }

  decide(record: unknown): Promise<Decision> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#input.write([record]);
    });
  }

  /** The final outcomes. Once all orders are in, some may be held for a repeated id or a missing return address. */
  async finish(): Promise<Pick<CompileResult, "orders" | "problems">> {
    this.#input.end();
    const { orders, problems } = assemble(await this.#decided, this.#rules);
    return { orders, problems };
  }

  // A record goes through the stream in a list, since a bare null would end it.
  async *#records(): AsyncGenerator<unknown> {
    for await (const [record] of this.#input) yield record;
  }

  #keep(decision: Decision, decided: DecidedOrder): void {
    for (const rule of decision.fired) this.fired.add(rule);
    // To save memory, keep only what `assemble` needs of a label: which of its options DAZzle cannot clear.
    if (decided.options) {
      const names = unclearable(Object.keys(decided.options), decision.rules.vocabulary);
      const options = Object.fromEntries(names.map((name) => [name, ""]));
      Object.assign(decided, { options, facts: undefined, group: "", sortKeys: [] });
    }
    this.#waiting?.resolve(decision);
  }
}
