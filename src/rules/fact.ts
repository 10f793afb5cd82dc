import type { FactType } from "../orders/facts.js";
import type { PathReader } from "../orders/fields/path.js";
import type { FactFunction } from "./extensions.js";
import type { Scope } from "./scope.js";

/** A fact that rules can name. */
export interface Fact extends FactType {
  readonly name: string;
  /** Where it comes from, which settles which rules can see it. */
  readonly from: "order" | "run" | "label" | "status" | "application";
  /** Its value: text, a Decimal, a boolean, a list of them, or `undefined` if missing. */
  readonly read: (scope: Scope) => unknown;
  /** The facts from which it is worked out. If one of those is unknown, so is this. */
  readonly restsOn?: readonly string[];
  readonly ask?: FactFunction;
}

/** A fact as a rule names it. */
export interface FactRef {
  readonly fact: Fact;
  readonly path?: string;
  readonly follow?: PathReader;
  readonly params?: Record<string, unknown>;
  /** For a count of some of the lines: which, as the rule says it. */
  readonly where?: Record<string, unknown>;
  /** The same for references that mean the same. */
  readonly key: string;
}

export function refKey(name: string, path?: string, params?: Record<string, unknown>): string {
  return name + (params ? JSON.stringify(params) : "") + (path === undefined ? "" : ` ${path}`);
}

/** The value that a reference has. An application's fact has one only once it has been fetched. */
export function readRef({ fact, follow, params, key }: FactRef, scope: Scope): unknown {
  if (scope.kept && (fact.from === "order" || fact.from === "label")) return scope.kept[key] ?? undefined;
  const value = fact.ask ? scope.answered?.get(refKey(fact.name, undefined, params)) : fact.read(scope);
  return follow ? follow(value) : value;
}

/** Why a fact is unknown, if it is. */
export function whyUnknown({ name, restsOn }: Fact, { order: { unknownFacts } }: Scope) {
  if (unknownFacts.size === 0) return undefined;
  for (const fact of [name, ...(restsOn ?? [])]) if (unknownFacts.has(fact)) return unknownFacts.get(fact);
  return undefined;
}
