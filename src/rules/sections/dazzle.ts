import { settingFor } from "../../dazzle/settings.js";
import { LATEST_VERSION, OPTION_TABLE } from "../../dazzle/table/index.js";
import { choice, ON_OFF, type OptionRow, TRUE_FALSE, text, type ValueType, YES_NO } from "../../dazzle/table/row.js";
import { helpForNeedlessValue } from "../../dazzle/value-help.js";
import { OPTION_NAME, Vocabulary } from "../../dazzle/vocabulary.js";
import { Fault, quote } from "../../values/problem.js";
import { nearest, suggest } from "../../values/suggest.js";
import { type Entry, entriesOf, merged } from "../file/merge.js";
import { DAZZLE_KEYS } from "../file/schema.js";
import { type Fitted, soundKeys } from "../file/shape.js";
import type { Section } from "./section.js";

type Settings = Fitted<typeof DAZZLE_KEYS>;
type Tag = NonNullable<Settings["tags"]>[string];

/** Folders as DAZzle's own machine spells them. */
export interface Folders {
  readonly layoutFolder?: string;
  readonly resultsFolder?: string;
}

const TYPES: Readonly<Record<string, ValueType>> = {
  "TRUE/FALSE": TRUE_FALSE,
  "YES/NO": YES_NO,
  "ON/OFF": ON_OFF,
  number: { kind: "number", min: 0, max: 99_999_999, places: 4 },
};

/** The `dazzle` sections: the target's vocabulary, and its folders. */
export function readDazzle(
  layers: Section<Record<string, unknown>>[][],
  transliterate: boolean,
): Folders & { vocabulary: Vocabulary } {
  const sound = layers.map((layer) =>
    layer.map(({ value, site }) => ({ value: soundKeys(DAZZLE_KEYS, value, site), site })),
  );
  const plain = merged(
    sound.map((layer) => layer.flatMap(({ value: { tags, values, ...rest }, site }) => entriesOf(rest, site))),
  );
  const version = plain.get("version")?.value ?? LATEST_VERSION;
  const known = new Vocabulary({ version });

  const tags: Record<string, OptionRow> = {};
  for (const entry of merged(
    sound.map((layer) => layer.flatMap(({ value, site }) => entriesOf(value.tags, site.at("tags")))),
  ).values()) {
    const row = declaredRow(entry, known, Object.keys(tags));
    if (row) tags[entry.name] = row;
  }

  const values: Record<string, string[]> = {};
  const choices = Object.entries<OptionRow>({ ...OPTION_TABLE, ...tags }).flatMap(([name, row]) =>
    row.type.kind === "choice" ? [name] : [],
  );
  for (const { name, value, site } of sound
    .flat()
    .flatMap(({ value, site }) => entriesOf(value.values, site.at("values")))) {
    if (!choices.includes(name))
      site.report(
        "unknown-option",
        `declares values of \`${name}\`, which takes no choice`,
        suggest(name, choices),
        "key",
      );
    else values[name] = [...(values[name] ?? []), ...printable(value, site)];
    for (const [index, word] of value.entries()) {
      const help = helpForNeedlessValue(name, word, known);
      const message = `declares ${quote(word)}, which is an everyday name and not DAZzle's value of ${name}`;
      if (help) site.at(index).report("bad-value", message, `leave it out; ${help}`);
    }
  }

  const folder = (name: string) => {
    const entry = plain.get(name);
    const path = entry && settingFor(known.get("DAZzle.Layout"), entry.value, known);
    return path instanceof Fault
      ? entry?.site.report("bad-value", `has ${quote(entry.value)}, which ${path.message}`, path.help)
      : path?.value;
  };
  const vocabulary = new Vocabulary({ version, tags, values, transliterate });
  return { vocabulary, layoutFolder: folder("layoutFolder"), resultsFolder: folder("resultsFolder") };
}

function printable(values: readonly string[], site: Entry["site"]): string[] {
  return values.flatMap((value, index) =>
    /^[!-~]([ -~]*[!-~])?$/.test(value)
      ? value
      : (site
          .at(index)
          .report("bad-value", `declares ${quote(value)}`, "a value is plain ASCII text, with no space at its ends") ??
        []),
  );
}

/** A tag of the user's may affect the price, so every package states it. */
function declaredRow(
  { name, value: tag, site }: Entry<Tag>,
  known: Vocabulary,
  others: readonly string[],
): OptionRow | undefined {
  const refuse = (why: string, help: string) =>
    site.report("bad-tag", `declares \`${name}\`, which ${why}`, help, "key");
  if (!OPTION_NAME.test(name) || name in Object.prototype || /^(Package|DAZzle|Batch)$|^(Package|Batch)\./.test(name)) {
    return refuse("cannot be a tag", "write Tag, Node.Attribute or DAZzle.Attribute, in letters and digits");
  }
  const names = [...known.rows().map(([row]) => row), ...others];
  const [head] = name.split(".");
  const similar = nearest(name, names);
  if (similar?.toLowerCase() === name.toLowerCase() || !(known.find(name) instanceof Fault)) {
    return refuse("is an option already", "leave it out; `dazzle.values` adds values to an option");
  }
  if (names.some((other) => (name === head ? other.startsWith(`${name}.`) : other === head))) {
    return refuse("would have both text and attributes", "give the tag either a value or attributes");
  }

  const values =
    tag.values && choice(Object.fromEntries(printable(tag.values, site.at("values")).map((value) => [value, {}])));
  const type = values ?? TYPES[tag.type ?? "text"] ?? text(tag.limit ?? 150);
  const row = { type, about: tag.description ?? "Declared in a rule file", stated: "always" } as const;
  if (tag.neutral === null) {
    return name === head || head === "DAZzle"
      ? row
      : refuse("has no neutral value", "an attribute needs one: the value that means off");
  }
  const off = type.kind === "flag" ? type.off : type.kind === "number" ? "0" : "";
  if (tag.neutral === undefined) return { ...row, neutral: off };
  const own = new Vocabulary({ tags: { [name]: { ...row, neutral: off } } });
  const neutral = settingFor(own.get(name), tag.neutral, own);
  if (!(neutral instanceof Fault)) return { ...row, neutral: neutral.value };
  return site.at("neutral").report("bad-value", `has ${quote(tag.neutral)}, which ${neutral.message}`, neutral.help);
}
