import { statSync } from "node:fs";
import { decodePieces } from "../values/encoding.js";
import { fileProblem, PIECE, readPieces, tooLarge } from "../values/files.js";
import { error, InputError } from "../values/problem.js";
import { MAX_FILE_BYTES, MAX_HELD_BYTES } from "./limits.js";

/** A path, `-` for standard input, or a file that is already in memory. */
export type DataInput = string | { readonly name: string; readonly bytes: Uint8Array };

/** Bytes that can be read from the start more than once. */
export interface Source {
  readonly name: string;
  readonly size: number;
  pieces(): Iterable<Uint8Array>;
}

export function openSource(input: DataInput, what: string): Source {
  if (typeof input !== "string") {
    const { name, bytes } = input;
    if (bytes.length > MAX_FILE_BYTES) throw tooLarge(name, what, MAX_FILE_BYTES);
    const starts = Array.from({ length: Math.ceil(bytes.length / PIECE) }, (_, index) => index * PIECE);
    const pieces = starts.map((start) => bytes.subarray(start, start + PIECE));
    return { name, size: bytes.length, pieces: () => pieces };
  }
  if (input === "-") return held("standard input", [...readPieces("standard input", what, MAX_HELD_BYTES, 0)]);
  const size = sizeOnDisk(input, what);
  if (size === undefined) return held(input, [...readPieces(input, what, MAX_HELD_BYTES)]);
  return { name: input, size, pieces: () => readPieces(input, what, MAX_FILE_BYTES) };
}

function held(name: string, pieces: readonly Uint8Array[]): Source {
  return { name, size: pieces.reduce((sum, piece) => sum + piece.length, 0), pieces: () => pieces };
}

/** Undefined for a named pipe and the like, which can be read only once. */
function sizeOnDisk(path: string, what: string): number | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch (thrown) {
    throw new InputError(fileProblem(thrown, path, `read the ${what}`));
  }
}

export function textPieces(source: Source): Generator<string> {
  return decodePieces(source.pieces(), source.name);
}

/** The start of the text, from its first visible character: `length` characters or a little more, if it has as many. */
export function textHead(source: Source, length: number): string {
  let head = "";
  for (const text of textPieces(source)) {
    head += head === "" ? text.trimStart() : text;
    if (head.length >= length) break;
  }
  return head;
}

/** The file's lines, a piece's worth at a time, whatever ends them. */
export function* linesOf(source: Source, maxLength: number): Generator<string[]> {
  let unfinished = "";
  let afterReturn = false;
  let count = 0;
  for (const piece of textPieces(source)) {
    if (piece === "") continue;
    const text: string = afterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    afterReturn = text.endsWith("\r");
    // Files joined end to end keep their byte-order marks, and DOS tools end a file with Ctrl-Z.
    const clean = text.replaceAll("\uFEFF", "").replaceAll("\x1a", "");
    const lines = clean.split(clean.includes("\r") ? /\r\n?|\n/ : "\n");
    lines[0] = unfinished + lines[0];
    if (lines[0].length > maxLength) throw lineTooLong(source.name, count + 1, maxLength);
    unfinished = lines.pop() ?? "";
    count += lines.length;
    if (lines.length > 0) yield lines;
  }
  if (unfinished !== "") yield [unfinished];
}

function lineTooLong(file: string, line: number, maxLength: number): InputError {
  return new InputError(
    error("too-large", `the line is longer than the limit of ${maxLength.toLocaleString("en-US")} characters`, {
      location: { file, line },
      help: "check that this is the right file, and that each row or order has a line of its own",
    }),
  );
}
