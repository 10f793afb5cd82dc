import { filledWidth, isBlank, type RawRow } from "./grid.js";

/** The headers that a caller can use: their names, or a test of one header as the file spells it. */
export type KnownHeaders = Iterable<string> | ((header: string) => boolean);

/** Folds case, accents, spaces and punctuation: `Ship-To ZIP` and `ship_to_zip` give the same key. */
export function headerKey(text: string): string {
  const key = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
  return key === "" ? text.trim() : key;
}

export function headerTest(known: KnownHeaders): (header: string) => boolean {
  if (typeof known === "function") return known;
  const keys = new Set(Array.from(known, headerKey));
  return (header) => keys.has(headerKey(header));
}

export function tidyHeader(cell: string): string {
  return cell.trim().replace(/\s+/g, " ");
}

export interface HeaderChoice {
  readonly header: RawRow;
  readonly next: RawRow | undefined;
  /** How many of its names are known. */
  readonly matched: number;
  /** How much the rows look like a table with this header, for when names do not decide. */
  readonly regularity: number;
}

/** The row with the most known names. Failing that, the first that is about as wide as the table. */
export function chooseHeader(rows: readonly RawRow[], isKnown: (header: string) => boolean): HeaderChoice | undefined {
  const filled = rows.map(({ cells }) => cells.filter((cell) => !isBlank(cell)).map(tidyHeader));
  const matches = filled.map((names) => new Set(names.filter(isKnown)).size);
  const widest = Math.max(...filled.map((names) => names.length));
  const wide = filled.findIndex((names) => names.length * 2 > widest);
  // One known word can be chance: a title that says "Orders", or a customer called Price.
  const best = Math.max(...matches);
  const index = best > 1 ? matches.indexOf(best) : wide;
  const header = rows[index];
  if (!header) return undefined;
  const alike = rows.slice(index).filter(({ cells }) => cells.length === header.cells.length).length;
  return {
    header,
    next: rows[index + 1],
    matched: matches[index] ?? 0,
    regularity: (filledWidth(header.cells) - 1) * alike,
  };
}

const UNIT =
  /^[([]?(lbs?|pounds|oz|ounces|k?g|grams|in|inch(?:es)?|[cm]?m|usd|eur|gbp|cad|aud|jpy|\p{Sc}|pcs|ea|each|units?|%)\.?[)\]]?$/iu;
const SAYS_NOTHING = /^(usd|\$|pcs|ea|each|units?|%)$/i;
const NAMES_A_THING = /sku|code|label/i;
const MEASURES = /weight|length|width|height|depth|price|value/i;

/** Where the row below the header holds only units, the names with their units: `Weight` over `lb` is `Weight (lb)`. */
export function withUnits(header: readonly string[], below: readonly string[]): string[] | undefined {
  if (!below.every((cell) => /^\s*-*\s*$/.test(cell) || UNIT.test(cell.trim()))) return undefined;
  // A product may be called M or G, and have nothing else filled in yet.
  const isKey = (name: string, column: number) => (column === 0 || NAMES_A_THING.test(name)) && !MEASURES.test(name);
  if (header.some((name, column) => isKey(name, column) && UNIT.test(below[column]?.trim() ?? ""))) return undefined;
  return header.map((name, column) => {
    const unit = UNIT.exec(below[column]?.trim() ?? "")?.[1];
    return unit === undefined || SAYS_NOTHING.test(unit) ? name : `${name} (${unit})`;
  });
}

export interface Columns {
  /** Unique and never empty: a repeat of `City` is `City (column 7)`, and a nameless column is `(column 8)`. */
  readonly headers: string[];
  /** Each column that repeats a name, with the first column of that name. */
  readonly repeats: (readonly [column: number, first: number])[];
}

export function nameColumns(cells: readonly string[]): Columns {
  const firsts = new Map<string, number>();
  const repeats: Columns["repeats"] = [];
  const headers = cells.slice(0, filledWidth(cells)).map((cell, column) => {
    const name = tidyHeader(cell);
    // Stricter than headerKey, since `Item` and `Item #` are different columns.
    const key = name.toLowerCase().replace(/[ _-]/g, "");
    const first = firsts.get(key);
    if (name !== "" && first === undefined) {
      firsts.set(key, column);
      return name;
    }
    if (first !== undefined) repeats.push([column, first]);
    return `${name} (column ${column + 1})`.trim();
  });
  return { headers, repeats };
}
