import { lazy } from "./lazy.js";
import { Exact } from "./number.js";
import { jsonc } from "./packages.js";
import { error, InputError, type Location, messageOf, type Problem, quote } from "./problem.js";

/** How deep lists and objects may lie inside one another. */
export const MAX_NESTING = 200;

/** A double keeps any 15 digits, so only a longer number or an exponent needs a closer look. */
const LONG_NUMBER = /[:,[]\s*-?\d(?:[\d.]{15}|[\d.]{0,15}[eE])/;
const STARTS_AS_CONTAINER = /^\s*[[{]/;
const STRING = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?`;
const COMMENT = String.raw`//[^\r\n]*|/\*[^]*?(?:\*/|$)`;
const BRACKETS = new RegExp(String.raw`${STRING}|${COMMENT}|[[\]{}]`, "g");
const COMMENTS = new RegExp(`${STRING}|${COMMENT}`, "g");
const TO_MEND = new RegExp(String.raw`${STRING}|[[{]\s*,|,(?=\s*[\]}])|-?\d[-+\w.]*(?:\s*:)?`, "g");
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

/**
 * Reads JSON, allowing comments and trailing commas. A number that a double would change, such as a 22-digit tracking
 * number, is given as its source text. `firstLine` is the line of the file on which `text` starts.
 */
export function parseJson(text: string, file: string, firstLine = 1): unknown {
  const tooDeep = tooDeepAt(text);
  if (tooDeep !== undefined) {
    throw new InputError(
      error("too-deep", `lists and objects are nested more than ${MAX_NESTING} deep`, {
        location: locator(text, file, firstLine)(tooDeep),
        help: "check that this is the right file, and that its brackets are closed",
      }),
    );
  }
  if (STARTS_AS_CONTAINER.test(text) && !LONG_NUMBER.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      // Comments, trailing commas and real faults are told apart below.
    }
  }
  try {
    return JSON.parse(strictJson(text));
  } catch (thrown) {
    throw new InputError(syntaxProblem(text, file, firstLine, thrown));
  }
}

/** Cuts text that is nothing but objects or lists, one after another, after each of them. Other text gives none. */
export function topLevelValues(text: string): string[] {
  const values: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(BRACKETS)) {
    if (token === "{" || token === "[") {
      if (depth++ === 0 && text.slice(start, index).trim() !== "") return [];
    } else if ((token === "}" || token === "]") && --depth === 0) {
      values.push(text.slice(start, index + 1));
      start = index + 1;
    }
  }
  return text.slice(start).trim() === "" ? values : [];
}

function strictJson(text: string): string {
  // A comment left open stays, for JSON.parse to refuse: it may have swallowed part of the file.
  const isComment = (token: string) => token.startsWith("//") || (token[0] === "/" && token.endsWith("*/"));
  const bare = rewritten(text, COMMENTS, (token) => (isComment(token) ? " " : token));
  return rewritten(bare, TO_MEND, (token) => (token === "," ? "" : losesDigits(token) ? `"${token}"` : token));
}

/** As `replace`, which first gathers every match and so takes forty times the size of a large text. */
function rewritten(text: string, pattern: RegExp, change: (token: string) => string): string {
  const done: string[] = [];
  let parts: string[] = [];
  let from = 0;
  for (const { 0: token, index } of text.matchAll(pattern)) {
    const changed = change(token);
    if (changed === token) continue;
    if (parts.push(text.slice(from, index), changed) > 10_000) {
      done.push(parts.join(""));
      parts = [];
    }
    from = index + token.length;
  }
  return [...done, ...parts, text.slice(from)].join("");
}

function losesDigits(token: string): boolean {
  if (!NUMBER.test(token) || (token.length < 16 && !/e/i.test(token))) return false;
  const double = Number(token);
  return Math.abs(double) > Number.MAX_SAFE_INTEGER || !new Exact(token).eq(double);
}

function tooDeepAt(text: string): number | undefined {
  if (!opensMoreThan(text, MAX_NESTING)) return undefined;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(BRACKETS)) {
    if (token === "}" || token === "]") depth--;
    else if ((token === "{" || token === "[") && ++depth > MAX_NESTING) return index;
  }
  return undefined;
}

/** Whether text has more than so many `{` and `[`. Those inside strings count too. */
export function opensMoreThan(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let found = 0;
  for (const bracket of "{[")
    for (let at = text.indexOf(bracket); at !== -1 && found <= limit; at = text.indexOf(bracket, at + 1)) found++;
  return found > limit;
}

/** Tells the line and column of each offset in a text. */
export function locator(text: string, file: string, firstLine = 1): (offset: number) => Required<Location> {
  const starts = lazy(() => [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]);
  return (offset) => {
    const line = starts().findLastIndex((start) => start <= offset);
    return { file, line: firstLine + line, column: offset - (starts()[line] ?? 0) + 1 };
  };
}

const CUT_SHORT = "close what was opened; if the file was cut short, download or save it again";
const QUOTE_IT = 'put names and text in straight double quotes, like "this"';

/** Cause and help, by jsonc-parser's name for the fault. */
const CAUSES: Readonly<Record<string, readonly [string, string]>> = {
  InvalidNumberFormat: ["a number is malformed", "write it like 12.50, or put it in double quotes"],
  UnexpectedEndOfNumber: ["a number is unfinished", "write it like 12.50, or put it in double quotes"],
  PropertyNameExpected: ["a name is missing", QUOTE_IT],
  ValueExpected: ["a value is missing", "give a value, or remove the extra comma"],
  ColonExpected: ["a colon is missing", 'write each entry as "name": value'],
  CommaExpected: ["a comma is missing", "put a comma between entries, and quotes around a number that starts with 0"],
  CloseBraceExpected: ["a closing } is missing", CUT_SHORT],
  CloseBracketExpected: ["a closing ] is missing", CUT_SHORT],
  EndOfFileExpected: ["more follows the end of the value", "remove it, or put all values in one list: [ ..., ... ]"],
  UnexpectedEndOfComment: ["a comment is never closed", "end it with */"],
  UnexpectedEndOfString: ["text has no closing quote", 'end it with " on the same line'],
  InvalidUnicode: ["\\u is not followed by four hex digits", "double each backslash in a path: C:\\\\users"],
  InvalidEscapeCharacter: ["text has a lone backslash", "double each backslash in a path: C:\\\\labels"],
  InvalidCharacter: ["text holds a tab or another control character", "remove it, or write a tab as \\t"],
};

function syntaxProblem(text: string, file: string, firstLine: number, thrown: unknown): Problem {
  const fault = firstFault(text);
  const offset = fault?.offset ?? 0;
  let [cause, help] = CAUSES[fault?.name ?? ""] ?? [messageOf(thrown), QUOTE_IT];
  if (text.trim() === "") [cause, help] = ["the file is empty", "check that it was saved or downloaded whole"];
  else if (offset >= text.trimEnd().length) [cause, help] = [`it ends too early, ${cause}`, CUT_SHORT];
  else if (fault?.name === "InvalidSymbol") {
    const symbol = text.slice(offset, offset + fault.length);
    cause = /^\s/.test(symbol) ? "there is a no-break or other special space" : `${quote(symbol)} is out of place`;
    if (/^\s/.test(symbol)) help = "replace it with an ordinary space";
    else if (/^(NaN|Infinity|undefined|None|True|False)$/.test(symbol)) help = "write a number, true, false or null";
    else if (symbol.startsWith("```")) help = "remove the ``` lines that were copied along with the JSON";
  }
  return error("invalid-json", `not valid JSON: ${cause}`, { location: locator(text, file, firstLine)(offset), help });
}

interface SyntaxFault {
  readonly name: string;
  readonly offset: number;
  readonly length: number;
}

/** Only the first fault is worth telling: those after it are mostly its echoes. */
function firstFault(text: string): SyntaxFault | undefined {
  let fault: SyntaxFault | undefined;
  const onError = (code: number, offset: number, length: number) => {
    fault = { name: jsonc().printParseErrorCode(code), offset, length };
    throw fault;
  };
  try {
    jsonc().visit(text, { onError }, { allowTrailingComma: true });
  } catch (thrown) {
    if (thrown !== fault) throw thrown;
  }
  return fault;
}
