import { nearest } from "../../values/suggest.js";
import { matchesWildcard } from "../../values/wildcard.js";
import type { Section } from "./section.js";

/** A rule as `disable` sees it. */
export interface Named {
  readonly name: string;
  readonly layer: number;
}

/** Tells whether a higher layer switches a rule off. A name that switches nothing off is an error. */
export function readDisable(layers: Section<string[]>[][], rules: readonly Named[]): (rule: Named) => boolean {
  const entries = layers.flatMap((sections, layer) =>
    sections.flatMap(({ value, site }) => value.map((pattern, index) => ({ pattern, layer, site: site.at(index) }))),
  );
  const hits = ({ pattern, layer }: { pattern: string; layer: number }, rule: Named) =>
    rule.layer < layer && (rule.name === pattern || matchesWildcard(rule.name, pattern));
  for (const entry of entries) {
    if (rules.some((rule) => hits(entry, rule))) continue;
    const meant = nearest(
      entry.pattern,
      rules.filter(({ layer }) => layer < entry.layer).map(({ name }) => name),
    );
    const help = rules.some(({ name }) => name === entry.pattern)
      ? 'for a rule of this layer, write "enabled": false in the rule'
      : meant
        ? `did you mean \`${meant}\`?`
        : "the built-in rules are in the package's rules folder";
    entry.site.report("unknown-rule", `disables "${entry.pattern}", which is no rule of a lower layer`, help);
  }
  return (rule) => entries.some((entry) => hits(entry, rule));
}
