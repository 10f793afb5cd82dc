import { headerKey, type Table } from "../../files/index.js";
import { columnsOf, type Field } from "../fields/mapping.js";
import { pathsOf } from "../fields/spec.js";
import { allHeaderWords, headerWords, wordKey } from "../header-words.js";
import { topicOf } from "../unread/topics/index.js";
import { type AliasedTable, Columns } from "./columns.js";

/** A ledger and a product table know orders and lines by these, so a column that was read before goes on being read. */
const KEYS = ["id", "reference", "sku"];
const IDLE_PREFIXES = ["order", "orders", "wc", "woo", "field", "col", "column"];

/**
 * Lets a path that names no column find the one with the same words: `Ship City` finds `Town (Delivery)`. A column
 * that some path names exactly is never found so, and neither is one of two that fit.
 */
export function withAliases(table: Table, fields: readonly Field[]): AliasedTable {
  const exact = new Columns(table);
  const named = new Set(fields.flatMap((field) => [...columnsOf(field, exact), ...testedColumns(field, exact)]));
  const wanted = new Set(fields.flatMap(headersNamedBy).map(pathKey));
  const firstWords = table.headers.map(headerWords).map((words) => words.length > 1 && words[0]);
  const hasSharedPrefix = firstWords.length > 2 && firstWords.every((word) => word && word === firstWords[0]);
  // Beside `Address`, the note in `Address (rear)` is not idle.
  const namedKeys = new Set([...named].map((index) => pathKey(table.headers[index] ?? "")));
  const keys = table.headers.map((header, index) =>
    named.has(index)
      ? undefined
      : keysOf(header, hasSharedPrefix).find((key) => wanted.has(key) && !namedKeys.has(key)),
  );
  const aliases = new Map<string, number>();
  for (const field of fields) {
    if (KEYS.includes(field.name) && columnsOf(field, exact).length > 0) continue;
    for (const path of headersNamedBy(field)) {
      const key = pathKey(path);
      const [index, rival] = keys.flatMap((own, index) => (own === key ? index : []));
      if (index !== undefined && rival === undefined && exact.find(path) === -1) aliases.set(headerKey(path), index);
    }
  }
  return { ...table, aliases };
}

/** A fact's own name, such as `to.city`, is no header that a person wrote. */
function headersNamedBy({ spec, mapped }: Field): string[] {
  return mapped ? pathsOf(spec, true).filter((path) => !/^(to|items)\./.test(path)) : [];
}

function testedColumns({ spec }: Field, columns: Columns): number[] {
  return pathsOf(spec, true).map(columns.find);
}

export const pathKey = (path: string) => wordKey(allHeaderWords(path));

/** A header's keys, the closest first: whole, without its idle notes, and without a prefix that says nothing. */
export function keysOf(header: string, hasSharedPrefix = false): string[] {
  const [first = "", ...rest] = headerWords(header);
  // `Order Name` is not `Name`.
  const isIdle = hasSharedPrefix || (IDLE_PREFIXES.includes(first) && (rest.length > 1 || !first.startsWith("order")));
  // `State/Province/Region` has several names for one part of an address.
  const [firstName = ""] = header.split("/");
  const alternatives = topicOf(firstName)?.kind === "address" ? [headerWords(firstName)] : [];
  const keys = [allHeaderWords(header), [first, ...rest], ...(isIdle ? [rest] : []), ...alternatives].map(wordKey);
  // `Ship To` is a name and `Item` a description, but `Shipping` is a price and `Items` may be a count.
  return keys.filter((key) => !["", "ship", "item"].includes(key));
}
