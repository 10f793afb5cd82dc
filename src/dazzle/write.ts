import { Buffer } from "node:buffer";
import { ByteWriter } from "./byte-writer.js";
import { asciiOnly, buildDocument, type XmlDocument } from "./document.js";
import { type LabelOptions, type RootAttributes, writtenRoot } from "./label.js";
import type { Statement } from "./statement.js";
import type { Option } from "./table/row.js";

/** The labels of one file. */
export interface LabelFile {
  readonly root: RootAttributes;
  readonly labels: Iterable<LabelOptions>;
  readonly statement: Statement;
}

/** The file as xmlbuilder2 builds it. A property test holds `xmlChunks` to the same bytes. */
export function fileDocument({ root, labels, statement }: LabelFile, encoding?: string): XmlDocument {
  const packages = Array.from(labels, (label) => statement.entriesOf(label));
  return buildDocument(writtenRoot(root), packages, encoding);
}

export function fileXml(file: LabelFile, encoding?: string): string {
  return Array.from(xmlChunks(file, encoding), (chunk) => chunk.toString("latin1")).join("");
}

const CHUNK_SIZE = 1 << 17;

/** The file, piece by piece, so that a large batch is never in memory whole. Each piece is overwritten by the next. */
export function* xmlChunks({ root, labels, statement }: LabelFile, encoding = "UTF-8"): Generator<Buffer> {
  const attributes = Object.entries(writtenRoot(root)).map(([name, value]) => attribute(name, value));
  const xml = new ByteWriter();
  xml.text(`<?xml version="1.0" encoding="${encoding}"?>\n<DAZzle${attributes.join("")}`);
  let id = 0;
  for (const label of labels) {
    xml.text(`${id === 0 ? ">\n" : ""}  <Package ID="${++id}">\n`);
    writeOptions(xml, label, templateOf(statement.optionsOf(label), statement.used));
    if (xml.length >= CHUNK_SIZE) yield xml.take();
  }
  xml.text(id === 0 ? "/>\n" : "</DAZzle>\n");
  yield xml.take();
}

function writeOptions(xml: ByteWriter, label: LabelOptions, { slots, end }: Template): void {
  for (const { name, before, after, blank, unset, quoted } of slots) {
    const value = label[name];
    if (!value) xml.bytes(value === undefined ? unset : blank);
    else {
      xml.bytes(before);
      xml.text(escaped(value, quoted));
      xml.bytes(after);
    }
  }
  xml.bytes(end);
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

/** The markup around one option, made once for all the packages that state the same options. */
interface Slot<Markup> {
  readonly name: string;
  readonly before: Markup;
  readonly after: Markup;
  readonly blank: Markup;
  readonly unset: Markup;
  readonly quoted: boolean;
}

interface Template {
  readonly slots: readonly Slot<Uint8Array>[];
  readonly end: Uint8Array;
}

const templates = new WeakMap<readonly Option[], Template>();

/** An option that no package of the run sets is plain markup, and becomes part of the slot that follows it. */
function templateOf(options: readonly Option[], used: ReadonlySet<string>): Template {
  const known = templates.get(options);
  if (known) return known;
  const byTag = new Map<string, Option[]>();
  for (const option of options) byTag.set(option.tag, [...(byTag.get(option.tag) ?? []), option]);
  const slots: Slot<Uint8Array>[] = [];
  let fixed = "";
  const led = (markup: string) => Buffer.from(fixed + markup);
  for (const { name, before, after, blank, unset, quoted } of [...byTag.values()].flatMap((tag) => tag.map(slot))) {
    if (used.has(name)) {
      slots.push({
        name,
        before: led(before),
        after: Buffer.from(after),
        blank: led(blank),
        unset: led(unset),
        quoted,
      });
      fixed = "";
    } else fixed += unset;
  }
  const template = { slots, end: led("  </Package>\n") };
  templates.set(options, template);
  return template;
}

// A node opens with its first attribute and closes with its last. Every attribute has a neutral value, so none drops out.
function slot({ name, tag, attribute, neutral }: Option, index: number, siblings: readonly Option[]): Slot<string> {
  const quoted = attribute !== undefined;
  const before = quoted ? `${index === 0 ? `    <${tag}` : ""} ${attribute}="` : `    <${tag}>`;
  const after = quoted ? `"${index === siblings.length - 1 ? "/>\n" : ""}` : `</${tag}>\n`;
  const blank = before + after;
  const unset = neutral === undefined ? "" : neutral === "" ? blank : before + escaped(neutral, quoted) + after;
  return { name, before, after, blank, unset, quoted };
}
