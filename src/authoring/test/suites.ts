import { buildRuleSet } from "../../rules/build.js";
import type { Layer, LoadedFile } from "../../rules/file/layers.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { builtInNames, builtInSource, NO_SOURCE } from "../../rules/sources/source.js";
import { lazy } from "../../values/lazy.js";
import { InputError } from "../../values/problem.js";
import type { TestCase } from "./cases.js";

/** A rule file, the layers that it is part of, and the rules that its tests run against. */
export interface Suite {
  readonly file: LoadedFile;
  readonly layers: readonly Layer[];
  readonly rules: () => RuleSet;
}

/** Every file that may have tests: the built-in ones, those of sources, and the user's, in that order. */
export function suitesOf(rules: RuleSet, builtIn: boolean): Suite[] {
  const { layers, extensions } = rules.sources.rulesFor(NO_SOURCE);
  const [bottom = []] = layers;
  const suitesIn = (all: readonly Layer[], whole: () => RuleSet): Suite[] =>
    all.flatMap((files, layer) => {
      const beneath = lazy(() => rulesUpTo(all, layer, extensions) ?? whole());
      return files.map((file) => ({ file, layers: all, rules: beneath }));
    });
  const bare = lazy(() => buildRuleSet([bottom], extensions, []));
  const ofBuiltInSystems = (builtIn ? builtInNames() : []).flatMap((name) =>
    suitesIn(builtInSource(name)?.layers ?? [], () => bare().sources.rulesFor(name)),
  );
  const ofOwnSystems = ownSources(rules).flatMap(({ name, layers: its }) =>
    suitesIn([bottom, ...its, []], () => rules.sources.rulesFor(name)).slice(bottom.length),
  );
  const own = suitesIn(layers, () => rules);
  return [
    ...(builtIn ? own.slice(0, bottom.length) : []),
    ...ofBuiltInSystems,
    ...ofOwnSystems,
    ...own.slice(bottom.length),
  ];
}

/** The source files of the user's own that the rules name. */
export function ownSources({ layers, sources }: RuleSet) {
  const names = layers.flat().some(({ sections }) => sections.source !== undefined);
  return names
    ? sources.candidates().filter((source) => source.layers.flat().some(({ document }) => !document.builtIn))
    : [];
}

/**
 * The rules of a layer and those beneath it, so that overriding a file breaks none of its tests. If the layer needs
 * a later one's fields or conditions, later layers are added until it loads. Undefined means that it needs them all.
 */
function rulesUpTo(layers: readonly Layer[], layer: number, extensions: RuleSet["extensions"]): RuleSet | undefined {
  for (let end = layer + 1; end < layers.length; end++) {
    try {
      return buildRuleSet(layers.slice(0, end), extensions, []);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
    }
  }
  return undefined;
}

/** The rules for the order system that a test names, or else that its order is recognised to be from. */
export function rulesForSource(rules: RuleSet, { source, order, siteOf }: TestCase): RuleSet {
  const { sources } = rules;
  const recognised = rules === sources.loaded && sources.recognises ? sources.ofRecord(order) : undefined;
  try {
    return (source ?? recognised) === undefined ? rules : sources.rulesFor(source ?? recognised);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const site = siteOf("source");
    for (const problem of thrown.problems) {
      if (problem.location) site.problems.push(problem);
      else site.report(problem.code, `has a bad \`source\`: ${problem.message}`, problem.help);
    }
    return rules;
  }
}
