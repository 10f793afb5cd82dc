import type { Decimal } from "decimal.js";
import type { Scalar } from "../../../orders/facts.js";
import { isNumeric } from "../../../rules/comparable.js";
import { OPERATORS } from "../../../rules/operators.js";
import type { Operand, Test } from "../../../rules/rule.js";
import { Exact, isDecimal, ZERO } from "../../../values/number.js";
import { type Nature, natureOf } from "./natures.js";

/** One value that stands for all those which the tests cannot tell from it. */
export interface Cell {
  /** In comparable form; `undefined` is "missing". */
  readonly value: Scalar | undefined;
  /** As an example writes it. */
  readonly raw: Scalar | undefined;
  readonly usable: boolean;
}

/** Sorts before any letter, so that text with it at the end is the very next text. */
const LEAST = "\u0001";
const MOST_JOINED = 24;

/** The cells of a fact, the most natural first. They cover every way in which the `isExact` tests can come out. */
export function cellsFor({ ref, as }: Operand, tests: readonly Test[]): Cell[] {
  const nature = natureOf(ref.fact);
  const compared = tests.filter(({ left }) => left.as !== "presence");
  const kind = ref.fact.kind === "any" ? as : ref.fact.kind;
  const raws: readonly Scalar[] = isNumeric(kind)
    ? numbers(compared, nature)
    : kind === "text"
      ? [...(nature.usual?.() ?? []), ...(nature.closed ?? texts(compared, nature))]
      : kind === "presence"
        ? [true]
        : [false, true];
  const cells = new Map<string, Cell>();
  for (const raw of raws) {
    const value = typeof raw === "string" ? raw.toLowerCase() : raw;
    const isFit = typeof raw === "string" ? raw === raw.trim() && !raw.includes(LEAST) : true;
    const usable = isFit && (nature.usable?.(raw) ?? true);
    if (!cells.has(String(value))) cells.set(String(value), { value, raw, usable });
  }
  const isAsked = compared.length < tests.length;
  const canMiss = nature.missing === "if asked" ? isAsked : nature.missing !== "never";
  const missing = canMiss ? [{ value: undefined, raw: undefined, usable: true }] : [];
  return nature.usual ? [...cells.values(), ...missing] : [...missing, ...cells.values()];
}

/** Whether the cells cover a test. For the rest, such as `endsWith`, they only have some values that pass. */
export function isExact({ left: { ref }, operator, decorators, constant }: Test): boolean {
  if (natureOf(ref.fact).closed) return true;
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
export function edgesOf(tests: readonly Test[]): Decimal[] {
  const constants = [ZERO, ...tests.flatMap(({ constant }) => [constant].flat(2).filter(isDecimal))];
  return [...new Map(constants.map((edge) => [String(edge), edge])).values()].sort((a, b) => a.comparedTo(b));
}

/** The same for numbers that no test tells apart: odd on an edge, and even between two. */
export function bandOf(value: Decimal, edges: readonly Decimal[]): number {
  let [low, high] = [0, edges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const side = value.comparedTo(edges[middle] as Decimal);
    if (side === 0) return 2 * middle + 1;
    [low, high] = side < 0 ? [low, middle] : [middle + 1, high];
  }
  return 2 * low;
}

function numbers(tests: readonly Test[], { usual, whole, summed, possible = () => true }: Nature): Decimal[] {
  const edges = edgesOf(tests);
  const near = edges.flatMap((edge, index) =>
    whole ? [edge.ceil().minus(1), edge.floor(), edge.floor().plus(1)] : [edge, above(edge, edges[index + 1])],
  );
  const extremes = summed ? edges.flatMap((edge) => [edge.minus("0.01"), edge.plus("0.01")]) : [];
  const below = (edges[0] as Decimal).floor().minus(1);
  return [...(usual?.() ?? []).map((text) => new Exact(text)), ...near, ...extremes, below].filter(possible);
}

/** A round number between two. */
function above(low: Decimal, high: Decimal | undefined): Decimal {
  for (let places = 0; places < 20; places++) {
    const next = low.toDecimalPlaces(places, Exact.ROUND_FLOOR).plus(`1e-${places}`);
    if (!high || next.lessThan(high)) return next;
  }
  return low.plus(high ?? low).dividedBy(2);
}

function texts(tests: readonly Test[], { near = () => [] }: Nature): string[] {
  const [whole, prefixes, parts]: [string[], string[], string[]] = [[], [], []];
  for (const test of tests) {
    const { operator } = test;
    const isPattern = OPERATORS[operator]?.takes === "text";
    for (const text of spellings(test)) {
      if (!isExact(test)) parts.push(operator === "matches" ? text.replaceAll("*", "").replaceAll("?", "1") : text);
      else if (!isPattern) whole.push(text);
      else prefixes.push(operator === "matches" ? text.replace(/\*$/, "") : text);
    }
  }
  const isOrdered = tests.some(({ operator }) => OPERATORS[operator]?.takes === "ordered");
  const edges = isOrdered ? [...whole, ...prefixes, ...prefixes.flatMap(pastPrefix)] : prefixes;
  const few = [...new Set(parts)].slice(0, MOST_JOINED);
  const joined = [...few, ...prefixes.slice(0, MOST_JOINED)].flatMap((head) => few.map((tail) => `${head} ${tail}`));
  const found = [
    ...whole,
    "other",
    ...[...whole, ...prefixes, ...parts].flatMap(near),
    ...edges.map((text) => `${text}1`),
    ...edges,
    ...parts.flatMap((text) => [text, `${text}1`, `1${text}`]),
    ...joined,
    ...(isOrdered ? ["0"] : []),
    ...["", ...edges].map((text) => text + LEAST),
  ];
  return found.filter((text) => text !== "");
}

/** The first text after all that start with a prefix. */
function pastPrefix(prefix: string): string[] {
  const text = prefix.toLowerCase();
  return text === "" ? [] : [text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) + 1)];
}

/** A test's texts, in the capitals that the file gave them. */
function spellings({ constant, written }: Test): string[] {
  const typed = [written].flat(2).map((entry) => String(entry).trim());
  return [constant]
    .flat(2)
    .map((text, index) => (typed[index]?.toLowerCase() === text ? typed[index] : text) as string);
}
