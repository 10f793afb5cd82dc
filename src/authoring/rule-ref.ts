import type { Rule } from "../rules/rule.js";
import type { Location } from "../values/problem.js";

/** A rule as results name it. */
export interface RuleRef {
  readonly name: string;
  readonly location: Location;
  /** It ships with the package. */
  readonly builtIn: boolean;
}

const known = new WeakMap<Rule, RuleRef>();

/** @internal The same object for the same rule, since finding a line means reading the file up to it. */
export function ruleRef(rule: Rule): RuleRef {
  let ref = known.get(rule);
  if (!ref) {
    ref = { name: rule.name, location: rule.site.location, builtIn: rule.site.document.builtIn };
    known.set(rule, ref);
  }
  return ref;
}

/** @internal The same for one written rule in every rule set that has its file. */
export function ruleKey({ site }: Rule): string {
  return `${site.document.file}\n${site.path.join("/")}`;
}
