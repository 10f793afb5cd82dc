import { fileURLToPath } from "node:url";
import { InputError, type Problem } from "../values/problem.js";
import { buildRuleSet, inFileOrder } from "./build.js";
import type { Extensions } from "./extensions.js";
import { builtInLayer, readLayers } from "./file/layers.js";
import type { RuleSet } from "./rule-set.js";
import type { RuleInput } from "./written/rule-file.js";

/** Faults after which part of the rules is unread, so that whatever else we said might be their echo. */
const UNREAD = new Set(["invalid-json", "file-not-found", "not-text", "too-deep", "unknown-version"]);

/**
 * Loads a rule file, a folder of them, or a rule file's contents, on top of the built-in rules. A list gives several
 * layers, lowest first. Throws an `InputError` that has every fault of the files.
 */
export async function loadRules(
  rules: RuleInput | readonly RuleInput[] = [],
  extensions: Extensions = {},
): Promise<RuleSet> {
  const problems: Problem[] = [];
  const inputs = [rules].flat().map((input: RuleInput) => (input instanceof URL ? fileURLToPath(input) : input));
  const layers = readLayers(inputs, problems);
  if (problems.some(({ code }) => UNREAD.has(code))) throw new InputError(...inFileOrder(problems));
  return buildRuleSet([builtInLayer(), ...layers], extensions, problems);
}

/** Tells a caller who forgot `await`, or gave a path, what is wanted. */
export function assertRuleSet(rules: RuleSet): void {
  if (!rules?.programs) throw new TypeError("`rules` is not a rule set: pass what `await loadRules(…)` gives");
}
