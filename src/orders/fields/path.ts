import { Fault } from "../../values/problem.js";
import { TableRow } from "../table/columns.js";

/** Reads a value out of a record. */
export type PathReader = (record: unknown) => unknown;

const EVERY = Symbol("every");
type Step = string | typeof EVERY;

const STEP = /\.?(?:\[(\d+|\*)\]|\[(?:'([^']*)'|"([^"]*)")\]|([^.[\]]+))/y;
const BAD_PATH = new Fault(
  "is not a path",
  "a path is names, indexes and [*], such as $.lines[0].sku; filters and scripts are never run",
);

function stepsOf(path: string): Step[] | undefined {
  const steps: Step[] = [];
  STEP.lastIndex = /^\$($|[.[])/.test(path) ? 1 : 0;
  while (STEP.lastIndex < path.length) {
    const match = STEP.exec(path);
    if (!match) return undefined;
    const [, index, single, double, name] = match;
    steps.push(index === "*" || name === "*" ? EVERY : (index ?? single ?? double ?? name ?? ""));
  }
  return steps;
}

/** A path of the `a.b[0].c` kind, with or without JSONPath's `$.`. Nothing in it is ever evaluated. */
export function parsePath(path: string): PathReader | Fault {
  const steps = path === "" ? undefined : stepsOf(path);
  if (!steps) {
    // A column may be called "Weight [kg]" or "Order No.".
    return path === "" || /^\$[.[]|\[\s*[?(]/.test(path) ? BAD_PATH : (record) => property(record, path);
  }
  const [only] = steps;
  if (steps.length === 1 && only === path) return (record) => property(record, path);
  return (record) => walk(record, steps, 0) ?? property(record, path);
}

/** Whether a path gives a list, one entry for each element that it passes through. */
export function isListPath(path: string): boolean {
  return stepsOf(path)?.includes(EVERY) ?? false;
}

function walk(start: unknown, steps: readonly Step[], from: number): unknown {
  let value = start;
  for (let at = from; at < steps.length && value !== undefined; at++) {
    const step = steps[at] as Step;
    if (step === EVERY) return Array.isArray(value) ? value.flatMap((entry) => walk(entry, steps, at + 1)) : undefined;
    value = property(value, step);
  }
  return value;
}

// Inherited properties count, so that a class's getters work; methods and the prototype itself do not.
function property(owner: unknown, name: string): unknown {
  if (typeof owner !== "object" || owner === null || name === "__proto__") return undefined;
  if (owner instanceof TableRow) return owner.get(name);
  const value = (owner as Record<string, unknown>)[name];
  if (value === undefined && owner instanceof Map) return owner.get(name);
  return value === null || typeof value === "function" ? undefined : value;
}
