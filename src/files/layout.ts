import type { DecimalMark } from "../values/number.js";
import { isFooterRow } from "./footer.js";
import { filledWidth, isBlank, type RawRow } from "./grid.js";

/** How many cells a sound row of a text file has. */
export interface Widths {
  /** No row may have more. */
  readonly usual: number;
  readonly least: number;
}

/**
 * A cell too few or too many usually means that the rest have slid into the wrong columns. It is let pass only where
 * it is the file's habit: a delimiter after every row, or empty cells left off the ends of rows.
 */
export function widthsOf(header: readonly string[], sample: readonly RawRow[]): Widths {
  const named = filledWidth(header);
  const rows = sample.filter((row) => !row.unclosed).map((row) => row.cells.map((cell) => cell.trim()));
  const data = rows.filter((cells) => !isFooterRow(cells));
  const padded = data.filter((cells) => cells.length === header.length + 1 && cells.at(-1) === "");
  const usual = padded.length * 2 > data.length ? header.length + 1 : header.length;
  const short = data.filter((cells) => cells.length < named).length;
  const ragged = short > 1 && !data.some((cells) => isBlank(cells.at(-1) ?? ""));
  return { usual, least: ragged ? 1 : named };
}

/** A number, perhaps with a currency or a unit, whose last mark cannot be a thousands separator. */
function decimalsWith(mark: string, groups: string): RegExp {
  const whole = `\\d+(?:[${groups}'\\s]\\d{3})*`;
  const number = `${whole}[${mark}](?:\\d{1,2}|\\d{4,})|0[${mark}]\\d+|\\d+(?:[${groups}]\\d{3})+[${mark}]\\d+`;
  return new RegExp(`^(?:[A-Z]{0,3} ?\\p{Sc}|[A-Z]{3})?\\s?-?(?:${number})\\s?(?:\\p{Sc}|[A-Za-z]{1,3})?$`, "u");
}

const COMMA_DECIMALS = decimalsWith(",", ".");
const POINT_DECIMALS = decimalsWith(".", ",");

/** The mark that the cells show clearly, if they show just one. */
export function decimalMarkOf(sample: readonly RawRow[], delimiter: string): DecimalMark {
  const shows = (pattern: RegExp) =>
    sample.some(({ cells }) => cells.some((cell) => cell.length < 40 && pattern.test(cell.trim())));
  const comma = shows(COMMA_DECIMALS);
  if (shows(POINT_DECIMALS)) return comma ? undefined : ".";
  // Between commas, "12,50" could as well be a list.
  return comma && delimiter !== "," ? "," : undefined;
}
