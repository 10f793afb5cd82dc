import type { parseJson } from "../values/json.js";
import { MAX_JSON_BYTES } from "./limits.js";
import { type Source, textHead, textPieces } from "./source.js";

const OPENING = /^(?:\{\s*"(?<key>\w+)"\s*:\s*)?\[/;
const [QUOTE, BACKSLASH, COMMA] = [34, 92, 44];

export function isLongList(source: Source, listKey: string | undefined): boolean {
  const opening = source.size > MAX_JSON_BYTES ? OPENING.exec(textHead(source, 100)) : null;
  return opening !== null && [undefined, listKey].includes(opening.groups?.key);
}

/**
 * A list that is too long to parse at once, bare or under one key, as a run of shorter lists. It is cut at the commas
 * between its entries. `tooLong` is thrown for a single entry over the limit.
 */
export function* shorterLists(source: Source, parse: typeof parseJson, tooLong: () => Error): Generator<unknown> {
  let opening: string | undefined;
  let pending = "";
  let line = 1;
  const scanner = new Scanner();
  for (let piece of textPieces(source)) {
    if (opening === undefined) {
      pending += piece;
      const start = pending.indexOf("[") + 1;
      if (start === 0) continue;
      [opening, piece, pending] = [pending.slice(0, start), pending.slice(start), ""];
      line += lineEnds(opening);
    }
    const cut = scanner.lastCut(piece);
    if (cut === -1) pending += piece;
    else {
      const text = pending + piece.slice(0, cut);
      yield parse(`[${text}]`, source.name, line);
      line += lineEnds(text);
      pending = piece.slice(cut + 1);
    }
    if (pending.length > MAX_JSON_BYTES) throw tooLong();
  }
  // The last entry is read with the file's own brackets, so that a file that was cut short is refused.
  yield parse((opening ?? "").replace(/\s/g, "") + pending, source.name, line);
}

export function lineEnds(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** Follows strings and brackets from one piece of the list to the next. */
class Scanner {
  #depth = 1;
  #inString = false;
  #skip = 0;

  /** The place of the piece's last comma between two entries, or -1. */
  lastCut(piece: string): number {
    let [depth, inString, cut, at] = [this.#depth, this.#inString, -1, this.#skip];
    for (; at < piece.length && depth > 0; at++) {
      const code = piece.charCodeAt(at);
      if (code === QUOTE) inString = !inString;
      else if (inString) at += code === BACKSLASH ? 1 : 0;
      else if (code === COMMA) cut = depth === 1 ? at : cut;
      // Brackets and braces differ in one bit.
      else if ((code | 32) === 123) depth++;
      else if ((code | 32) === 125) depth--;
    }
    [this.#depth, this.#inString, this.#skip] = [depth, inString, Math.max(0, at - piece.length)];
    return cut;
  }
}
