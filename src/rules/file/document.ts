import { dirname } from "node:path";
import type * as Jsonc from "jsonc-parser";
import { readText } from "../../values/files.js";
import { locator, parseJson } from "../../values/json.js";
import { lazy } from "../../values/lazy.js";
import { jsonc } from "../../values/packages.js";
import type { Location } from "../../values/problem.js";

export type Key = string | number;

/** One rule file, parsed but not yet checked. */
export interface RuleDocument {
  readonly file: string;
  /** What its relative paths start from. */
  readonly folder: string;
  readonly data: unknown;
  /** Ships with the package. Our own tests check those, so a run need not. */
  readonly builtIn: boolean;
  /** The place of a value, or of its key; failing that, of the nearest thing around it. */
  locate(path: readonly Key[], part: "key" | "value"): Location;
  /** Keys that stand twice in one object, of which JSON would keep the last in silence. */
  repeatedKeys(): { key: string; location: Location }[];
}

export function fileDocument(file: string): RuleDocument {
  return textDocument(readText(file, "rule file"), file, false);
}

export function textDocument(text: string, file: string, builtIn: boolean): RuleDocument {
  const data = parseJson(text, file);
  // Positions are only worked out for a file that has something to point at.
  const tree = lazy(() => jsonc().parseTree(text, [], { allowTrailingComma: true }));
  const at = locator(text, file);
  return {
    file,
    folder: dirname(file),
    data,
    builtIn,
    locate(path, part) {
      const root = tree();
      for (let length = path.length; root && length >= 0; length--) {
        const node = jsonc().findNodeAtLocation(root, path.slice(0, length));
        if (node) return at((part === "key" && node.parent?.type === "property" ? node.parent : node).offset);
      }
      return { file };
    },
    repeatedKeys() {
      const written = (text.match(TOKENS) ?? []).filter((token) => token === ":").length;
      const repeated = written === keyCount(data) ? [] : repeatedIn(tree());
      return repeated.map((node) => ({ key: String(node.value), location: at(node.offset) }));
    },
  };
}

/** Texts, comments, and the colons outside them, of which each key has one. */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[\s\S]*?\*\/|:/g;

function keyCount(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const entries = Object.values(value);
  return entries.reduce((count: number, entry) => count + keyCount(entry), Array.isArray(value) ? 0 : entries.length);
}

function repeatedIn(node: Jsonc.Node | undefined): Jsonc.Node[] {
  const children = node?.children ?? [];
  const seen = new Set<unknown>();
  const keys = node?.type === "object" ? children.flatMap((property) => property.children?.[0] ?? []) : [];
  return [...keys.filter(({ value }) => seen.size === seen.add(value).size), ...children.flatMap(repeatedIn)];
}

/** Rules given as an object. With no lines to count, a place is the path to it. */
export function objectDocument(data: unknown, name: string, folder: string): RuleDocument {
  const spell = (path: readonly Key[]) =>
    path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  return {
    file: name,
    folder,
    data,
    builtIn: false,
    locate: (path) => ({ file: name + spell(path) }),
    repeatedKeys: () => [],
  };
}
