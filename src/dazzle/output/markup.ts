import { SaxesParser } from "saxes";
import { decodeText } from "../../values/encoding.js";
import { error, InputError, type Location } from "../../values/problem.js";
import { repair, restore } from "./repair.js";

/** A child of the root, such as a `Package`. Every name is in lower case, and all text is trimmed. */
export interface Entry {
  readonly attributes: ReadonlyMap<string, string>;
  /** Child elements by name, and their attributes as `node.attribute`. */
  readonly fields: Map<string, string>;
  readonly location: Location;
}

/** One of the kinds of file that DAZzle writes. */
export interface FileKind {
  readonly root: string;
  readonly entry: string;
  /** Ends the problem codes: `truncated-output`, `malformed-output`, `wrong-output`. */
  readonly code: string;
  readonly help: { readonly truncated: string; readonly malformed: string; readonly wrong: string };
}

/** The bytes tell the encoding, since DAZzle's declaration is often missing and need not be true. */
export function textOf(content: string | Uint8Array, file: string): string {
  if (typeof content === "string") return content;
  // On a share, the unwritten end of a file can read as zeros. One is kept, as UTF-16 may end in it.
  return decodeText(content.subarray(0, content.findLastIndex((byte) => byte !== 0) + 2), file);
}

/** Reads a root with a flat list of entries. A DTD is passed over, and no entity of its own is expanded. */
export function readEntries(
  text: string,
  file: string,
  kind: FileKind,
): { root: ReadonlyMap<string, string>; entries: Entry[] } {
  const xml = repair(text);
  const parser = new SaxesParser();
  const here = (): Location => ({ file, line: parser.line, column: Math.max(1, parser.column) });
  const refuse = (fault: keyof FileKind["help"], message: string, location = here()) =>
    new InputError(error(`${fault}-${kind.code}`, message, { location, help: kind.help[fault] }));
  const [rootName, entryName] = [kind.root.toLowerCase(), kind.entry.toLowerCase()];
  const entries: Entry[] = [];
  const texts: string[] = [];
  let root: ReadonlyMap<string, string> | undefined;
  let entry: Entry | undefined;
  let start = here();

  parser.on("opentagstart", ({ name }) => {
    if (texts.length < 2) start = { ...here(), column: Math.max(1, parser.column - name.length - 1) };
  });
  parser.on("opentag", ({ name, attributes }) => {
    const depth = texts.push("");
    if (depth === 1) {
      if (name !== rootName) throw refuse("wrong", `the root element is <${name}>, not <${kind.root}>`, start);
      root = new Map(pairs(attributes));
    } else if (depth === 2) {
      entry =
        name === entryName ? { attributes: new Map(pairs(attributes)), fields: new Map(), location: start } : undefined;
      if (entry) entries.push(entry);
    } else for (const [key, value] of pairs(attributes)) entry?.fields.set(`${name}.${key}`, value);
  });
  const addText = (more: string) => {
    if (texts.length > 2) texts[texts.length - 1] += more;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", ({ name }) => {
    const value = restore(texts.pop() ?? "").trim();
    // ToZIP4 and ToZip4 may both be there, one of them empty.
    if (texts.length >= 2 && (value !== "" || !entry?.fields.has(name))) entry?.fields.set(name, value);
  });
  parser.on("error", ({ message }) => {
    const content = restore(xml).trim();
    if (content === "") throw refuse("truncated", "the file is empty");
    if (!content.startsWith("<")) throw refuse("wrong", "the file is not XML", { file, line: 1, column: 1 });
    const ended = new RegExp(`</${rootName}\\s*>`).test(xml) || (root !== undefined && texts.length === 0);
    if (ended) throw refuse("malformed", `the XML is broken: ${message.replace(/^\d+:\d+: |\.$/g, "")}`);
    const lines = xml.trimEnd().split(/\r\n?|\n/);
    const end = { file, line: lines.length, column: lines.at(-1)?.length || 1 };
    throw refuse("truncated", `the file ends before </${kind.root}>`, end);
  });
  parser.write(xml).close();
  return { root: root ?? new Map(), entries };
}

function pairs(attributes: Record<string, string>): [string, string][] {
  return Object.entries(attributes).map(([name, value]) => [name.toLowerCase(), restore(value).trim()]);
}
