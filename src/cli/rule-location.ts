import { relative } from "node:path";
import type { RuleRef } from "../authoring/rule-ref.js";
import { packagePath } from "../values/package-root.js";
import { formatLocation } from "../values/problem.js";

/** `shop.json:14`, and for a built-in rule `built-in label.json:9`. */
export function ruleLocation({ location: { file, line }, builtIn }: RuleRef): string {
  return formatLocation({ file: builtIn ? `built-in ${relative(packagePath("rules"), file)}` : file, line });
}

export function ruleWithLocation(rule: RuleRef): string {
  return `"${rule.name}" (${ruleLocation(rule)})`;
}
