import type { ManifestOrder } from "../compile/manifest.js";
import { type FactRef, readRef } from "../rules/fact.js";
import { jsonFrom, shown } from "../rules/run/values.js";
import type { Scope } from "../rules/scope.js";
import type { Format } from "../rules/sections/formats.js";
import { delimitedText } from "../values/csv.js";
import { error, type Problem } from "../values/problem.js";
import type { OrderStatus } from "./read-statuses.js";
import { statusScope } from "./update.js";

export type FormatRow = Record<string, unknown>;

const isOfItems = ({ fact }: FactRef) => fact.name.startsWith("items.");

type KeptOrder = Pick<ManifestOrder, "id" | "facts">;

/** Gives an order without those of a format's `unique` facts that another order has too, as ids that a spreadsheet rounded. */
export function repeatRemover({ unique }: Format, orders: Iterable<KeptOrder>): (order: KeptOrder) => KeptOrder {
  const entryOf = ({ facts }: KeptOrder, key: string) => JSON.stringify([key, facts?.[key]]);
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const order of orders) {
    for (const entry of unique.map(({ key }) => entryOf(order, key))) (seen.has(entry) ? repeated : seen).add(entry);
  }
  return (order) => {
    const blanks = unique.filter(({ key }) => order.facts?.[key] && repeated.has(entryOf(order, key)));
    if (blanks.length === 0) return order;
    return { ...order, facts: { ...order.facts, ...Object.fromEntries(blanks.map(({ key }) => [key, null])) } };
  };
}

/** The rows that a shipped package has in a format, or why it can have none. */
export function rowsOf(format: Format, status: OrderStatus, order: KeptOrder): FormatRow[] | Problem {
  const leftOut = (lack: string, help: string) =>
    error("format/left-out", `order ${status.order} has shipped, but is left out: ${lack}`, { help });
  if (!status.tracking) return leftOut("it has no tracking number", "mark it as shipped by hand");
  const notKept = format.refs.find(
    ({ fact, key }) =>
      (fact.from === "order" || fact.from === "label") && fact.name !== "id" && !(key in (order.facts ?? {})),
  );
  if (notKept) {
    const help =
      "compile the same orders with these rules into another folder, without printing, and give that manifest";
    return leftOut(`the manifest did not keep its \`${notKept.key}\``, help);
  }
  const whole = statusScope(status, order, true, status.record);
  const scopes = format.perItem ? lineScopes(format, whole) : [whole];
  const lacking = format.needs.find((ref) => scopes.some((scope) => shown(readRef(ref, scope)) === ""));
  if (lacking || scopes.length === 0) {
    const lack = lacking ? `its export gave no \`${lacking.key}\`` : "it lists no items";
    return leftOut(lack, `enter the tracking number ${status.tracking} by hand`);
  }
  return scopes.map((scope) =>
    Object.fromEntries(
      format.entries.map(([key, source]) => {
        const value = jsonFrom(source, scope) ?? null;
        const map = Object.hasOwn(format.map, key) ? format.map[key] : undefined;
        return [key, map && Object.hasOwn(map, String(value)) ? map[String(value)] : value];
      }),
    ),
  );
}

/** A scope for each line, in which the facts of items are that line's. */
function lineScopes({ refs }: Format, scope: Scope): Scope[] {
  const list = (key: string) => [scope.kept?.[key] ?? []].flat();
  return list("items.quantity").map((_, line) => ({
    ...scope,
    kept: { ...scope.kept, ...Object.fromEntries(refs.filter(isOfItems).map(({ key }) => [key, list(key)[line]])) },
  }));
}

export function textOf({ type, entries, firstLines }: Format, rows: readonly FormatRow[]): string {
  if (type === "json") return `${JSON.stringify(rows, null, 2)}\n`;
  const headers = entries.map(([key]) => key);
  const cells = rows.map((row) => headers.map((key) => shown(row[key])));
  return (
    firstLines.map((line) => `${line}\n`).join("") + delimitedText([headers, ...cells], type === "tsv" ? "\t" : ",")
  );
}
