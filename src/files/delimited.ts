import { type Grid, isBlank, type RawRow, type RowWidths } from "./grid.js";
import { MAX_COLUMNS, MAX_MULTILINE_CELLS, MAX_ROW_LENGTH } from "./limits.js";
import { Quoting } from "./quoting.js";
import { linesOf, type Source, textHead } from "./source.js";

const DELIMITERS = [",", "\t", ";", "|"];
const DECLARED = /^"?sep=([^"\r\n])"?[,;\t ]*(?:[\r\n]|$)/i;

/** The text cut at each delimiter that it might use; the header decides between them. */
export function delimitedGrids(source: Source): Grid[] {
  const head = textHead(source, 60_000);
  const declared = DECLARED.exec(head)?.[1];
  const present = declared ? [declared] : DELIMITERS.filter((delimiter) => head.includes(delimiter));
  return (present.length > 0 ? present : [","]).map((delimiter) => ({
    delimiter,
    rows: (widths) => readRows(source, delimiter, widths),
  }));
}

function* readRows(source: Source, delimiter: string, widths: RowWidths | undefined): Generator<RawRow> {
  const lines = new Lines(linesOf(source, MAX_ROW_LENGTH));
  const quoting = new Quoting(delimiter);
  try {
    for (let row = 1, line = lines.take(); line !== undefined; row++, line = lines.take()) {
      if (line.length < 100 && DECLARED.test(line)) continue;
      const width = widths && row > widths.headerRow ? widths.width : undefined;
      const read = line.includes('"')
        ? quotedRow(line, row, width, lines, quoting)
        : { cells: line.split(delimiter), row };
      if (!read.cells.every(isBlank)) yield read;
    }
  } finally {
    lines.close();
  }
}

function quotedRow(line: string, row: number, width: number | undefined, lines: Lines, quoting: Quoting): RawRow {
  const { delimiter } = quoting;
  const fits = (cells: string[]) => width === undefined || cells.length === width;
  const { cells, quotes } = quoting.strict(line);
  if (quotes === "sound" && fits(cells)) return { cells, row };
  const joined = quotes === "open" ? overSeveralLines(line, width, lines, quoting) : undefined;
  if (joined) return { cells: joined, row };
  if (quotes !== "sound" || delimiter === "\t" || cells.some((cell) => cell.endsWith('"'))) {
    for (const reading of quoting.lenient(line)) if (fits(reading)) return { cells: reading, row };
  }
  if (quotes === "sound") return { cells, row };
  return { cells: quoting.asText(line), row, unclosed: delimiter !== "\t" };
}

/** Follows a quoted cell over its line breaks, and takes those lines only if they make one believable row. */
function overSeveralLines(
  first: string,
  width: number | undefined,
  lines: Lines,
  quoting: Quoting,
): string[] | undefined {
  const later: string[] = [];
  let text = first;
  let tries = 0;
  for (let line = lines.peek(0); line !== undefined; line = lines.peek(later.length)) {
    later.push(line);
    text += `\n${line}`;
    if (text.length > MAX_ROW_LENGTH) return undefined;
    if (!line.replaceAll('""', "").includes('"')) continue;
    if (++tries > MAX_MULTILINE_CELLS) return undefined;
    const { cells, quotes } = quoting.strict(text);
    if (quotes === "stray" || cells.length > (width ?? MAX_COLUMNS) + 1) return undefined;
    if (quotes === "open") continue;
    if (width !== undefined && areRows(first, later, width, quoting)) return undefined;
    lines.skip(later.length);
    return cells;
  }
  return undefined;
}

/** `"Big mug` in one row and `Plate 12"` in a later one make a valid cell, which would swallow the rows between. */
function areRows(first: string, later: readonly string[], width: number, quoting: Quoting): boolean {
  const whole = later.filter((line) => quoting.asText(line).length === width).length;
  return whole > 1 || (whole === 1 && quoting.asText(first).length >= width);
}

/** Lines with look-ahead. */
class Lines {
  #ahead: string[] = [];
  #at = 0;

  constructor(private readonly chunks: Generator<string[]>) {}

  peek(offset: number): string | undefined {
    while (this.#at + offset >= this.#ahead.length) {
      const chunk = this.chunks.next();
      if (chunk.done) return undefined;
      this.#ahead = this.#ahead.slice(this.#at).concat(chunk.value);
      this.#at = 0;
    }
    return this.#ahead[this.#at + offset];
  }

  take(): string | undefined {
    const line = this.peek(0);
    this.#at++;
    return line;
  }

  skip(count: number): void {
    this.#at += count;
  }

  close(): void {
    this.chunks.return(undefined);
  }
}
