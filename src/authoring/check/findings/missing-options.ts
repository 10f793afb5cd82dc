import type { Decision } from "../../../compile/decision.js";
import { REQUIRED_OPTIONS } from "../../../compile/finish.js";
import { error } from "../../../values/problem.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import { ExampleFinder } from "../example/finder.js";
import type { Finding } from "../finding.js";
import { any, not } from "../logic/formula.js";
import { locationOf } from "./wording.js";

const SENDER = "ReturnAddress1";
const SAMPLE_SENDER = ["Your shop", "Street", "City, ST 00000"];

/** Options that every label needs, but that some order does not get although it is neither skipped nor held. */
export function missingOptions(analysis: Analysis): Finding[] {
  const examples = new ExampleFinder(analysis, ["rules", "fallbacks", "checks"]);
  const { model, options, rules } = analysis;
  const skipsAndHolds = [...analysis.skips, ...analysis.holds];
  const notStopped = skipsAndHolds.map(({ condition }) => not(model.formula(condition, "example")));
  const assigned = (name: string) => (options.get(name) ?? []).map(({ when }) => model.formula(when, "example"));
  const findExample = (name: string, isGiven: boolean) => {
    const confirm = ({ fired, precedence, problems }: Decision) => {
      const isStopped = fired.some((rule) => skipsAndHolds.includes(rule));
      const isReported =
        name === SENDER || problems.some(({ code, field }) => code === "dazzle/missing-option" && field === name);
      return (!isStopped && isReported && precedence.winners.has(name) === isGiven) || undefined;
    };
    const confirmed = examples.find(
      [...notStopped, ...(isGiven ? [any(assigned(name))] : assigned(name).map(not))],
      confirm,
    );
    return confirmed?.example;
  };

  const required = Object.entries<unknown>(REQUIRED_OPTIONS).map(([name, usual]) => ({ name, field: name, usual }));
  // A return address is required of every order once any order can get one.
  if (findExample(SENDER, true)) required.push({ name: SENDER, field: "ReturnAddress", usual: SAMPLE_SENDER });
  return required.flatMap(({ name, field, usual }) => {
    const example = findExample(name, false);
    if (!example) return [];
    const setters = [...new Set(options.get(name)?.map(({ rule }) => rule))].filter(isUserWritten);
    const weakest = setters.at(-1);
    const message =
      name === SENDER
        ? "only some orders get a ReturnAddress; DAZzle would keep it for the others, so those are held when both kinds are in one run"
        : `${weakest ? `some orders get no ${name}, and` : `no rule gives a ${name}, so orders`} would be held`;
    const help = `add a rule for the rest, such as { "event": { "type": "default", "params": { "${field}": ${JSON.stringify(usual)} } }${weakest?.type === "default" ? `, "priority": ${weakest.priority - 1}` : ""} }`;
    const file = rules.files.at(-1);
    const location = weakest ? locationOf(weakest) : file === undefined ? undefined : { file };
    const problem = error("check/missing-option", message, { help, field, location });
    return { ...problem, rules: setters.map((rule) => rule.name), example };
  });
}
