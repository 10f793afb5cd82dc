import { labelOf } from "../compile/decided-order.js";
import { Vocabulary } from "../dazzle/vocabulary.js";
import { Fault, type Problem, quote, warning } from "../values/problem.js";
import type { RoutedBatch } from "./outgoing.js";

/** Warns of the options in a batch that its station overrides or may ignore. */
export function ignoredOptions({ orders, station: { kind } }: RoutedBatch): Problem[] {
  const vocabulary = new Vocabulary();
  const rowOf = (name: string) => {
    const option = vocabulary.find(name);
    return option instanceof Fault ? undefined : option;
  };
  const given = new Map<string, string>();
  for (const order of orders)
    for (const [name, value] of labelOf(order))
      if (!given.has(name) && value !== rowOf(name)?.neutral) given.set(name, value);
  const needed = {
    "DAZzle.Prompt": "NO",
    "DAZzle.AutoClose": kind === "launch" ? "YES" : "NO",
    "DAZzle.OutputFile": "",
  };
  const overruled = Object.entries(needed).flatMap(([field, value]) => {
    const message = `${field} ${quote(given.get(field))} does not count, since an unattended print sets it itself`;
    return (given.get(field) ?? value) === value ? [] : warning("dispatch/overruled", message, { field });
  });
  const [other, here] = kind === "endiciatool" ? ["windows", "endiciatool"] : ["mac", "DAZzle for Windows"];
  const foreign = [...given.keys()].filter((name) => !(name in needed) && rowOf(name)?.platform === other);
  const help = "leave it out for this station, or check on a test print that the label is right without it";
  return [
    ...overruled,
    ...foreign.map((field) =>
      warning(
        `dispatch/${other}-only`,
        `${field} is for ${other === "mac" ? "the Mac" : "Windows"} only, and ${here} may ignore it`,
        { field, help },
      ),
    ),
  ];
}
