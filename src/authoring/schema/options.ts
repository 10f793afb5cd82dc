import { OPTION_TABLE } from "../../dazzle/table/index.js";
import type { Choice, OptionRow, ValueType } from "../../dazzle/table/row.js";
import { OPTION_NAME } from "../../dazzle/vocabulary.js";
import { about, explained, listOf, ref, type Schema, type Schemas } from "./parts.js";

const NUMBERS_SUGGESTED = 6;
const ROWS = Object.entries<OptionRow>(OPTION_TABLE);

/** The choices of each option that has some. Others pass too, since a rule file can declare them. */
export function choiceDefinitions(): Schemas {
  const choices = ROWS.flatMap(([name, { type }]) => (type.kind === "choice" ? [[name, type.values] as const] : []));
  return Object.fromEntries(
    choices.map(([name, values]) => {
      const entries = Object.entries(values);
      const dated = entries.filter(([, choice]) => choice.since ?? choice.retired);
      const plain = entries.filter((entry) => !dated.includes(entry)).map(([value]) => value);
      const suggested = explained(dated.map(([value, choice]) => [value, history(choice).join(". ")]));
      return [`values.${name}`, { anyOf: [{ enum: plain }, ...suggested, ref("value")] }];
    }),
  );
}

/** The `params` of an event that gives options. */
export function optionsSchema(): Schema {
  const [properties, patternProperties]: [Schemas, Schemas] = [{}, {}];
  for (const [name, row] of ROWS) {
    const { type, numbered } = row;
    const description = [row.about, ...limits(type), ...history(row)].join(". ");
    if (!numbered || type.kind === "lines") properties[name] = about(description, valuesOf(name, type));
    if (!numbered) continue;
    const one = about(description, type.kind === "lines" ? ref("value") : valuesOf(name, type));
    const suggested = Math.min(numbered, row.customsLine ? 1 : NUMBERS_SUGGESTED);
    for (let number = 1; number <= suggested; number++) properties[name + number] = one;
    if (suggested < numbered) patternProperties[`^${name}[1-9]\\d*$`] = one;
  }
  const propertyNames = { pattern: OPTION_NAME.source };
  return { type: "object", properties, patternProperties, propertyNames, additionalProperties: ref("value") };
}

function valuesOf(name: string, type: ValueType): Schema {
  if (type.kind === "choice") return ref(`values.${name}`);
  if (type.kind === "flag") return ref("flag");
  return type.kind === "lines" ? { anyOf: [listOf(ref("value")), ref("value")] } : ref("value");
}

function limits(type: ValueType): string[] {
  if (type.kind === "number") return [`From ${type.min} to ${type.max}${type.unit ? ` ${type.unit}` : ""}`];
  if (type.kind === "lines") return [`Up to ${type.count} lines of ${type.limit} characters`];
  return "limit" in type ? [`Up to ${type.limit} ${type.kind === "digits" ? "digits" : "characters"}`] : [];
}

function history({ since, retired }: Choice | OptionRow): string[] {
  const instead = typeof retired?.replacement === "string" ? retired.replacement : retired?.instead;
  const gone = retired && `Retired in DAZzle ${retired.version}${instead ? `: use ${instead}` : ""}`;
  return [since && `Since DAZzle ${since}`, gone].filter((words) => typeof words === "string");
}
