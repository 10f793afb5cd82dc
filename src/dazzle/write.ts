import { asciiOnly, buildDocument, type XmlDocument } from "./document.js";
import { type Label, type RootAttributes, withTestCounting } from "./label.js";
import type { Statement } from "./statement.js";
import type { Option } from "./table/row.js";

/** The labels of one file. */
export interface LabelFile {
  readonly root: RootAttributes;
  readonly labels: Iterable<Label>;
  readonly statement: Statement;
}

/** The file as xmlbuilder2 builds it. A property test holds `xmlChunks` to the same bytes. */
export function fileDocument({ root, labels, statement }: LabelFile, encoding?: string): XmlDocument {
  const packages = Array.from(labels, (label) => statement.entriesOf(label));
  return buildDocument(withTestCounting(root), packages, encoding);
}

export function fileXml(file: LabelFile, encoding?: string): string {
  return [...xmlChunks(file, encoding)].join("");
}

const CHUNK_SIZE = 1 << 16;

/** The file's text, piece by piece, so that a large batch never has to be in memory whole. */
export function* xmlChunks({ root, labels, statement }: LabelFile, encoding = "UTF-8"): Generator<string> {
  const attributes = Object.entries(withTestCounting(root)).map(([name, value]) => attribute(name, value));
  let xml = `<?xml version="1.0" encoding="${encoding}"?>\n<DAZzle${attributes.join("")}`;
  let id = 0;
  for (const label of labels) {
    xml += `${id === 0 ? ">\n" : ""}  <Package ID="${++id}">\n`;
    for (const { name, before, after, blank, unset, quoted } of slotsOf(statement.optionsOf(label))) {
      const value = label.get(name);
      xml += value === undefined ? unset : value === "" ? blank : before + escaped(value, quoted) + after;
    }
    xml += "  </Package>\n";
    if (xml.length >= CHUNK_SIZE) {
      yield xml;
      xml = "";
    }
  }
  yield xml + (id === 0 ? "/>\n" : "</DAZzle>\n");
}

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NEEDS_ESCAPE = /[^ !#-%'-;=?-~]/;

function escaped(text: string, quoted: boolean): string {
  if (!NEEDS_ESCAPE.test(text)) return text;
  return asciiOnly(text.replace(quoted ? /[&<>"]/g : /[&<>]/g, (character) => ESCAPES[character] ?? character));
}

function attribute(name: string, value: string): string {
  return ` ${name}="${escaped(value, true)}"`;
}

/** The markup around one option, laid out once for all the packages that state the same options. */
interface Slot {
  readonly name: string;
  readonly before: string;
  readonly after: string;
  readonly blank: string;
  readonly unset: string;
  readonly quoted: boolean;
}

const layouts = new WeakMap<readonly Option[], readonly Slot[]>();

function slotsOf(options: readonly Option[]): readonly Slot[] {
  let slots = layouts.get(options);
  if (!slots) {
    const byTag = new Map<string, Option[]>();
    for (const option of options) byTag.set(option.tag, [...(byTag.get(option.tag) ?? []), option]);
    slots = [...byTag.values()].flatMap((siblings) => siblings.map(slot));
    layouts.set(options, slots);
  }
  return slots;
}

// A node opens with its first attribute and closes with its last. Every attribute has a neutral value, so none drops out.
function slot({ name, tag, attribute, neutral }: Option, index: number, siblings: readonly Option[]): Slot {
  const quoted = attribute !== undefined;
  const before = quoted ? `${index === 0 ? `    <${tag}` : ""} ${attribute}="` : `    <${tag}>`;
  const after = quoted ? `"${index === siblings.length - 1 ? "/>\n" : ""}` : `</${tag}>\n`;
  const blank = quoted ? before + after : `    <${tag}/>\n`;
  const unset = neutral === undefined ? "" : neutral === "" ? blank : before + escaped(neutral, quoted) + after;
  return { name, before, after, blank, unset, quoted };
}
