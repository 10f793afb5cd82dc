import { OutOfRange } from "../../dazzle/number-value.js";
import { linesOf, settingsFor } from "../../dazzle/settings.js";
import type { Option, Setting } from "../../dazzle/table/row.js";
import type { Vocabulary } from "../../dazzle/vocabulary.js";
import { error, Fault, type Problem, quote, warning } from "../../values/problem.js";
import { faultOf } from "../fact.js";
import type { Param, Rule } from "../rule.js";
import type { Scope } from "../scope.js";
import { shown, valueFrom } from "./values.js";

/** What one rule wants one option to be. Its problems count only if it wins. */
export interface Claim {
  readonly name: string;
  /** Absent for a value that code gave, such as a customs line. */
  readonly rule: Rule | undefined;
  /** Absent if the value could not be had. */
  readonly setting: Setting | undefined;
  readonly problems: readonly Problem[] | undefined;
}

const fixed = new WeakMap<Param, readonly Claim[]>();

/** The claims of one entry of a `set` or `default` event. A missing fact makes none, and leaves the option to other rules. */
export function claimsOf(rule: Rule, param: Param, scope: Scope, vocabulary: Vocabulary): readonly Claim[] {
  const { source, refs, settings } = param;
  const option = param.option as Option;
  if (settings) {
    const claims =
      fixed.get(param) ?? settings.map((setting) => claim(setting, rule, valueFrom(source, scope), option.name));
    fixed.set(param, claims);
    return claims;
  }
  const fault = paramFault(param, scope);
  if (fault) return failed(option, rule, fault, vocabulary);
  const value = valueFrom(source, scope);
  if (value === undefined || (typeof value === "string" && value.trim() === "")) return [];
  const ref = source.kind === "fact" ? source.ref : undefined;
  const raw = option.type.kind === "text" && typeof value !== "string" ? shown(value, ref) : value;
  return claimsFor(option, raw, rule, (ref ?? refs[0])?.fact.name ?? option.name, vocabulary);
}

export function paramFault({ refs }: Param, scope: Scope): Problem | undefined {
  if (scope.order.faults.size === 0) return undefined;
  return refs.map(({ fact }) => faultOf(fact, scope)).find((fault) => fault !== undefined);
}

/** The claims that give `raw` to an option. `field` is the fact to blame if it does not fit. */
export function claimsFor(
  option: Option,
  raw: unknown,
  rule: Rule | undefined,
  field: string,
  vocabulary: Vocabulary,
): Claim[] {
  const settings = settingsFor(option, raw, vocabulary);
  if (!(settings instanceof Fault)) return settings.map((setting) => claim(setting, rule, raw, field));
  const value = settings instanceof OutOfRange ? settings.setting.value : quote(shown(raw));
  const problem = error("dazzle/bad-value", `${named(option, field)} would be ${value}, which ${settings.message}`, {
    field,
    help: settings.help,
  });
  if (settings instanceof OutOfRange)
    return [{ name: option.name, rule, setting: settings.setting, problems: [problem] }];
  return failed(option, rule, problem, vocabulary);
}

function named({ name }: Option, field: string): string {
  return field === name ? name : `${name} (from \`${field}\`)`;
}

function claim(setting: Setting, rule: Rule | undefined, raw: unknown, field: string): Claim {
  const problems = setting.changes?.map(({ code, message, help }) =>
    warning(code, `${named(setting.option, field)}: ${quote(shown(raw))} ${message}`, { field, help }),
  );
  return { name: setting.option.name, rule, setting, problems };
}

export function failed(option: Option, rule: Rule | undefined, problem: Problem, vocabulary: Vocabulary): Claim[] {
  const options = option.type.kind === "lines" ? linesOf(option, vocabulary) : [option];
  return options.map(({ name }) => ({ name, rule, setting: undefined, problems: [problem] }));
}
