import type { ReportedStatus, Thing } from "./package.js";

export interface Adapter<T> {
  /** What the object puts on a label. `inherited()` gives what its superclass's adapter would. */
  options?(object: T, inherited: () => Thing): Thing;
  /** Is called with the status of each package that the object went into. A promise is waited for. */
  status?(object: T, status: ReportedStatus): unknown;
}

const adapters = new WeakMap<object, Adapter<object>>();
const statuses = new WeakMap<object, ReportedStatus>();

/** Lets a class's objects go into packages. A subclass inherits each method that its own adapter leaves out. */
export function adapt<T extends object>(type: { readonly prototype: T }, adapter: Adapter<T>): void {
  const prototype: unknown = typeof type === "function" && (type as { prototype: T }).prototype;
  if (!prototype || prototype === Object.prototype || prototype === Array.prototype) {
    throw new TypeError("adapt() takes a class of yours first; for plain objects, see byRules()");
  }
  const methods = [adapter?.options, adapter?.status].filter((method) => method !== undefined);
  if (methods.length === 0 || methods.some((method) => typeof method !== "function")) {
    throw new TypeError("an adapter has the method options(object), status(object, status), or both");
  }
  adapters.set(prototype, adapter);
}

/** The nearest adapter above `from` that has a method, and the prototype that it is for. */
function nearest(from: object, method: keyof Adapter<object>): { adapter: Adapter<object>; at: object } | undefined {
  for (let at = Object.getPrototypeOf(from); at; at = Object.getPrototypeOf(at)) {
    const adapter = adapters.get(at);
    if (adapter?.[method]) return { adapter, at };
  }
  return undefined;
}

export function hasOptions(object: object): boolean {
  return nearest(object, "options") !== undefined;
}

export function optionsOf(object: object, from = object): unknown {
  const found = nearest(from, "options");
  return found ? found.adapter.options?.(object, () => optionsOf(object, found.at) as Thing) : false;
}

export function rememberStatus(object: object, status: ReportedStatus): void {
  statuses.set(object, status);
}

export function tellStatus(object: object, status: ReportedStatus): unknown {
  return nearest(object, "status")?.adapter.status?.(object, status);
}

/** The last status of a package that the object went into. Nothing is written to the object, nor is it kept alive. */
export function statusOf(object: object): ReportedStatus | undefined {
  return statuses.get(object);
}
