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

/** @internal The same object for the same rule, since finding its line means searching the file's tree. */
export const ruleRef = oncePer(
  ({ name, site }: Rule): RuleRef => ({ name, location: site.location, builtIn: site.document.builtIn }),
);

/** @internal The same for one written rule in every rule set that has its file. */
export function ruleKey({ site }: Rule): string {
  return `${site.document.file}\n${site.path.join("/")}`;
}
