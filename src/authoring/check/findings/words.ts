import type { Site } from "../../../rules/file/site.js";
import type { Condition, Rule } from "../../../rules/rule.js";
import { oncePer } from "../../../values/lazy.js";
import { formatLocation, type Location, quote } from "../../../values/problem.js";

const NAMED_AT_MOST = 4;
const locationOf = oncePer((site: Site) => site.location);

/** Finding a line means searching the file's tree, and one rule may be in thousands of findings. */
export function placeOf({ site }: { readonly site: Site }): Location {
  return locationOf(site);
}

/** Another rule, as a finding about `subject` names it. */
export function mention(rule: Rule, subject: Rule): string {
  if (rule.site.document.builtIn) return `the built-in rule "${rule.name}"`;
  const place = placeOf(rule);
  const isNear = rule.site.document === subject.site.document && place.line !== undefined;
  return `rule "${rule.name}" (${isNear ? `line ${place.line}` : formatLocation(place)})`;
}

export function listed(words: readonly string[]): string {
  const more = words.length - NAMED_AT_MOST;
  const shown = more > 1 ? [...words.slice(0, NAMED_AT_MOST), `${more} more`] : words;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function spelled(condition: Condition): string {
  if (condition.kind === "named") return `the condition "${condition.name}"`;
  if (condition.kind === "not") return `not ${spelled(condition.condition)}`;
  if (condition.kind !== "test") {
    const parts = condition.of.slice(0, NAMED_AT_MOST).map(spelled);
    if (condition.of.length > NAMED_AT_MOST) parts.push("…");
    return parts.length === 1 ? parts.join("") : `(${parts.join(condition.kind === "all" ? " and " : " or ")})`;
  }
  const { left, right, decorators, operator, written } = condition;
  return `\`${left.ref.key} ${[...decorators, operator].join(":")} ${right?.ref.key ?? quote(written)}\``;
}
