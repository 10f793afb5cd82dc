import { type DataInput, openDataFile } from "../files/index.js";
import type { RuleSet } from "../rules/rule-set.js";
import { isRecord } from "../values/is-record.js";
import { InputError } from "../values/problem.js";
import { Joiner } from "./joiner.js";
import { jsonOrders } from "./json-orders.js";
import { readTable } from "./tables.js";

export interface Inspection {
  readonly kind: "json" | "table";
  /** `spreadsheet` for a plain table with an id and an address; absent for our own JSON and for an unknown system. */
  readonly source: string | undefined;
  /** A table's headers, or the keys of the first record. */
  readonly headers: readonly string[];
  /** Whether the id and the street address were found. If not, the file needs `fields`. */
  readonly understood: boolean;
}

/** What an order file is, from its top alone. */
export function inspectOrders(input: DataInput, rules: RuleSet, forced?: string): Inspection {
  const file = openDataFile(input, "order file", "orders");
  if (file.kind === "table") {
    const { table, roles, rules: own } = readTable(file, rules, forced);
    const understood = roles.id.length > 0 && roles.street.length > 0;
    return { kind: "table", source: understood ? own.source : undefined, headers: table.headers, understood };
  }
  const keysOf = (record: unknown) => (isRecord(record) ? Object.keys(record) : []);
  try {
    for (const { record, origin } of jsonOrders(file, rules, forced, new Joiner([], undefined))) {
      const { source, reader } = rules.sources.rulesFor(origin.source);
      const found = reader.mapping.order.filter(
        ({ name, read }) => (name === "id" || name === "to.address1") && read(record, undefined) !== undefined,
      );
      return { kind: "json", source, headers: keysOf(record), understood: source !== undefined || found.length === 2 };
    }
  } catch (thrown) {
    if (!(thrown instanceof InputError) || thrown.problems[0]?.code !== "no-orders") throw thrown;
  }
  const [[first] = []] = file.documents;
  const headers = keysOf(first && "value" in first ? [first.value].flat()[0] : undefined);
  return { kind: "json", source: undefined, headers, understood: false };
}
