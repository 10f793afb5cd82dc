import Papa from "papaparse";

interface Reading {
  readonly cells: string[];
  /** `open`: the text ends inside a quoted cell. `stray`: a quote stands where none can. */
  readonly quotes: "sound" | "open" | "stray";
}

/** The ways to cut a row that has quotes in it, for one delimiter. */
export class Quoting {
  readonly #parser: Papa.Parser;
  readonly #soundCell: RegExp;
  readonly #looseCell: RegExp;

  constructor(readonly delimiter: string) {
    this.#parser = new Papa.Parser({ delimiter, newline: "\n" });
    const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const cell = (quoted: string) => new RegExp(`(?: *"(${quoted})" *|([^${mark}]*))(${mark}|$)`, "y");
    this.#soundCell = cell('[^"]*(?:""[^"]*)*');
    // Bounded, or a line full of quotes would take time that grows with the square of its length.
    this.#looseCell = cell("[^]{0,500}?");
  }

  /** By the rules of CSV, but allowing the space that people type after a comma. */
  strict(text: string): Reading {
    // Many exports quote every cell, and nearly all of their rows need no more than this.
    const simple = this.#allQuoted(text);
    if (simple?.every((cell) => !cell.includes('"'))) return { cells: simple, quotes: "sound" };
    const { data, errors } = this.#parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
    const cells = data[0] ?? [];
    if (errors.length > 0) return { cells, quotes: errors[0]?.code === "MissingQuotes" ? "open" : "stray" };
    const spaced = text.includes(' "') && cells.some((cell) => /^ +"/.test(cell));
    return { cells: spaced ? this.#cut(text, this.#soundCell).cells : cells, quotes: "sound" };
  }

  /** Readings of one line whose writer did not escape its quotes, the likeliest first. */
  *lenient(line: string): Generator<string[]> {
    // Amazon's tab-separated reports never quote, so there a lone quote is text. Elsewhere it is a fault.
    const tabs = this.delimiter === "\t";
    const simple = this.#allQuoted(line);
    if (simple && simple.length > 1) yield simple;
    for (const pattern of [this.#soundCell, this.#looseCell]) {
      const { cells, lone } = this.#cut(line, pattern);
      if (tabs || !lone) yield cells;
    }
    if (tabs) yield line.split("\t");
  }

  /** Well-quoted cells are unquoted, and any other quote is taken as text. */
  asText(line: string): string[] {
    return this.#cut(line, this.#soundCell).cells;
  }

  #allQuoted(text: string): string[] | undefined {
    const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
    return quoted ? text.slice(1, -1).split(`"${this.delimiter}"`) : undefined;
  }

  #cut(text: string, pattern: RegExp): { cells: string[]; lone: boolean } {
    const cells: string[] = [];
    let lone = false;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = match[3] ? pattern.exec(text) : null) {
      const [, quoted, bare = ""] = match;
      lone ||= /^ *"[^"]*$/.test(bare);
      cells.push(quoted === undefined ? bare : quoted.replaceAll('""', '"'));
    }
    return { cells, lone };
  }
}
