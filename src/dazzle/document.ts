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
  return withBlanksAsPairs(document);
}

/**
 * Endicia's guide writes a blank as a pair of tags. When it indents, xmlbuilder2 writes one tag, and its
 * `allowEmptyTags` would change `Services` too. `end` itself is mended, since a program may serialise the document.
 */
function withBlanksAsPairs(document: XmlDocument): XmlDocument {
  const end = document.end.bind(document) as (options?: object) => unknown;
  return Object.assign(document, {
    end(options?: object) {
      const written = end(options);
      return typeof written === "string" ? written.replace(/^([ \t]+)<(\w+)\/>$/gm, "$1<$2></$2>") : written;
    },
  });
}

/** Only a path can still hold other characters; as references they stay exact whichever encoding DAZzle assumes. */
export function asciiOnly(xml: string): string {
  return xml.replace(/[^\n -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

export function documentText(document: XmlDocument): string {
  return `${asciiOnly(document.end({ prettyPrint: true }))}\n`;
}
