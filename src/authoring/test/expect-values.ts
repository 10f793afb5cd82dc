import { isDeepStrictEqual } from "node:util";
import { OutOfRange } from "../../dazzle/number-value.js";
import { inFolder } from "../../dazzle/paths.js";
import { linesOf, settingsFor } from "../../dazzle/settings.js";
import type { Option } from "../../dazzle/table/row.js";
import { comparable } from "../../rules/comparable.js";
import type { Fact } from "../../rules/fact.js";
import type { Site } from "../../rules/file/site.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { fetchFacts } from "../../rules/run/application.js";
import { toJson, typedValue } from "../../rules/run/values.js";
import { isDecimal } from "../../values/number.js";
import { Fault, quote } from "../../values/problem.js";
import { ruleRef } from "../rule-ref.js";
import { sameValue } from "../same-value.js";
import type { Expectation } from "./observe.js";

/** One entry of `expect.options`. It is put into the form in which it would be written, and compared with that. */
export function expectOption(name: string, raw: unknown, site: Site, { vocabulary, folders }: RuleSet): Expectation[] {
  const option = vocabulary.find(name);
  if (option instanceof Fault) {
    site.report("unknown-option", `expects \`${name}\`, which ${option.message}`, option.help, "key");
    return [];
  }
  let wanted: readonly { option: Option; value: string | undefined }[];
  if (raw === null) {
    const options = option.type.kind === "lines" ? linesOf(option, vocabulary) : [option];
    wanted = options.map((each) => ({ option: each, value: each.neutral }));
  } else {
    const settings = settingsFor(option, raw, vocabulary);
    if (settings instanceof OutOfRange) wanted = [settings.setting];
    else if (settings instanceof Fault) {
      site.report("bad-value", `expects \`${name}\` to be ${quote(raw)}, which ${settings.message}`, settings.help);
      return [];
    } else wanted = settings;
  }
  return wanted.map(({ option: each, value }) => {
    const { name: key, neutral } = each;
    const expected = key === "DAZzle.Layout" && value ? inFolder(folders.layoutFolder, value) : value;
    return ({ decision: { label, precedence } }) => {
      const actual = label?.get(key) ?? (label && neutral);
      if (label ? sameValue(each, actual, expected) : raw === null) return [];
      const rule = precedence.winners.get(key)?.rule;
      const shown = { expected: expected ?? null, actual: actual ?? null };
      return [{ subject: key, ...shown, ...(rule && { rule: ruleRef(rule) }) }];
    };
  });
}

/** One entry of `expect.facts`. Unlike a condition, it compares text case-sensitively. */
export function expectFact(name: string, expected: unknown, site: Site, { catalog }: RuleSet): Expectation[] {
  const fact = catalog.find(name, "checks");
  if (fact instanceof Fault) {
    site.report("unknown-fact", `expects \`${name}\`, which ${fact.message}`, fact.help, "key");
    return [];
  }
  const ref = { fact, key: name };
  return [
    async ({ decision: { scope } }) => {
      await fetchFacts([ref], scope, catalog);
      const actual = typedValue(ref, scope);
      return sameFact(expected, actual, fact) ? [] : [{ subject: name, expected, actual: toJson(actual, ref) ?? null }];
    },
  ];
}

function sameFact(expected: unknown, actual: unknown, fact: Fact): boolean {
  if (actual === undefined) return expected === null;
  if (Array.isArray(actual) && Array.isArray(expected))
    return actual.length === expected.length && actual.every((entry, at) => sameFact(expected[at], entry, fact));
  if (expected === null) return Array.isArray(actual) && actual.length === 0;
  if (typeof actual === "string") return typeof expected !== "object" && actual === String(expected);
  const typed = comparable(expected, fact.kind);
  return isDecimal(actual) ? isDecimal(typed) && actual.equals(typed) : isDeepStrictEqual(actual, typed);
}
