import type { Context } from "../../rules/parse/context.js";
import { parseOptionParam } from "../../rules/parse/option-param.js";
import { ALWAYS, type Rule } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { Program } from "../../rules/run/program.js";
import type { TestCase } from "./cases.js";

/** The rule set with a test's own `options` on top. Nothing beats them, and nothing adds to them. */
export function withGivenOptions(rules: RuleSet, test: TestCase): RuleSet {
  const given = test.options ?? {};
  if (Object.keys(given).length === 0) return rules;
  const { catalog, vocabulary, conditions } = rules;
  const { operators = {} } = rules.extensions;
  const context: Context = { stage: "rules", catalog, vocabulary, operators, written: conditions, parsed: new Map() };
  const givenRule: Rule = {
    name: "the test's options",
    stage: "rules",
    type: "set",
    condition: ALWAYS,
    params: Object.entries(given).flatMap(
      ([name, node]) => parseOptionParam(name, node, "set", test.siteOf("options", name), context) ?? [],
    ),
    layer: Number.MAX_SAFE_INTEGER,
    priority: 1,
    enabled: true,
    site: test.site,
  };
  const others = rules.programs.rules.rules.map((rule) =>
    rule.type === "add" ? { ...rule, params: rule.params.filter(({ name }) => !Object.hasOwn(given, name)) } : rule,
  );
  return { ...rules, programs: { ...rules.programs, rules: new Program([givenRule, ...others], catalog, operators) } };
}
