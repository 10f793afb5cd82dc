import { parseFlag } from "../values/flag.js";
import { Fault } from "../values/problem.js";
import { numberSetting } from "./number-value.js";
import type { Choice, Option, Setting } from "./table/row.js";
import { tariffNumberFault } from "./tariff-number.js";
import { asText, lineSettings, textSetting } from "./text-value.js";
import { valueHelp } from "./value-help.js";
import type { Vocabulary } from "./vocabulary.js";

/** Why the target cannot take an option at all, whatever its value. */
export function unavailable(option: Option, vocabulary: Vocabulary): Fault | undefined {
  if (!vocabulary.reaches(option.since)) return tooNew(option.since, vocabulary);
  const { retired } = option;
  return retired && !retired.replacement && vocabulary.reaches(retired.version) ? gone(retired) : undefined;
}

/**
 * What is written when `option` is given `raw`: one setting as a rule, several for a list of lines, and its
 * replacement for a retired option. `null` stands for the neutral value.
 */
export function settingsFor(option: Option, raw: unknown, vocabulary: Vocabulary): readonly Setting[] | Fault {
  const { type, retired } = option;
  if (type.kind === "lines") {
    return raw === null
      ? NO_NEUTRAL
      : lineSettings(linesOf(option, vocabulary), type.limit, raw, vocabulary.transliterate);
  }
  const setting = settingFor(option, raw, vocabulary);
  if (setting instanceof Fault) return setting;
  if (!retired?.replacement || !vocabulary.reaches(retired.version)) return [setting];
  const settings: Setting[] = [];
  for (const [name, value] of Object.entries(retired.replacement(setting.value))) {
    const replaced = settingsFor(vocabulary.get(name), value, vocabulary);
    if (replaced instanceof Fault) return replaced;
    settings.push(...replaced);
  }
  return settings;
}

const knownLines = new WeakMap<Option, readonly Option[]>();

/** The numbered options that a list such as `ToAddress` fills. */
export function linesOf(list: Option, vocabulary: Vocabulary): readonly Option[] {
  let lines = knownLines.get(list);
  if (!lines) {
    lines = Array.from({ length: list.numbered ?? 0 }, (_, index) => vocabulary.get(`${list.name}${index + 1}`));
    knownLines.set(list, lines);
  }
  return lines;
}

const NO_NEUTRAL = new Fault("cannot clear this option, which has no neutral value", "give it a value");

/** The written form of one value, with no replacement of a retired option. */
export function settingFor(option: Option, raw: unknown, vocabulary: Vocabulary): Setting | Fault {
  const { type, neutral } = option;
  if (type.kind === "text" && raw !== null) {
    const setting = textSetting(option, type, raw, vocabulary.transliterate);
    return setting instanceof Fault || setting.value !== "" || neutral !== undefined ? setting : NO_NEUTRAL;
  }
  const cleared = raw === null || (raw === "" && neutral === "");
  if (type.kind === "number" && !cleared) return numberSetting(option, type, raw);
  const value = cleared ? (neutral ?? NO_NEUTRAL) : wordFor(option, raw, vocabulary);
  return value instanceof Fault ? value : { option, value };
}

function wordFor({ name, type }: Option, raw: unknown, vocabulary: Vocabulary): string | Fault {
  if (type.kind === "flag") {
    const flag = parseFlag(raw);
    if (flag instanceof Fault) return new Fault(`is neither ${type.on} nor ${type.off}`, "use true or false");
    return flag ? type.on : type.off;
  }
  if (type.kind === "choice") return chosen(name, type.values, raw, vocabulary);
  const text = asText(raw);
  if (text instanceof Fault) return text;
  if (type.kind === "digits") {
    const damage = type.tariff && tariffNumberFault(text);
    if (damage) return damage;
    const digits = text.replace(/[\s.-]/g, "");
    const fits = /^\d+$/.test(digits) && digits.length <= type.limit && /^\s*\d/.test(text);
    return fits ? digits : new Fault(`is not a number of up to ${type.limit} digits`, "use digits only");
  }
  // "C:\new" in JSON holds a line break: the commonest slip in a Windows path.
  if (text.trim() === "" || /[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(text)) {
    return new Fault("is not a file name", 'in JSON, write each backslash twice: "C:\\\\Layouts\\\\label.lyt"');
  }
  return text;
}

function chosen(
  name: string,
  values: Readonly<Record<string, Choice>>,
  raw: unknown,
  vocabulary: Vocabulary,
): string | Fault {
  const typed = typeof raw === "boolean" && "ON" in values ? (raw ? "ON" : "OFF") : String(raw).trim();
  const names = Object.keys(values);
  const value = names.find((known) => known.toLowerCase() === typed.toLowerCase());
  const found = value === undefined || typeof raw === "object" ? undefined : values[value];
  if (value === undefined || !found)
    return new Fault(`is not a value of ${name}`, valueHelp(name, values, typed, vocabulary));
  if (!vocabulary.reaches(found.since)) return tooNew(found.since, vocabulary);
  if (!found.retired || !vocabulary.reaches(found.retired.version)) return value;
  return found.retired.replacement ?? gone(found.retired);
}

function tooNew(since: string | undefined, { version }: Vocabulary): Fault {
  return new Fault(
    `came with DAZzle ${since}, and the target is ${version}`,
    "leave it out, or raise `dazzle.version`",
  );
}

function gone({ version, instead }: { version: string; instead?: string }): Fault {
  return new Fault(`was retired in DAZzle ${version}`, instead ? `use ${instead}` : "leave it out");
}
