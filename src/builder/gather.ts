import { error, InputError, quote } from "../values/problem.js";
import { hasOptions, optionsOf } from "./adapt.js";
import { Decided } from "./by-rules.js";
import { CustomsItem } from "./customs-item.js";
import { type OptionSpec, specOf } from "./option.js";
import { DazzleTarget } from "./target.js";

export type Part = OptionSpec | CustomsItem | Decided;

/** The contents of some things, with lists flattened and adapted objects replaced by their options. */
export interface Gathered {
  readonly parts: readonly Part[];
  /** The application's objects among them, each once, outermost first. */
  readonly objects: ReadonlySet<object>;
  readonly targets: readonly DazzleTarget[];
}

interface Frame {
  readonly of: object;
  readonly adapted: boolean;
  readonly rest: Iterator<unknown>;
}

/** Adapters that make a new object each time never repeat one, so only a limit can stop them. */
const DEEPEST_ADAPTER = 10_000;

/** Walks with a stack of its own, so that no depth of lists is too great. */
export function gather(things: readonly unknown[]): Gathered {
  const parts: Part[] = [];
  const targets: DazzleTarget[] = [];
  const objects = new Set<object>();
  const stack: Frame[] = [{ of: things, adapted: false, rest: things.values() }];
  const open = new Set<object>();
  let adapters = 0;

  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    const { done, value: thing } = frame.rest.next();
    const spec = specOf(thing);
    if (done) {
      open.delete(frame.of);
      adapters -= Number(frame.adapted);
      stack.pop();
    } else if (spec) parts.push(spec);
    else if (thing instanceof CustomsItem) parts.push(thing);
    else if (thing instanceof DazzleTarget) targets.push(thing);
    else if (thing instanceof Decided) {
      parts.push(thing);
      objects.add(thing.order);
    } else if (thing !== false) {
      if (typeof thing !== "object" || thing === null) throw unusable(thing, stack);
      if (open.has(thing) || adapters > DEEPEST_ADAPTER) throw cycle(thing, stack);
      const adapted = hasOptions(thing);
      if (!adapted && !(Symbol.iterator in thing)) throw unusable(thing, stack);
      if (adapted) objects.add(thing);
      const inside = adapted ? [optionsOf(thing)] : (thing as Iterable<unknown>);
      stack.push({ of: thing, adapted, rest: inside[Symbol.iterator]() });
      open.add(thing);
      adapters += Number(adapted);
    }
  }
  return { parts, objects, targets };
}

export function className(object: object): string {
  return Object.getPrototypeOf(object)?.constructor?.name || "Object";
}

function trail(stack: readonly Frame[]): string[] {
  return stack.flatMap(({ of, adapted }) => (adapted ? className(of) : [])).slice(-8);
}

function cycle(thing: object, stack: readonly Frame[]): InputError {
  const message = `the options never end: ${[...trail(stack), className(thing)].join(" gives ")}, which contains itself`;
  return new InputError(error("builder/cycle", message, { help: "let only one side of the relation give the other" }));
}

function unusable(thing: unknown, stack: readonly Frame[]): InputError {
  const path = trail(stack);
  const refuse = (code: string, what: string, help: string) =>
    new InputError(error(code, path.length > 0 ? `${what}, in the options of ${path.join(" > ")}` : what, { help }));
  if (typeof thing === "function") {
    return refuse("builder/not-an-option", `${thing.name || "a function"} is not called`, "call it with its value");
  }
  if (typeof thing !== "object" || thing === null) {
    const help = "give options, adapted objects or lists of them; `false` or [] stands for nothing";
    return refuse("builder/not-an-option", `${quote(thing)} is not an option`, help);
  }
  if (thing instanceof Promise) {
    return refuse("builder/not-an-option", "a promise is not an option", "await it before the package is added");
  }
  const name = className(thing);
  return name === "Object"
    ? refuse("builder/no-adapter", "a plain object has no adapter", "give byRules(object, rules), or adapt() a class")
    : refuse("builder/no-adapter", `${name} has no adapter for options`, `call adapt(${name}, { options }) first`);
}
