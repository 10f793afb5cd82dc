import type { Site } from "../../../rules/file/site.js";
import type { Condition, Rule } from "../../../rules/rule.js";
import { oncePer } from "../../../values/lazy.js";
import { formatLocation, type Location, quote } from "../../../values/problem.js";

const MAX_LISTED = 4;

/** Remembered, since finding a line means searching the file's tree, and one rule may be in thousands of findings. */
export const locationOf = oncePer(({ site }: { readonly site: Site }): Location => site.location);

/** How a finding about `subject` refers to another rule. */
export function mentionRule(rule: Rule, subject: Rule): string {
  if (rule.site.document.builtIn) return `the built-in rule "${rule.name}"`;
  const location = locationOf(rule);
  const inSameFile = rule.site.document === subject.site.document && location.line !== undefined;
  return `rule "${rule.name}" (${inSameFile ? `line ${location.line}` : formatLocation(location)})`;
}

export function listInWords(words: readonly string[]): string {
  const more = words.length - MAX_LISTED;
  const shown = more > 1 ? [...words.slice(0, MAX_LISTED), `${more} more`] : words;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function describeCondition(condition: Condition): string {
  if (condition.kind === "named") return `the condition "${condition.name}"`;
  if (condition.kind === "not") return `not ${describeCondition(condition.condition)}`;
  if (condition.kind !== "test") {
    if (condition.standsFor) return describeCondition(condition.standsFor);
    const parts = condition.of.slice(0, MAX_LISTED).map(describeCondition);
    if (condition.of.length > MAX_LISTED) parts.push("…");
    return parts.length === 1 ? parts.join("") : `(${parts.join(condition.kind === "all" ? " and " : " or ")})`;
  }
  const { left, right, decorators, operator, written } = condition;
  return `\`${left.ref.key} ${[...decorators, operator].join(":")} ${right?.ref.key ?? quote(written)}\``;
}
