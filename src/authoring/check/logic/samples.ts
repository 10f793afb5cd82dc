import type { Decimal } from "decimal.js";
import type { Scalar } from "../../../orders/facts.js";
import { isNumeric } from "../../../rules/comparable.js";
import { OPERATORS } from "../../../rules/operators.js";
import type { Operand, Test } from "../../../rules/rule.js";
import { Exact, isDecimal, ZERO } from "../../../values/number.js";
import { type Domain, domainOf } from "./domains.js";

/**
 * One value that stands for all those that the rules' tests treat alike. If the only test is `weight > 16`, then
 * 8, 16 and 17 ounces stand for every weight.
 */
export interface Sample {
  /** In comparable form; `undefined` is "missing". */
  readonly value: Scalar | undefined;
  /** As an example writes it. */
  readonly raw: Scalar | undefined;
  /** Whether an example may use it. */
  readonly usable: boolean;
}

/** Sorts before any letter, so that a text followed by it is the very next text in sort order. */
const LOWEST_CHAR = "\u0001";
const MAX_JOINED = 24;

/** The samples of a fact, the most ordinary first. They cover every way in which the `isExact` tests can come out. */
export function samplesFor({ ref, as }: Operand, tests: readonly Test[], furtherTexts: readonly string[]): Sample[] {
  const domain = domainOf(ref.fact);
  const compared = tests.filter(({ left }) => left.as !== "presence");
  const kind = ref.fact.kind === "any" ? as : ref.fact.kind;
  const raws: readonly Scalar[] = isNumeric(kind)
    ? numberSamples(compared, domain)
    : kind === "text"
      ? [...(domain.usual?.() ?? []), ...(domain.allValues ?? [...textSamples(compared, domain), ...furtherTexts])]
      : kind === "presence"
        ? [true]
        : [false, true];
  const samples = new Map<string, Sample>();
  for (const raw of raws) {
    const value = typeof raw === "string" ? raw.toLowerCase() : raw;
    const isWritable = typeof raw === "string" ? raw === raw.trim() && !raw.includes(LOWEST_CHAR) : true;
    const usable = isWritable && (domain.usable?.(raw) ?? true);
    if (!samples.has(String(value))) samples.set(String(value), { value, raw, usable });
  }
  const isTestedForPresence = compared.length < tests.length;
  const canBeMissing = domain.missing === "if asked" ? isTestedForPresence : domain.missing !== "never";
  const missing = canBeMissing ? [{ value: undefined, raw: undefined, usable: true }] : [];
  return domain.usual ? [...samples.values(), ...missing] : [...missing, ...samples.values()];
}

/** Whether the samples cover every outcome of a test. For others, such as `endsWith`, they only include some that pass. */
export function isExact({ left: { ref }, operator, decorators, constant }: Test): boolean {
  if (domainOf(ref.fact).allValues) return true;
  const takes = OPERATORS[operator]?.takes;
  // A part of the record may be a list or not.
  if (ref.fact.kind === "any" && (takes === "container" || decorators.some((name) => name !== "not"))) return false;
  if (takes !== "text" && takes !== "container") return true;
  if (decorators.includes("swap")) return false;
  if (takes === "container") return ref.fact.list === true && !decorators.some((name) => name.endsWith("Fact"));
  const isPrefix = (pattern: unknown) => /^[^*?]*\*?$/.test(String(pattern));
  return operator === "startsWith" || (operator === "matches" && [constant].flat(2).every(isPrefix));
}

/** The numbers that tests name, in rising order. */
export function boundariesOf(tests: readonly Test[]): Decimal[] {
  const constants = [ZERO, ...tests.flatMap(({ constant }) => [constant].flat(2).filter(isDecimal))];
  return [...new Map(constants.map((boundary) => [String(boundary), boundary])).values()].sort((a, b) =>
    a.comparedTo(b),
  );
}

/** Numbers that no test tells apart get the same index: odd on a boundary, and even between two. */
export function intervalOf(value: Decimal, boundaries: readonly Decimal[]): number {
  const index = boundaries.findIndex((boundary) => value.lessThanOrEqualTo(boundary));
  if (index < 0) return 2 * boundaries.length;
  return value.equals(boundaries[index] as Decimal) ? 2 * index + 1 : 2 * index;
}

function numberSamples(tests: readonly Test[], { usual, whole, summed, possible = () => true }: Domain): Decimal[] {
  const boundaries = boundariesOf(tests);
  const near = boundaries.flatMap((boundary, index) =>
    whole
      ? [boundary.ceil().minus(1), boundary.floor(), boundary.floor().plus(1)]
      : [boundary, roundNumberBetween(boundary, boundaries[index + 1])],
  );
  const extremes = summed ? boundaries.flatMap((boundary) => [boundary.minus("0.01"), boundary.plus("0.01")]) : [];
  const below = (boundaries[0] as Decimal).floor().minus(1);
  return [...(usual?.() ?? []).map((text) => new Exact(text)), ...near, ...extremes, below].filter(possible);
}

function roundNumberBetween(low: Decimal, high: Decimal | undefined): Decimal {
  for (let places = 0; places < 20; places++) {
    const next = low.toDecimalPlaces(places, Exact.ROUND_FLOOR).plus(`1e-${places}`);
    if (!high || next.lessThan(high)) return next;
  }
  return low.plus(high ?? low).dividedBy(2);
}

function textSamples(tests: readonly Test[], { near = () => [] }: Domain): string[] {
  const [whole, prefixes, parts]: [string[], string[], string[]] = [[], [], []];
  for (const test of tests) {
    const { operator } = test;
    const isPattern = OPERATORS[operator]?.takes === "text";
    for (const text of textsAsWritten(test)) {
      if (!isExact(test)) parts.push(operator === "matches" ? text.replaceAll("*", "").replaceAll("?", "1") : text);
      else if (!isPattern) whole.push(text);
      else prefixes.push(operator === "matches" ? text.replace(/\*$/, "") : text);
    }
  }
  const isOrdered = tests.some(({ operator }) => OPERATORS[operator]?.takes === "ordered");
  const boundaries = isOrdered ? [...whole, ...prefixes, ...prefixes.flatMap(pastPrefix)] : prefixes;
  const few = [...new Set(parts)].slice(0, MAX_JOINED);
  const joined = [...few, ...prefixes.slice(0, MAX_JOINED)].flatMap((head) => few.map((tail) => `${head} ${tail}`));
  const found = [
    ...whole,
    "other",
    ...[...whole, ...prefixes, ...parts, ...joined, "other"].flatMap(near),
    ...boundaries.map((text) => `${text}1`),
    ...boundaries,
    ...parts.flatMap((text) => [text, `${text}1`, `1${text}`]),
    ...joined,
    ...(isOrdered ? ["0"] : []),
    ...["", ...boundaries].map((text) => text + LOWEST_CHAR),
  ];
  return found.filter((text) => text !== "");
}

/** The first text after all that start with a prefix. */
function pastPrefix(prefix: string): string[] {
  const text = prefix.toLowerCase();
  return text === "" ? [] : [text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) + 1)];
}

/** A test's texts, in the capitals that the file gave them. */
function textsAsWritten({ constant, written }: Test): string[] {
  const typed = [written].flat(2).map((entry) => String(entry).trim());
  return [constant]
    .flat(2)
    .map((text, index) => (typed[index]?.toLowerCase() === text ? typed[index] : text) as string);
}
