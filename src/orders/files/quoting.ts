import { lazyPackage } from "../../values/lazy.js";

const papa = lazyPackage<typeof import("papaparse")>("papaparse");

export interface Reading {
  readonly cells: string[];
  /** `open`: the text ends inside a quoted cell. `stray`: a quote stands where none can. */
  readonly quotes: "sound" | "open" | "stray";
}

/** The ways to cut a row that has quotes in it, for one delimiter. */
export class Quoting {
  readonly #delimiter: string;
  readonly #parser: import("papaparse").Parser;
  readonly #soundCell: RegExp;
  readonly #looseCell: RegExp;

  constructor(delimiter: string) {
    this.#delimiter = delimiter;
    this.#parser = new (papa().Parser)({ delimiter, newline: "\n" });
    const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const cell = (quoted: string) => new RegExp(`(?: *"(${quoted})" *|([^${mark}]*))(${mark}|$)`, "y");
    this.#soundCell = cell('[^"]*(?:""[^"]*)*');
    this.#looseCell = cell("[^]*?");
  }

  /** By the rules of CSV, but allowing the space that people type after a comma. */
  strict(text: string): Reading {
    const { data, errors } = this.#parser.parse(text, 0, false) as import("papaparse").ParseResult<string[]>;
    const cells = data[0] ?? [];
    if (errors.length > 0) return { cells, quotes: errors[0]?.code === "MissingQuotes" ? "open" : "stray" };
    const spaced = text.includes(' "') && cells.some((cell) => /^ +"/.test(cell));
    return { cells: spaced ? this.#cut(text, this.#soundCell).cells : cells, quotes: "sound" };
  }

  /** Readings of one line whose writer did not escape its quotes, the likeliest first. */
  *lenient(line: string): Generator<string[]> {
    // Amazon's tab-separated reports never quote, so there a lone quote is text. Elsewhere it is a fault.
    const tabs = this.#delimiter === "\t";
    const between = `"${this.#delimiter}"`;
    if (line.startsWith('"') && line.endsWith('"') && line.includes(between)) yield line.slice(1, -1).split(between);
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
