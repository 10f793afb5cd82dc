import type { Problem } from "../../values/problem.js";
import type { Order, Run } from "./run.js";
import { className } from "./wording.js";

/** A filter names its value rather than numbering it, so that it means the same after the files change. */
export interface Filter {
  readonly kind: "outcome" | "cause" | "class" | "batch" | "fired" | "won" | "state";
  readonly value: string;
  readonly label: string;
}

export function filterKey({ kind, value }: Filter): string {
  return `${kind} ${value}`;
}

export function causeOf({ severity, code }: Problem): string {
  return `${severity} ${code}`;
}

function testFor({ kind, value }: Filter, { batches, rules }: Run): (order: Order) => boolean {
  switch (kind) {
    case "outcome":
      return ({ outcome }) => outcome === value;
    case "cause":
      return ({ problems }) => problems.some((problem) => causeOf(problem) === value);
    case "class":
      return ({ piece }) => piece?.mailClass === value;
    case "batch":
      return ({ piece }) => piece !== undefined && batches[piece.batch]?.file === value;
    case "state":
      return (order) => stateOf(order) === value;
    case "fired":
    case "won": {
      const rule = rules.findIndex(({ key }) => key === value);
      return (order) => order[kind].includes(rule);
    }
  }
}

/** What the results say of a ready order. */
export function stateOf({ piece, result }: Order): string | undefined {
  return piece && (result?.state ?? "no result");
}

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const texts = new WeakMap<Order, string>();

function searchText(order: Order): string {
  let text = texts.get(order);
  if (text === undefined) {
    const { id, name, place, words, piece, result, problems } = order;
    const mailClass = piece && `${piece.mailClass} ${className(piece.mailClass)}`;
    const said = problems.map(({ code, message }) => `${code} ${message}`);
    text = plain([id, name, place, words, mailClass, result?.tracking, ...said].join(" "));
    texts.set(order, text);
  }
  return text;
}

/** The orders that pass every filter and have every word of the search, whatever its case and accents. */
export function matching(run: Run, filters: readonly Filter[], search: string): Order[] {
  const tests = filters.map((filter) => testFor(filter, run));
  for (const word of plain(search).match(/\S+/g) ?? []) tests.push((order) => searchText(order).includes(word));
  return run.orders.filter((order) => tests.every((test) => test(order)));
}

/** How many orders have each value, commonest first. */
export function tally(orders: readonly Order[], read: (order: Order) => string | undefined): [string, number][] {
  const counts = new Map<string, number>();
  for (const value of orders.map(read)) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}
