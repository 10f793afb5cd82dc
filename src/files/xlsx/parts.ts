import { SaxesParser } from "saxes";
import { MAX_NESTING } from "../../values/json.js";
import { InputError, messageOf } from "../../values/problem.js";
import { MAX_ROW_LENGTH, MAX_SHARED_PART_BYTES } from "../limits.js";
import { openSource, textPieces } from "../source.js";
import { type Archive, damaged } from "./archive.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their prefix. `close` gets the text since the tag before. */
export interface Visitor {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
}

/** Walks one XML part of a workbook, pausing after each piece so that the caller can hand on what it has found. */
export function* walkPart(archive: Archive, path: string, limit: number, visitor: Visitor): Generator<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let text = "";
  let depth = 0;
  let sinceTag = 0;
  const addText = (more: string) => {
    text += more;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", (tag) => {
    if (++depth > MAX_NESTING) throw new Error(`elements are nested more than ${MAX_NESTING} deep`);
    text = "";
    sinceTag = 0;
    visitor.open?.(local(tag.name), tag.attributes);
  });
  parser.on("closetag", (tag) => {
    depth--;
    visitor.close?.(local(tag.name), text);
  });
  try {
    for (const piece of textPieces(openSource({ name: archive.file, bytes: archive.part(path, limit) }, "workbook"))) {
      sinceTag += piece.length;
      if (sinceTag > MAX_ROW_LENGTH) throw new Error(`one value runs past the limit of ${MAX_ROW_LENGTH} characters`);
      parser.write(piece);
      yield;
    }
    parser.close();
  } catch (thrown) {
    throw thrown instanceof InputError ? thrown : damaged(archive.file, `in ${path}, ${messageOf(thrown)}`);
  }
}

export function readPart(archive: Archive, path: string, visitor: Visitor): void {
  Array.from(walkPart(archive, path, MAX_SHARED_PART_BYTES, visitor));
}

/** Gathers the runs of one string, leaving out the phonetic guide that Japanese Excel adds. */
export class RichText {
  #text = "";
  #beforeGuide = "";

  open(name: string): void {
    if (name === "rPh") this.#beforeGuide = this.#text;
  }

  close(name: string, text: string): void {
    if (name === "t") this.#text += text;
    else if (name === "rPh") this.#text = this.#beforeGuide;
  }

  take(): string {
    const text = unescaped(this.#text);
    this.#text = "";
    return text;
  }
}

/** Excel writes a carriage return, and whatever else XML cannot hold, as `_x000D_`. */
export function unescaped(text: string): string {
  if (!text.includes("_x")) return text;
  const plain = text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  return plain.replace(/\r\n?/g, "\n");
}
