import type { Rule } from "../rules/rule.js";
import { oncePer } from "../values/lazy.js";
import type { Location } from "../values/problem.js";

/** A rule as results name it. */
export interface RuleRef {
  readonly name: string;
  readonly location: Location;
  /** It ships with the package. */
  readonly builtIn: boolean;
}

/** @internal Always the same object for one rule, so that callers can compare them with `===`. */
export const ruleRef = oncePer(
  ({ name, site }: Rule): RuleRef => ({ name, location: site.location, builtIn: site.document.builtIn }),
);

/** @internal Identifies a rule by where it is written, so it is equal in every rule set that has its file. */
export function ruleKey({ site }: Rule): string {
  return `${site.document.file}\n${site.path.join("/")}`;
}
