import { existsSync } from "node:fs";
import { buildRuleSet } from "../../rules/build.js";
import { fileDocument } from "../../rules/file/document.js";
import { ruleFile } from "../../rules/file/layers.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { packagePath } from "../../values/package-root.js";
import { InputError } from "../../values/problem.js";
import type { Case } from "./cases.js";

/**
 * The rules that judge the tests of one layer: that layer and those beneath it, so that overriding a file breaks none
 * of its tests. A layer that leans on a later one's fields or conditions gets as few more as make it load.
 */
export function rulesUpTo(rules: RuleSet, layer: number): RuleSet {
  for (let end = layer + 1; end < rules.layers.length; end++) {
    try {
      return buildRuleSet(rules.layers.slice(0, end), rules.extensions, []);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
    }
  }
  return rules;
}

/** The rules as they are for the order system that a test names. */
export function rulesForSource(rules: RuleSet, { source, siteOf }: Case): RuleSet {
  if (source === undefined) return rules;
  const file = packagePath(`rules/sources/${source}.json`);
  if (!/^[\w-]+$/.test(source) || !existsSync(file)) {
    siteOf("source").report("unknown-source", `names "${source}", which is no order system`, "check the spelling");
    return rules;
  }
  const [builtIn = [], ...own] = rules.layers;
  return buildRuleSet([builtIn, [ruleFile(fileDocument(file, true), [])], ...own], rules.extensions, []);
}
