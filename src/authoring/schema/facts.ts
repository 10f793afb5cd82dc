import { originName } from "../../orders/address/countries.js";
import { STATE_CODES } from "../../orders/address/states.js";
import type { Fact } from "../../rules/fact.js";
import { LABEL } from "../../rules/label-facts.js";
import { OPERATORS } from "../../rules/operators.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { builtInNames } from "../../rules/sources/source.js";
import { Fault } from "../../values/problem.js";
import { explained, listOf, onlyIf, ref, type Schema, type Schemas } from "./parts.js";

/** The facts of every rule set, and then those of the built-in order systems. */
export function knownFacts(rules: RuleSet): Fact[] {
  const facts = new Map<string, Fact>();
  for (const source of [undefined, ...builtInNames()]) {
    const { catalog } = rules.sources.rulesFor(source);
    for (const name of catalog.names("statuses")) {
      const fact = catalog.find(name, "statuses");
      if (fact instanceof Fault || facts.has(name)) continue;
      facts.set(
        name,
        source
          ? { ...fact, about: fact.about.startsWith("Declared") ? `From ${source}` : `From ${source}: ${fact.about}` }
          : fact,
      );
    }
  }
  return [...facts.values()];
}

export function describeFact({ about, kind, list }: Fact): string {
  return kind === "any" ? about : `${about} (${list ? "list of " : ""}${kind})`;
}

export function factDefinitions(facts: readonly Fact[]): Schemas {
  const known = explained(facts.map((fact) => [fact.name, describeFact(fact)]));
  const countries = new Set(facts.filter(isCountry).flatMap(({ values }) => values?.() ?? []));
  return {
    fact: { type: "string", anyOf: [...known, { minLength: 1 }] },
    country: { anyOf: [{ enum: [...countries], enumDescriptions: [...countries].map(originName) }, {}] },
  };
}

const isCountry = ({ values }: Fact) => values?.().includes("GB") === true;

/** The values that an editor suggests for `value`, by the fact that is tested. */
export function valuesByFact(facts: readonly Fact[]): Schema[] {
  const groups = new Map<string, string[]>();
  for (const fact of facts) {
    const suggested = suggestionsFor(fact);
    if (suggested) groups.set(JSON.stringify(suggested), [...(groups.get(JSON.stringify(suggested)) ?? []), fact.name]);
  }
  const suggestions = [...groups].map(([json, names]) => {
    const one: Schema = JSON.parse(json);
    return onlyIf("fact", { enum: names }, { properties: { value: { anyOf: [one, listOf(one), {}] } } });
  });
  return [...suggestions, ...facts.filter(({ values, canonical }) => values && !canonical).map(closedSet)];
}

function suggestionsFor(fact: Fact): Schema | undefined {
  const { name, kind, values } = fact;
  if (kind === "boolean") return { type: "boolean" };
  if (isCountry(fact)) return ref("country");
  if (values) return name.startsWith(LABEL) ? ref(`values.${name.slice(LABEL.length)}`) : { enum: values() };
  if (name === "run.source") return { enum: builtInNames() };
  return /^(to|parcel)\.(state|zipState)$/.test(name) ? { enum: STATE_CODES } : undefined;
}

/** No rule file can add to these values, so any other is a mistake. Capitals do not matter. */
function closedSet({ name, values = () => [] }: Fact): Schema {
  const anyCase = (value: string) =>
    value.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
  const one = {
    pattern: `^\\s*(${values().map(anyCase).join("|")})\\s*$`,
    patternErrorMessage: `Use one of ${values().join(", ")}`,
  };
  const whole = Object.keys(OPERATORS).filter((operator) => /^(values|list)$/.test(OPERATORS[operator]?.takes ?? ""));
  const checked = onlyIf("operator", { enum: whole }, { properties: { value: { ...one, items: one } } });
  return onlyIf("fact", { const: name }, checked);
}
