import { Buffer, isAscii, isUtf8 } from "node:buffer";
import { iconv } from "./packages.js";
import { error, InputError } from "./problem.js";

// Node 20's own TextDecoder reads Windows-1252's 0x80 to 0x9F wrongly, and has no UTF-32.
type WideEncoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** First bytes, as Latin-1 text. UTF-32 comes first because its little-endian mark starts like UTF-16's. */
const MARKS: readonly (readonly [string, WideEncoding])[] = [
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];
const SAMPLE = 4096;
const LONG_LINE = 32 * 1024;
const LF = 10;
const CR = 13;

/** A whole file as text, without its byte-order mark, whichever way an editor or a spreadsheet saved it. */
export function decodeText(bytes: Uint8Array, file: string): string {
  return [...decodePieces([bytes], file)].join("");
}

/** Decodes a file piece by piece. The first piece tells the encoding, so it must hold a few kilobytes, or everything. */
export function* decodePieces(pieces: Iterable<Uint8Array>, file: string): Generator<string> {
  let decoder: Decoder | undefined;
  let started = false;
  const begin = (text: string): string => {
    if (started || text === "") return text;
    started = true;
    refuseBinary(text.slice(0, SAMPLE), file);
    return text.replace(/^(?:\uFEFF|ï»¿)+/, "");
  };
  for (const piece of pieces) {
    const bytes = Buffer.from(piece.buffer, piece.byteOffset, piece.byteLength);
    decoder ??= decoderFor(bytes.subarray(0, SAMPLE));
    yield begin(decoder.write(bytes));
  }
  yield begin(decoder?.end() ?? "");
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

function decoderFor(head: Buffer): Decoder {
  const start = head.toString("latin1", 0, 4);
  const wide = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(head);
  return wide ? iconv().getDecoder(wide) : narrowDecoder();
}

/** Mostly Latin text in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(head: Buffer): WideEncoding | undefined {
  let even = 0;
  let odd = 0;
  for (let at = head.indexOf(0); at !== -1; at = head.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++;
    else odd++;
  }
  if (Math.max(even, odd) * 5 <= head.length || Math.min(even, odd) * 10 > Math.max(even, odd)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Holds back a piece's unfinished last line, or of a very long line its last character, to decode it in one go. */
function narrowDecoder(): Decoder {
  let held: Buffer = Buffer.alloc(0);
  return {
    write(piece) {
      const bytes = held.length > 0 ? Buffer.concat([held, piece]) : piece;
      const lineEnd = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR)) + 1;
      const end = lineEnd > 0 || bytes.length < LONG_LINE ? lineEnd : lastCharacterAt(bytes);
      held = bytes.subarray(end);
      return decodeLines(bytes.subarray(0, end));
    },
    end: () => decodeLines(held),
  };
}

function lastCharacterAt(bytes: Buffer): number {
  const tail = bytes.subarray(-4);
  const lead = tail.findLastIndex((byte) => byte >= 0xc0);
  return lead === -1 ? bytes.length : bytes.length - tail.length + lead;
}

/** Each line is UTF-8 if it can be, so one line pasted in from a Windows-1252 file does not garble the others. */
function decodeLines(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString("latin1");
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return bytes.toString("latin1").replace(/[\x80-\xff][^\r\n]*/g, (rest) => {
    const line = Buffer.from(rest, "latin1");
    return isUtf8(line) ? line.toString("utf8") : rest.replace(/(?:[\x82\x83].){2,}|[\x80-\xff]+/g, decodeRun);
  });
}

/** UTF-8 for Latin letters, typographic punctuation and the byte-order mark. Nobody types these in Windows-1252. */
const LATIN_UTF8 = /([\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]|\xef\xbb\xbf)/;

/**
 * Bytes above ASCII, on a line that is not UTF-8. Western words have few accents in a row, so a longer run is in some
 * other code page (Cyrillic, Chinese, Shift JIS). It is marked as unreadable, or it would pass for Latin letters.
 */
function decodeRun(run: string): string {
  const bytes = (text: string) => Buffer.from(text, "latin1");
  const parts = run.split(LATIN_UTF8);
  const letters = parts
    .filter((_, index) => index % 2 === 0)
    .join("")
    .replace(/[\x85\x91-\x97\x99\xa0\xab\xae\xbb]/g, "");
  if (letters.length >= 4 && new Set(letters).size >= 3) {
    return isUtf8(bytes(run)) ? bytes(run).toString("utf8") : "\uFFFD".repeat(run.length);
  }
  return parts.map((part, index) => iconv().decode(bytes(part), index % 2 === 0 ? "windows-1252" : "utf8")).join("");
}

/** Text may hold a stray control character or two; compressed data and pictures are about a tenth of them. */
function refuseBinary(sample: string, file: string): void {
  const controls = sample.match(/[^\P{Cc}\s\x7f-\x9f]/gu)?.length ?? 0;
  if (controls < 3 || controls * 25 < sample.length) return;
  throw new InputError(
    error("not-text", "the file holds binary data, not text", {
      location: { file },
      help: "check that this is the right file, and save or export it again as UTF-8 text",
    }),
  );
}
