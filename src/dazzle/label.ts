import { oncePer } from "../values/lazy.js";
import type { Vocabulary } from "./vocabulary.js";

/** What was decided for one package: written values by option name, root attributes and `Batch` among them. */
export type Label = ReadonlyMap<string, string>;

/** A finished label as a plain object, which takes a quarter of the memory of a Map. */
export type LabelOptions = Readonly<Record<string, string>>;

/** The attributes of a file's `DAZzle` element, by their own names (`Test`, `Layout`). */
export type RootAttributes = Readonly<Record<string, string>>;

const ROOT = "DAZzle.";

export function rootOf(label: Label): RootAttributes {
  const root: Record<string, string> = {};
  for (const [name, value] of label) if (name.startsWith(ROOT)) root[name.slice(ROOT.length)] = value;
  return root;
}

/** A file's attributes as they are written: those that were given, and those that they need. */
export function writtenRoot(given: RootAttributes): RootAttributes {
  // DAZzle buys real postage for Test="YES" unless Prompt="NO" goes with it.
  const root = given.Test === "YES" ? { ...given, Prompt: "NO" } : given;
  const printsByItself = root.Start === undefined ? root.OutputFile !== undefined : root.Start === "PRINTING";
  if (!printsByItself || root.Prompt !== "NO") return root;
  // Otherwise an error opens a dialog that nobody sees, and a bad address is printed with no postage (guide, page 13).
  return { ...root, AbortOnError: root.AbortOnError ?? "YES", SkipUnverified: root.SkipUnverified ?? "YES" };
}

/** The options on which labels must agree to share a file: every root attribute, and `Batch`. */
export const fileOptions = oncePer((vocabulary: Vocabulary): readonly string[] =>
  vocabulary.rows().flatMap(([name]) => (name.startsWith(ROOT) || name === "Batch" ? [name] : [])),
);

/** Equal for labels that may share a file. An absent option differs from any value, a blank one too. */
export function fileKey(label: Label, names: readonly string[]): string {
  let key = "";
  for (const name of names) if (label.has(name)) key += `${name}=${label.get(name)}\n`;
  return key;
}

export function hasCustomsForm(label: Label): boolean {
  return isCustomsForm(label.get("CustomsFormType"));
}

export function isCustomsForm(formType = "NONE"): boolean {
  return formType !== "NONE";
}

/** The codes of the warnings about layouts. They are about a whole run, and `disable` takes them as it does a check's. */
export const LAYOUT_WARNINGS = {
  customs: "dazzle/layout-for-customs",
  carryOver: "dazzle/layout-carry-over",
  mixed: "dazzle/layout-shared",
} as const;

export const STREET_LINES = [
  "ToAddress1",
  "ToAddress2",
  "ToAddress3",
  "ToAddress4",
  "ToAddress5",
  "ToAddress6",
] as const;
