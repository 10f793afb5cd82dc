import type { FactKind } from "../../orders/facts.js";
import { Fault, quote } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";
import { comparable } from "../comparable.js";
import type { Constant } from "../constants/constant.js";
import type { Fact } from "../fact.js";
import type { Site } from "../file/site.js";
import { OPERATORS, type Operator } from "../operators.js";

/** What a test does with its constants. With no `use`, as where the fact is the pattern, they stay as written. */
export interface ConstantsOf {
  readonly fact: Fact;
  readonly kind: FactKind;
  readonly operator: string;
  readonly isSwapped: boolean;
  readonly use: Constant["use"] | undefined;
}

type ReadOne = (constant: Constant) => string | Fault | undefined;

/** A test's `value` in the form in which it is compared. `read` has the first say on each entry. */
export function parseConstant(written: unknown, test: ConstantsOf, site: Site, read?: ReadOne): unknown {
  if (Array.isArray(written)) return written.map((entry, index) => parseConstant(entry, test, site.at(index), read));
  const constant = site.document.builtIn ? undefined : constantFrom(written, test);
  const named = constant && (read?.(constant) ?? amongValues(constant, test.fact));
  const value = named instanceof Fault ? named : comparable(named ?? written, test.kind);
  const compares = `compares \`${test.fact.name}\` with ${quote(written)}`;
  if (value instanceof Fault) return site.report("bad-value", `${compares}, which ${value.message}`, value.help);
  return (
    value ??
    site.report(
      "bad-value",
      `${compares}, but an empty fact counts as missing`,
      'use "operator": "exists" with true or false',
    )
  );
}

function constantFrom(written: unknown, { operator, isSwapped, use }: ConstantsOf): Constant | undefined {
  const text = typeof written === "object" ? "" : String(written).trim();
  if (!use || text === "") return undefined;
  const { compare } = OPERATORS[operator === "doesNotContain" ? "contains" : operator] as Operator;
  const isIn = (value: string, part = text) => compare(value.toLowerCase(), part.toLowerCase());
  const isEnd = (operator === "lessThanInclusive" || operator === "greaterThan") !== isSwapped;
  return { text, use, isEnd, isNumber: typeof written === "number", isIn };
}

/** Where a fact has only certain values, a constant has to be one of them, or a part of one. */
function amongValues({ text, use, isIn }: Constant, fact: Fact): string | Fault | undefined {
  const { name, canonical, values, list } = fact;
  if (use === "whole" && canonical) return canonical(text);
  const known = values?.();
  if (!known || use === "ordered" || (use === "part" && list)) return undefined;
  if (known.some((value) => (use === "part" ? isIn(value) : value.toLowerCase() === text.toLowerCase())))
    return undefined;
  if (use === "whole") return new Fault(`is not a value of \`${name}\``, suggest(text, known));
  const meant = canonical?.(text.replace(/[*?]/g, ""));
  const help = meant instanceof Fault ? meant.help : meant ? `did you mean \`${meant}\`?` : suggest(text, known);
  return new Fault(`fits no value of \`${name}\``, help);
}
