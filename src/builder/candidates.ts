import { IMPLIED_OPTIONS } from "../compile/implied-options.js";
import { lineEntries } from "../dazzle/customs.js";
import { readAmount } from "../dazzle/number-value.js";
import { settingFor, settingsFor, unavailable } from "../dazzle/settings.js";
import type { Setting } from "../dazzle/table/row.js";
import type { Vocabulary } from "../dazzle/vocabulary.js";
import { countryCode, originName } from "../orders/address/countries.js";
import { givesOwnMeasure } from "../rules/own-measures.js";
import { error, Fault, InputError, quote } from "../values/problem.js";
import type { Decided } from "./by-rules.js";
import type { CustomsItem } from "./customs-item.js";
import { describe, type OptionSpec } from "./option.js";

/** Lower wins. Two values of the winning rank are a conflict. */
export const RANK = { explicit: 0, ownMeasure: 1, ownDefault: 2, ruleDefault: 3, sharedDefault: 4 } as const;

/** A value that an option, a customs item or a rule offers for the label. */
export interface Candidate {
  readonly setting: Setting;
  readonly rank: number;
  /** How messages name where it came from. */
  readonly from: string;
  /** `padding` is a blank line that we filled in. `replaced` is a retired option, kept only to show a conflict. */
  readonly role?: "padding" | "replaced";
}

function refusal(from: string, field: string, { message, help }: Fault): InputError {
  // The advice is worded for rule files.
  const inCode = help
    ?.replace(/"dazzle": (\{.*\})/, "Target($1)")
    .replace('set "transliterate": true in the rule file', "give the batch Target({ transliterate: true })")
    .replace("`dazzle.version`", "the version in Target(…)")
    .replace("under `dazzle.tags`", "in Target(…)")
    .replace("in JSON, write", "in a string, write");
  return new InputError(error("builder/bad-option", `${from} ${message}`, { field, help: inCode }));
}

function candidatesOf(name: string, raw: unknown, rank: number, from: string, vocabulary: Vocabulary): Candidate[] {
  const option = vocabulary.find(name);
  if (option instanceof Fault) throw refusal(from, name, option);
  const settings = unavailable(option, vocabulary) ?? settingsFor(option, raw, vocabulary);
  if (settings instanceof Fault) throw refusal(from, name, settings);
  const isList = option.type.kind === "lines";
  const candidates = settings.map((setting): Candidate => {
    return { setting, rank, from, role: isList && setting.value === "" ? "padding" : undefined };
  });
  if (vocabulary.takes(option)) return candidates;
  return [{ setting: settingFor(option, raw, vocabulary) as Setting, rank, from, role: "replaced" }, ...candidates];
}

export function optionCandidates(spec: OptionSpec, shared: boolean, vocabulary: Vocabulary): Candidate[] {
  const { name, value, earlier, isDefault } = spec;
  const rank = !isDefault ? RANK.explicit : shared ? RANK.sharedDefault : RANK.ownDefault;
  const raw = earlier && !vocabulary.reaches(earlier.before) ? earlier.value : value;
  return candidatesOf(name, raw, rank, describe(spec), vocabulary);
}

export function itemCandidates(item: CustomsItem, number: number, vocabulary: Vocabulary): Candidate[] {
  const read = (part: "unitOz" | "unitValue" | "quantity", unit?: "oz" | "USD") => {
    const amount = readAmount(unit, item[part]);
    if (amount instanceof Fault) throw refusal(`the ${part} of ${item}`, part, amount);
    return amount;
  };
  const quantity = read("quantity");
  const origin = originName(countryCode(String(item.origin)) ?? "");
  if (!origin) {
    throw refusal(`the origin of ${item}`, "origin", new Fault("is not a country", "give its name or its ISO code"));
  }
  const line = {
    description: item.description ?? "",
    quantity,
    weight: read("unitOz", "oz").times(quantity),
    value: read("unitValue", "USD").times(quantity),
    origin,
    hsCode: item.hsCode || undefined,
  };
  return lineEntries(line, number).flatMap(([name, raw]) =>
    candidatesOf(name, raw, RANK.explicit, `${name} of ${item}`, vocabulary),
  );
}

/** What a `default` rule gave is a default here too. Test mode never is: the rules decided with it in mind. */
export function ruleCandidates(decided: Decided, vocabulary: Vocabulary): Candidate[] {
  const { label = [], precedence, order } = decided.decision;
  return [...label].flatMap(([name, finished]) => {
    // The package's other options may change what is implied, so that is worked out again.
    const value = IMPLIED_OPTIONS.has(name) ? precedence.winners.get(name)?.setting?.value : finished;
    if (value === undefined) return [];
    const rule = precedence.winners.get(name)?.rule;
    const isDefault = name !== "DAZzle.Test" && (rule ? rule.type !== "set" : name === "DAZzle.Prompt");
    const from = `${name} ${quote(value)} of ${decided}${rule ? `, by rule "${rule.name}"` : ""}`;
    const rank = givesOwnMeasure(rule, order) ? RANK.ownMeasure : isDefault ? RANK.ruleDefault : RANK.explicit;
    const candidates = candidatesOf(name, value, rank, from, vocabulary);
    return value === "" ? candidates.map((candidate): Candidate => ({ ...candidate, role: "padding" })) : candidates;
  });
}
