import { tooLarge } from "../values/files.js";
import { opensMoreThan, parseJson, topLevelValues } from "../values/json.js";
import { error, InputError, type Location, type Problem } from "../values/problem.js";
import { MAX_JSON_BYTES, MAX_JSON_PARTS } from "./limits.js";
import { isLongList, lineEnds, shorterLists } from "./long-list.js";
import { linesOf, type Source, textHead, textPieces } from "./source.js";

export type JsonDocument = { readonly value: unknown; readonly location: Location } | { readonly problem: Problem };

const SPLIT = "save it as a plain list of orders, or as JSON Lines, with one order on each line";
const HEAD = 128 * 1024;
const NOTHING_TO_READ = /^\s*(\/\/|$)/;
const LINES_NAME = /\.(jsonl|ndjson)$/i;

/** A file's JSON values in chunks. A file of one value that cannot be read is an InputError; a bad line is a problem. */
export function* readDocuments(source: Source, listKey?: string): Generator<JsonDocument[]> {
  if (isJsonLines(source)) yield* lineDocuments(source);
  else if (!isLongList(source, listKey)) yield wholeDocuments(source);
  else {
    const location = { file: source.name };
    for (const value of shorterLists(source, parseBounded, () => tooLong(source.name))) yield [{ value, location }];
  }
}

/** No single JSON value has a whole value for its first line, nor for two lines in a row. */
function isJsonLines(source: Source): boolean {
  const lines = textHead(source, HEAD)
    .split(/[\r\n]+/)
    .filter((line) => !NOTHING_TO_READ.test(line))
    .slice(0, 20);
  if (LINES_NAME.test(source.name) && lines.every((line) => line.startsWith("{"))) return true;
  if (lines.length < 2) return false;
  const whole = lines.map((line) => /^\s*[{[].*[}\]]\s*$/.test(line) && "value" in documentOf(line, source.name, 1));
  return whole.some((is, index) => is && (index === 0 || whole[index - 1] || lines.length === 2));
}

function* lineDocuments(source: Source): Generator<JsonDocument[]> {
  let number = 0;
  for (const lines of linesOf(source, MAX_JSON_BYTES)) {
    const documents: JsonDocument[] = [];
    for (const line of lines) {
      number++;
      if (line[0] === "{" || !NOTHING_TO_READ.test(line)) documents.push(documentOf(line, source.name, number));
    }
    if (documents.length > 0) yield documents;
  }
}

function wholeDocuments(source: Source): JsonDocument[] {
  const file = source.name;
  if (source.size > MAX_JSON_BYTES) throw tooLong(file);
  const text = [...textPieces(source)].join("");
  try {
    return [{ value: parseBounded(text, file), location: { file } }];
  } catch (thrown) {
    const invalid = thrown instanceof InputError && thrown.problems[0]?.code === "invalid-json";
    const values = invalid ? topLevelValues(text) : [];
    if (values.length < 2) throw thrown;
    let line = 1;
    return values.map((value) => {
      const blank = value.length - value.trimStart().length;
      const start = line + lineEnds(value.slice(0, blank));
      line += lineEnds(value);
      return documentOf(value.slice(blank), file, start);
    });
  }
}

function tooLong(file: string): InputError {
  return tooLarge(file, "JSON value", MAX_JSON_BYTES, SPLIT);
}

/** `parseJson`, but not of text whose objects would fill the memory. */
function parseBounded(text: string, file: string, line?: number): unknown {
  if (!opensMoreThan(text, MAX_JSON_PARTS)) return parseJson(text, file, line);
  const message = `a JSON value has more than the limit of ${MAX_JSON_PARTS.toLocaleString("en-US")} objects and lists`;
  throw new InputError(error("too-large", message, { location: { file, line }, help: SPLIT }));
}

function documentOf(text: string, file: string, line: number): JsonDocument {
  try {
    return { value: parseBounded(text, file, line), location: { file, line } };
  } catch (thrown) {
    const problem = thrown instanceof InputError ? thrown.problems[0] : undefined;
    if (!problem) throw thrown;
    return { problem };
  }
}
