import type { FactKind } from "../../orders/facts.js";
import { isRecord } from "../../values/is-record.js";
import { parseNumber } from "../../values/number.js";
import { Fault, quote } from "../../values/problem.js";
import { nearest, suggest } from "../../values/suggest.js";
import { type Comparison, isNumeric } from "../comparable.js";
import type { Constant } from "../constants/constant.js";
import { readingOf } from "../constants/readings.js";
import type { Fact, FactRef } from "../fact.js";
import { unknownKey, wrongType } from "../file/shape.js";
import type { Site } from "../file/site.js";
import { byWords, DECORATORS, decorated, OPERATORS, type Operator } from "../operators.js";
import type { Condition, Operand, Test } from "../rule.js";
import type { Context } from "./context.js";
import { parseRef, REF_KEYS } from "./fact-ref.js";
import { misfit, type Side } from "./operator-fit.js";
import { withReading } from "./read-test.js";

const SYMBOLS: Readonly<Record<string, string>> = {
  "=": "equal",
  "==": "equal",
  "!=": "notEqual",
  "<": "lessThan",
  "<=": "lessThanInclusive",
  ">": "greaterThan",
  ">=": "greaterThanInclusive",
};

/** `{ fact, operator, value }`, with its constant in the form in which it is compared. `ref` is its `fact`, if sound. */
export function parseTest(
  ref: FactRef | undefined,
  node: Record<string, unknown>,
  site: Site,
  context: Context,
): Condition | undefined {
  const found = parseOperator(node.operator, site.at("operator"), context);
  const valueSite = site.at("value");
  const againstFact = isRecord(node.value) && "fact" in node.value ? node.value : undefined;
  for (const key of Object.keys(againstFact ?? {})) if (!REF_KEYS.includes(key)) unknownKey(valueSite, key, REF_KEYS);
  const other = againstFact && parseRef(againstFact, valueSite, context, "tests");
  if (!ref || !found || (againstFact && !other)) return undefined;

  const { name, operator, decorators } = found;
  const { takes } = operator;
  const written = node.value === undefined && takes === "flag" ? true : node.value;
  if (written === undefined && takes !== "anything") return wrongType(valueSite, written, ["what to compare with"]);
  if (takes === "flag" && typeof written !== "boolean") return wrongType(valueSite, written, ["boolean"]);
  const kind = comparisonOf(ref, other, written, operator);
  if (kind instanceof Fault) return valueSite.report("wrong-type", kind.message, kind.help);
  const unfit = misfit(name, operator, decorators, kind, [
    sideOf(ref),
    other ? sideOf(other) : { name: quote(written), depth: depthOf(written) },
  ]);
  if (unfit) return site.at("operator").report("wrong-operator", unfit.message, unfit.help);

  const compare = decorated(operator.compare, decorators);
  const isStatus = ref.fact.status !== undefined && (takes === "values" || takes === "list");
  const operand = (side: FactRef): Operand => ({ ref: side, as: kind, key: `${side.key} as ${kind}` });
  const test: Test = {
    kind: "test",
    left: operand(ref),
    operator: name,
    decorators,
    byWords: isStatus,
    compare: isStatus ? (left, right) => byWords(left, right, compare) : compare,
    right: other && operand(other),
    written,
    usesApplication: takes === "anything" || Boolean(ref.fact.ask ?? other?.fact.ask),
    site,
  };
  if (other) return test;
  if (kind === "presence" || kind === "any") return { ...test, constant: written };
  const use = useOf(operator, decorators, ref.fact, written);
  const constants = { fact: ref.fact, kind, operator: name, isSwapped: decorators.includes("swap"), use };
  const reading = readingOf(ref.fact, context.vocabulary, context.givenOptions);
  return withReading(test, constants, reading ?? {}, context);
}

function useOf(
  { takes }: Operator,
  decorators: readonly string[],
  { list, values }: Fact,
  written: unknown,
): Constant["use"] | undefined {
  if (takes === "values" || takes === "list") return "whole";
  if (takes === "ordered") return takes;
  const isSwapped = decorators.includes("swap");
  const ofEntries = decorators.some((decorator) => decorator.endsWith("Fact"));
  if (takes === "container" && !ofEntries && (isSwapped ? Array.isArray(written) || values : list)) return "whole";
  return isSwapped ? undefined : "part";
}

function parseOperator(written: unknown, site: Site, { operators }: Context) {
  if (typeof written !== "string") return wrongType(site, written, ["string"]);
  const decorators = written.split(":");
  const name = decorators.pop() as string;
  const unknown = decorators.find((decorator) => !Object.hasOwn(DECORATORS, decorator));
  if (unknown !== undefined) {
    return site.report(
      "unknown-operator",
      `uses \`${unknown}:\`, which is not a decorator`,
      suggest(unknown, Object.keys(DECORATORS)),
    );
  }
  if (Object.hasOwn(OPERATORS, name)) return { name, decorators, operator: OPERATORS[name] as Operator };
  const compare = Object.hasOwn(operators, name) ? operators[name] : undefined;
  if (compare) return { name, decorators, operator: { compare, about: "", takes: "anything" } satisfies Operator };
  const known = [...Object.keys(OPERATORS), ...Object.keys(operators)];
  const meant = Object.hasOwn(SYMBOLS, name) ? SYMBOLS[name] : nearest(name, known);
  const help = meant ? `did you mean \`${meant}\`?` : `use one of ${known.join(", ")}`;
  return site.report("unknown-operator", `uses \`${name}\`, which is not an operator`, help);
}

/** Operators follow the fact's type. A fact with none, such as a path into the record, takes that of the other side. */
function comparisonOf(
  { fact }: FactRef,
  other: FactRef | undefined,
  written: unknown,
  { takes }: Operator,
): Comparison | Fault {
  if (takes === "anything") return "any";
  if (takes === "flag") return "presence";
  const family = (kind: FactKind) => (isNumeric(kind) ? "number" : kind);
  const otherKind = other?.fact.kind ?? "any";
  if (fact.kind !== "any" && otherKind !== "any" && family(fact.kind) !== family(otherKind)) {
    const message = `compares \`${fact.name}\`, of type ${fact.kind}, with \`${other?.fact.name}\`, of type ${otherKind}`;
    return new Fault(message, "give both the same `type` under `fields`");
  }
  const sample = other ? undefined : [written].flat(2)[0];
  if (fact.kind === "text" && takes === "ordered" && typeof sample === "number") {
    const help = /^(to\.postalCode|\w+\.ToPostalCode)$/.test(fact.name)
      ? `write a ZIP code in quotes, with all five digits: "${String(sample).padStart(5, "0")}"`
      : `give it "type": "number" under \`fields\`; or, to compare it letter by letter, write "${sample}" in quotes`;
    return new Fault(`compares \`${fact.name}\`, which is text, with the number ${sample}`, help);
  }
  if (fact.kind !== "any") return fact.kind;
  if (otherKind !== "any") return otherKind;
  if (takes === "ordered") return other || !(parseNumber(sample) instanceof Fault) ? "number" : "text";
  if (takes === "text" || takes === "container") return "text";
  const constants = other ? [] : [written].flat(2);
  const all = (type: string) => constants.length > 0 && constants.every((constant) => typeof constant === type);
  return all("number") ? "number" : all("boolean") ? "boolean" : "text";
}

function sideOf({ fact }: FactRef): Side {
  return { name: `\`${fact.name}\``, depth: fact.kind === "any" ? undefined : Number(fact.list === true) };
}

function depthOf(value: unknown): number {
  return Array.isArray(value) ? 1 + depthOf(value[0]) : 0;
}
