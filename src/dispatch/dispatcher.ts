import { assemble } from "../compile/compile.js";
import { decideAll, type Records } from "../compile/decide-all.js";
import { assertLedger } from "../ledger/ledger.js";
import { ledgerPath } from "../ledger/path.js";
import { withStore } from "../ledger/store.js";
import { assertRuleSet } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { checkFolder } from "../stations/checks.js";
import { InputError } from "../values/problem.js";
import { collect } from "./collect.js";
import { Emitter } from "./events.js";
import { openStations } from "./open-stations.js";
import { outgoingBatches } from "./outgoing.js";
import { Print, type PrintInput } from "./print.js";
import type { CollectResult, PrintResult, VerifyResult } from "./report.js";
import { Run } from "./run.js";
import type { CollectOptions, DispatchSettings, PrintOptions, SendOptions, VerifyOptions } from "./settings.js";
import { verify } from "./verify.js";

/** Hands orders to DAZzle through the ledger, and tells its listeners. It holds nothing open between calls. */
export class Dispatcher extends Emitter {
  readonly #settings: DispatchSettings;

  constructor(settings: DispatchSettings = {}) {
    super();
    this.#settings = { ...settings, ledger: ledgerPath(settings.ledger) };
  }

  /** Compiles orders, sends those that have not gone before, and waits for the results. If it throws, nothing was sent. */
  async print(orders: Records, rules: RuleSet, options: PrintOptions = {}): Promise<PrintResult> {
    const decided = await decideAll(orders, rules, options);
    const makeBatches = () => {
      const { batches, problems, missingWeights } = assemble(decided, rules, options.engine);
      // Each batch is given an output file of its own.
      return {
        batches: outgoingBatches(batches, decided),
        missingWeights,
        problems: problems.filter(({ code }) => code !== "dazzle/shared-output"),
      };
    };
    return this.send({ orders: decided, makeBatches }, rules, options);
  }

  /** Picks up the results of earlier prints, from any process, and gives each update that has not been delivered yet. */
  async collect(options: CollectOptions = {}): Promise<CollectResult> {
    const { ledger, results } = this.#settings;
    if (options.rules) assertRuleSet(options.rules);
    const problems = results === undefined ? [] : await checkFolder(results, "results folder", "read");
    if (problems.length > 0) throw new InputError(...problems);
    await assertLedger(ledgerPath(ledger));
    return withStore(ledger, (store) => collect(new Run(store, this, options.rules), results, options));
  }

  /** Has DAZzle check the orders' US addresses. Nothing is printed, and the ledger is not touched. */
  verify(orders: Records, rules: RuleSet, options: VerifyOptions = {}): Promise<VerifyResult> {
    return verify(orders, rules, this.#settings, options);
  }

  /** @internal */
  async send(input: PrintInput, rules: RuleSet | undefined, options: SendOptions): Promise<PrintResult> {
    const { reprint = [], timeoutMs = 0 } = options;
    if (!Array.isArray(reprint)) throw new TypeError("`reprint` is a list of order ids");
    if (!(timeoutMs >= 0)) throw new TypeError("`timeoutMs` is a number of milliseconds");
    const { resultsAsSeen = rules?.folders.resultsFolder, ledger } = this.#settings;
    const stations = await openStations({ ...this.#settings, resultsAsSeen });
    const checked = { ...options, reprint: reprint.map(String) };
    return withStore(ledger, (store) => new Print(new Run(store, this, rules), input, stations, checked).execute());
  }
}
