import type * as Xmlbuilder from "xmlbuilder2";
import { xmlbuilder } from "../values/packages.js";
import type { RootAttributes } from "./label.js";
import type { Option } from "./table/row.js";

export type XmlDocument = ReturnType<typeof Xmlbuilder.create>;

/** One package's options and their values, in the order in which they are written. */
export type PackageEntries = Iterable<readonly [Option, string]>;

// xmlbuilder2 leaves anything that looks like an entity unescaped, so `&` is escaped before it sees it.
const literal = (text: string) => text.replaceAll("&", "&amp;");

/** The definition of our XML. A node stands where its first attribute does, and ids run from 1. */
export function buildDocument(
  root: RootAttributes,
  packages: Iterable<PackageEntries>,
  encoding = "UTF-8",
): XmlDocument {
  const document = xmlbuilder().create({ version: "1.0", encoding });
  const dazzle = document.ele("DAZzle");
  for (const [name, value] of Object.entries(root)) dazzle.att(name, literal(value));
  let id = 0;
  for (const entries of packages) {
    const element = dazzle.ele("Package", { ID: String(++id) });
    const nodes = new Map<string, XmlDocument>();
    for (const [{ tag, attribute }, value] of entries) {
      const child = nodes.get(tag) ?? element.ele(tag);
      nodes.set(tag, child);
      if (attribute !== undefined) child.att(attribute, literal(value));
      else child.txt(literal(value));
    }
  }
  return document;
}

/** Only a path can still hold other characters; as references they stay exact whichever encoding DAZzle assumes. */
export function asciiOnly(xml: string): string {
  return xml.replace(/[^\n -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** A blank is written as a pair of tags, as in Endicia's guide. `allowEmptyTags` would do that to `Services` too. */
export function documentText(document: XmlDocument): string {
  const xml = document.end({ prettyPrint: true }).replace(/^ {4}<(\w+)\/>$/gm, "    <$1></$1>");
  return `${asciiOnly(xml)}\n`;
}
