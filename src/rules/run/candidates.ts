import { OutOfRange } from "../../dazzle/number-value.js";
import { linesOf, settingsFor } from "../../dazzle/settings.js";
import type { Option, Setting } from "../../dazzle/table/row.js";
import type { Vocabulary } from "../../dazzle/vocabulary.js";
import { oncePer } from "../../values/lazy.js";
import { error, Fault, type Problem, quote, warning } from "../../values/problem.js";
import { whyUnknown } from "../fact.js";
import type { Param, Rule } from "../rule.js";
import type { Scope } from "../scope.js";
import { fixedValue, shown, valueFrom } from "./values.js";

/** What one rule wants one option to be. Its problems count only if it wins. */
export interface Candidate {
  readonly name: string;
  /** Absent for a value that code gave, such as a customs line. */
  readonly rule: Rule | undefined;
  /** Absent if the value is not known, or does not fit the option. */
  readonly setting: Setting | undefined;
  readonly problems: readonly Problem[] | undefined;
}

/** The candidates of one entry of a `set` or `default` event. A missing fact makes none, and leaves the option to other rules. */
export function candidatesOf(rule: Rule, param: Param, scope: Scope, vocabulary: Vocabulary): readonly Candidate[] {
  const { source, refs, settings } = param;
  const option = param.option as Option;
  if (settings) return constantCandidates(rule).get(param) ?? [];
  const cause = whyParamUnknown(param, scope);
  if (cause) return failed(option, rule, cause, vocabulary);
  const value = valueFrom(source, scope);
  if (value === undefined || (typeof value === "string" && value.trim() === "")) return [];
  const ref = source.kind === "fact" ? source.ref : undefined;
  const raw = option.type.kind === "text" && typeof value !== "string" ? shown(value, ref) : value;
  return candidatesFor(option, raw, rule, (ref ?? refs[0])?.fact.name ?? option.name, vocabulary);
}

/** A constant's candidates are the same for every order. */
const constantCandidates = oncePer(
  (rule: Rule) =>
    new Map(
      rule.params.map((param) => [
        param,
        param.settings?.map((setting) => candidate(setting, rule, fixedValue(param.source), param.name)),
      ]),
    ),
);

export function whyParamUnknown({ refs }: Param, scope: Scope): Problem | undefined {
  for (const { fact } of refs) {
    const cause = whyUnknown(fact, scope);
    if (cause) return cause;
  }
  return undefined;
}

/** The candidates that give `raw` to an option. `field` is the fact to blame if it does not fit. */
export function candidatesFor(
  option: Option,
  raw: unknown,
  rule: Rule | undefined,
  field: string,
  vocabulary: Vocabulary,
): Candidate[] {
  const settings = settingsFor(option, raw, vocabulary);
  if (settings instanceof Fault) return refused(option, raw, rule, field, settings, vocabulary);
  return settings.map((setting) => candidate(setting, rule, raw, field));
}

function refused(
  option: Option,
  raw: unknown,
  rule: Rule | undefined,
  field: string,
  fault: Fault,
  vocabulary: Vocabulary,
): Candidate[] {
  const value = fault instanceof OutOfRange ? fault.setting.value : quote(shown(raw));
  const problem = error("dazzle/bad-value", `${named(option, field)} would be ${value}, which ${fault.message}`, {
    field,
    help: fault.help,
  });
  if (fault instanceof OutOfRange) return [{ name: option.name, rule, setting: fault.setting, problems: [problem] }];
  return failed(option, rule, problem, vocabulary);
}

function named({ name }: Option, field: string): string {
  return field === name ? name : `${name} (from \`${field}\`)`;
}

function candidate(setting: Setting, rule: Rule | undefined, raw: unknown, field: string): Candidate {
  return { name: setting.option.name, rule, setting, problems: setting.changes && warningsOf(setting, raw, field) };
}

function warningsOf({ option, changes = [] }: Setting, raw: unknown, field: string): Problem[] {
  return changes.map(({ code, message, help }) =>
    warning(code, `${named(option, field)}: ${quote(shown(raw))} ${message}`, { field, help }),
  );
}

export function failed(option: Option, rule: Rule | undefined, problem: Problem, vocabulary: Vocabulary): Candidate[] {
  const options = option.type.kind === "lines" ? linesOf(option, vocabulary) : [option];
  return options.map(({ name }) => ({ name, rule, setting: undefined, problems: [problem] }));
}
