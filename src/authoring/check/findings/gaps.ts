import type { Decision } from "../../../compile/decision.js";
import { REQUIRED_OPTIONS } from "../../../compile/finish.js";
import { error } from "../../../values/problem.js";
import { Trials } from "../example/trials.js";
import type { Finding } from "../finding.js";
import { any, not } from "../logic/formula.js";
import { isUsers, type Study } from "../study.js";
import { placeOf } from "./words.js";

const SENDER = "ReturnAddress1";

/** Options that every label needs, and that some order does not get although no rule stops it. */
export function missingOptions(study: Study): Finding[] {
  const trials = new Trials(study, ["rules", "fallbacks", "checks"]);
  const { space, options, rules } = study;
  const stoppers = [...study.skips, ...study.holds];
  const goesOn = stoppers.map(({ condition }) => not(space.formula(condition, "example")));
  const made = (name: string) => (options.get(name) ?? []).map(({ when }) => space.formula(when, "example"));
  const seek = (name: string, isGiven: boolean) => {
    const judge = ({ fired, precedence, problems }: Decision) => {
      const isStopped = fired.some((rule) => stoppers.includes(rule));
      const isTold =
        name === SENDER || problems.some(({ code, field }) => code === "dazzle/missing-option" && field === name);
      return (!isStopped && isTold && precedence.winners.has(name) === isGiven) || undefined;
    };
    const proven = trials.find([...goesOn, ...(isGiven ? [any(made(name))] : made(name).map(not))], judge);
    return proven?.example;
  };

  const wanted: [string, string, unknown][] = Object.entries(REQUIRED_OPTIONS).map(([name, usual]) => [
    name,
    name,
    usual,
  ]);
  if (seek(SENDER, true)) wanted.push([SENDER, "ReturnAddress", ["Your shop", "Street", "City, ST 00000"]]);
  return wanted.flatMap(([name, field, usual]) => {
    const example = seek(name, false);
    if (!example) return [];
    const givers = [...new Set(options.get(name)?.map(({ rule }) => rule))].filter(isUsers);
    const weakest = givers.at(-1);
    const message =
      name === SENDER
        ? "only some orders get a ReturnAddress; DAZzle would keep it for the others, so those are held when both kinds are in one run"
        : `${weakest ? `some orders get no ${name}, and` : `no rule gives a ${name}, so orders`} would be held`;
    const help = `add a rule for the rest, such as { "event": { "type": "default", "params": { "${field}": ${JSON.stringify(usual)} } }${weakest?.type === "default" ? `, "priority": ${weakest.priority - 1}` : ""} }`;
    const file = rules.files.at(-1);
    const location = weakest ? placeOf(weakest) : file === undefined ? undefined : { file };
    const problem = error("check/missing-option", message, { help, field, location });
    return { ...problem, rules: givers.map((rule) => rule.name), example };
  });
}
