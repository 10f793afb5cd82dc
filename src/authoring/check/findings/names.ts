import type { Rule } from "../../../rules/rule.js";
import { warning } from "../../../values/problem.js";
import { type Analysis, isUserWritten, nodesOf } from "../analysis.js";
import type { Finding } from "../finding.js";
import { locationOf, mentionRule } from "./wording.js";

export function duplicateNames({ rules }: Analysis): Finding[] {
  const firsts = new Map<string, Rule>();
  const inOrder = rules.rules.filter(({ enabled }) => enabled).sort((a, b) => a.layer - b.layer);
  return inOrder.flatMap((rule) => {
    const { name } = rule;
    const first = firsts.get(name);
    if (!first) firsts.set(name, rule);
    if (!first || !isUserWritten(rule)) return [];
    const help =
      first.layer < rule.layer
        ? `both apply; to replace the other, add "disable": [${JSON.stringify(name)}], or else rename this one`
        : "rename one, so that messages, tests and `disable` can tell them apart";
    const message = `rule "${name}" has the same name as ${mentionRule(first, rule)}`;
    return { ...warning("check/duplicate-name", message, { help, location: locationOf(rule) }), rules: [name] };
  });
}

/** A rule that is switched off still counts as a use, since the file would not load without the condition. */
export function unusedConditions({ rules }: Analysis): Finding[] {
  const nodes = nodesOf(rules.rules.map(({ condition }) => condition));
  const used = new Set(nodes.flatMap((node) => (node.kind === "named" ? node.name : [])));
  return [...rules.conditions.values()]
    .filter((entry) => isUserWritten(entry) && !used.has(entry.name))
    .map(({ name, site }) => ({
      ...warning("check/unused-condition", `no rule uses the condition "${name}"`, {
        help: `use it as { "condition": ${JSON.stringify(name)} }, or remove it`,
        location: site.document.locate(site.path, "key"),
      }),
      rules: [],
    }));
}
