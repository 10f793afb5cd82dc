import { PassThrough } from "node:stream";
import { assemble, type CompileResult } from "../../compile/compile.js";
import { type CompileOptions, type DecidedOrder, decideAll } from "../../compile/decide-all.js";
import type { Decision } from "../../compile/decision.js";
import type { Label } from "../../dazzle/label.js";
import { unclearable } from "../../dazzle/statement.js";
import type { Rule } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";

/** A compile under one of the two rule sets, which is handed its orders one at a time. */
export class Side {
  readonly fired = new Set<Rule>();
  readonly #rules: RuleSet;
  readonly #input = new PassThrough({ objectMode: true });
  readonly #entries: Promise<DecidedOrder[]>;
  readonly #stubs = new Map<string, Label>();
  #waiting: { resolve(decision: Decision): void; reject(thrown: unknown): void } | undefined;

  constructor(rules: RuleSet, options: CompileOptions) {
    this.#rules = rules;
    const onDecision = (decision: Decision, entry: DecidedOrder) => this.#keep(decision, entry);
    this.#entries = decideAll(this.#records(), rules, { ...options, keepRecords: false, onDecision });
    this.#entries.catch((thrown) => this.#waiting?.reject(thrown));
  }

  take(record: unknown): Promise<Decision> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#input.write([record]);
    });
  }

  /** The outcomes as `compile` has them once all orders are in, when a repeat or a neighbour may have held some. */
  async finish(): Promise<Pick<CompileResult, "orders" | "problems">> {
    this.#input.end();
    const { orders, problems } = assemble(await this.#entries, this.#rules);
    return { orders, problems };
  }

  // A record goes through the stream in a list, since a bare null would end it.
  async *#records(): AsyncGenerator<unknown> {
    for await (const [record] of this.#input) yield record;
  }

  #keep(decision: Decision, entry: DecidedOrder): void {
    for (const rule of decision.fired) this.fired.add(rule);
    // Of a label, only which options it has that DAZzle cannot clear still matters. The rest is let go.
    if (entry.label) {
      const names = unclearable(entry.label.keys(), decision.rules.vocabulary);
      const label = this.#stubs.get(names.join()) ?? new Map(names.map((name) => [name, ""]));
      this.#stubs.set(names.join(), label);
      Object.assign(entry, { label, facts: undefined, group: "", sortKeys: NONE });
    }
    this.#waiting?.resolve(decision);
  }
}

const NONE: readonly never[] = Object.freeze([]);
