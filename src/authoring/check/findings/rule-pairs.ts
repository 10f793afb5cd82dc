import type { Rule } from "../../../rules/rule.js";
import type { Finding } from "../finding.js";

/** A set of pairs of rules, in either order. It starts with the pairs of some findings. */
export class RulePairs {
  readonly #indexes: ReadonlyMap<Rule, number>;
  readonly #keys = new Set<number>();

  constructor(rules: readonly Rule[], findings: readonly Finding[]) {
    this.#indexes = new Map(rules.map((rule, index) => [rule, index]));
    const byName = new Map(rules.map((rule) => [rule.name, rule]));
    for (const names of findings.flatMap(({ pairs = [] }) => pairs)) {
      const [a, b] = names.map((name) => byName.get(name));
      if (a && b) this.addIfNew(a, b);
    }
  }

  has(a: Rule, b: Rule): boolean {
    return this.#keys.has(this.#key(a, b));
  }

  addIfNew(a: Rule, b: Rule): boolean {
    const isNew = !this.has(a, b);
    this.#keys.add(this.#key(a, b));
    return isNew;
  }

  #key(a: Rule, b: Rule): number {
    const [one, other] = [this.#indexes.get(a) as number, this.#indexes.get(b) as number];
    return Math.min(one, other) * this.#indexes.size + Math.max(one, other);
  }
}
