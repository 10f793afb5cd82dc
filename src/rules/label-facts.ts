import { countLines } from "../dazzle/customs.js";
import type { Label } from "../dazzle/label.js";
import type { Option, ValueType } from "../dazzle/table/row.js";
import { valueHelp } from "../dazzle/value-help.js";
import type { Vocabulary } from "../dazzle/vocabulary.js";
import type { FactKind } from "../orders/facts.js";
import { parseNumber } from "../values/number.js";
import { Fault } from "../values/problem.js";
import type { Fact } from "./fact.js";

export const LABEL = "label.";

const UNIT_KINDS = { oz: "weight", in: "length", USD: "money" } as const;

function kindOf(type: ValueType): FactKind {
  if (type.kind === "number") return type.unit ? UNIT_KINDS[type.unit] : "number";
  return type.kind === "flag" ? "boolean" : "text";
}

/** An option that no rule gave has its neutral value; but a blank, and a size or value that nobody gave, is missing. */
function reader({ name, type, neutral }: Option): (label: Label | undefined) => unknown {
  const unset = type.kind === "number" && type.unit ? undefined : neutral;
  return (label) => {
    const value = label?.get(name) ?? unset;
    if (!value) return undefined;
    if (type.kind === "flag") return value === type.on;
    return type.kind === "number" ? parseNumber(value, ".") : value;
  };
}

/** `label.<Option>`. A numbered tag without its number, such as `label.CustomsValue`, is the list of its lines. */
export function labelFact(name: string, vocabulary: Vocabulary): Fact | Fault {
  const optionName = name.slice(LABEL.length);
  const row = vocabulary.row(optionName);
  if (row?.customsLine || row?.type.kind === "lines") {
    return linesFact(name, optionName, vocabulary.get(`${optionName}1`), vocabulary);
  }
  const option = vocabulary.find(optionName);
  if (option instanceof Fault) return new Fault("is not a fact", option.help?.replace(/mean `/, `mean \`${LABEL}`));
  const read = reader(option);
  const fact: Fact = {
    name,
    from: "label",
    kind: kindOf(option.type),
    about: option.about,
    read: (scope) => read(scope.label),
  };
  if (option.type.kind !== "choice") return fact;
  const { values } = option.type;
  const canonical = (text: string) => {
    const [value, choice] =
      Object.entries(values).find(([known]) => known.toLowerCase() === text.trim().toLowerCase()) ?? [];
    if (value === undefined)
      return new Fault(`is not a value of ${optionName}`, valueHelp(optionName, values, text, vocabulary));
    return (choice?.retired && vocabulary.reaches(choice.retired.version) && choice.retired.replacement) || value;
  };
  return { ...fact, canonical, values: () => Object.keys(values) };
}

function linesFact(name: string, tag: string, first: Option, vocabulary: Vocabulary): Fact {
  const readers: ReturnType<typeof reader>[] = [];
  const read: Fact["read"] = ({ label }) => {
    const count = !label ? 0 : first.customsLine ? countLines(label) : (first.numbered ?? 0);
    if (count === 0) return undefined;
    const values = [];
    for (let index = 0; index < count; index++) {
      readers[index] ??= reader(vocabulary.get(tag + (index + 1)));
      const value = readers[index]?.(label);
      if (value !== undefined || first.customsLine) values.push(value);
    }
    return values;
  };
  return { name, from: "label", kind: kindOf(first.type), list: true, about: first.about, read, restsOn: [`${name}1`] };
}

/** The names to offer. Of a numbered tag, only the first. */
export function labelFactNames(vocabulary: Vocabulary): string[] {
  return vocabulary.rows().flatMap(([name, row]) => {
    if (!row.numbered) return [LABEL + name];
    return row.customsLine || row.type.kind === "lines" ? [LABEL + name, `${LABEL}${name}1`] : [`${LABEL}${name}1`];
  });
}
