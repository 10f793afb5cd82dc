import type { Run } from "../../../rules/scope.js";
import { ADDRESS_FACTS, addressFor } from "./address.js";
import type { RawValue, ValueChooser } from "./chooser.js";
import type { Line } from "./counted-lines.js";
import { CONTENT_FACTS, contentsFor } from "./lines.js";

export type FactValues = Record<string, RawValue | RawValue[]>;

/** A made-up order as facts, before it is written as a record. */
export interface DraftOrder {
  readonly facts: FactValues;
  readonly lines: readonly Line[];
  /** What rules reach with `"fact": "order"`, by path. */
  readonly recordPaths: FactValues;
  readonly run: Partial<Run>;
  readonly status: FactValues;
}

export function draftOrder(chooser: ValueChooser): DraftOrder | undefined {
  const address = addressFor(chooser);
  const contents = address && contentsFor(chooser);
  if (!contents) return undefined;
  const facts: FactValues = { id: chooser.first("id"), "to.name": chooser.first("to.name"), ...address };
  const [recordPaths, run, status]: [FactValues, FactValues, FactValues] = [{}, {}, {}];
  for (const [key, { list, operand }] of chooser.model.variables) {
    const { fact, path } = operand.ref;
    const isChosen = key in facts || ADDRESS_FACTS.test(key) || CONTENT_FACTS.test(key);
    if (isChosen || (!chooser.isConstrained(key) && key !== "status.state")) continue;
    const entries = list ? chooser.chooseEntries(key).filter((entry) => entry !== undefined) : [];
    const value = !list ? chooser.choose(key) : entries.length > 0 ? entries : undefined;
    const shortName = fact.name.slice(fact.name.indexOf(".") + 1);
    if (value === undefined) continue;
    if (path !== undefined) recordPaths[path] = operand.as === "presence" ? (recordPaths[path] ?? "yes") : value;
    else if (fact.from === "run") run[shortName] = value;
    else if (fact.from === "status") status[shortName] = value;
    else if (fact.from === "order") facts[key] = value;
  }
  return { facts: { ...facts, ...contents.orderFacts }, lines: contents.lines, recordPaths, run, status };
}
