import type { Run } from "../../../rules/scope.js";
import { CONTENT_FACTS, contentsFor, type Line } from "./lines.js";
import type { Picker, Raw } from "./picker.js";
import { PLACE_FACTS, placeFor } from "./place.js";

export type Values = Record<string, Raw | Raw[]>;

/** An order as facts, before it is written as a record. */
export interface Sketch {
  readonly facts: Values;
  readonly lines: readonly Line[];
  /** What rules reach with `"fact": "order"`, by path. */
  readonly parts: Values;
  readonly run: Partial<Run>;
  readonly status: Values;
}

export function sketchFrom(picker: Picker): Sketch | undefined {
  const place = placeFor(picker);
  const contents = place && contentsFor(picker);
  if (!contents) return undefined;
  const facts: Values = { id: picker.first("id"), "to.name": picker.first("to.name"), ...place };
  const [parts, run, status]: [Values, Values, Values] = [{}, {}, {}];
  for (const [key, { list, operand }] of picker.space.variables) {
    const { fact, path } = operand.ref;
    const isSettled = key in facts || PLACE_FACTS.test(key) || CONTENT_FACTS.test(key);
    if (isSettled || (!picker.isBound(key) && key !== "status.state")) continue;
    const entries = list ? picker.entries(key).filter((entry) => entry !== undefined) : [];
    const value = !list ? picker.one(key) : entries.length > 0 ? entries : undefined;
    const short = fact.name.slice(fact.name.indexOf(".") + 1);
    if (value === undefined) continue;
    if (path !== undefined) parts[path] = operand.as === "presence" ? (parts[path] ?? "yes") : value;
    else if (fact.from === "run") run[short] = value;
    else if (fact.from === "status") status[short] = value;
    else if (fact.from === "order") facts[key] = value;
  }
  return { facts: { ...facts, ...contents.own }, lines: contents.lines, parts, run, status };
}
