import type { Decision } from "../../../compile/decision.js";
import { hasCustomsForm } from "../../../dazzle/label.js";
import { warning } from "../../../values/problem.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import { ExampleFinder } from "../example/finder.js";
import type { Finding } from "../finding.js";
import { any, type Formula, not } from "../logic/formula.js";
import { locationOf } from "./wording.js";

const LAYOUT = "DAZzle.Layout";

const KINDS = [
  {
    withForm: true,
    message:
      "a label with a customs form can get no layout while others get one, so DAZzle would use theirs, which may have no form",
    help: `give ${LAYOUT} in a rule for orders whose \`needsCustoms\` is true`,
  },
  {
    withForm: false,
    message: "only some labels get a layout, and DAZzle would keep it for the others",
    help: `add a rule for the rest, such as { "event": { "type": "default", "params": { "${LAYOUT}": "…" } } }`,
  },
];

/** Labels that get no layout where others get one, with a customs form and without. */
export function missingLayouts(analysis: Analysis): Finding[] {
  const { model, options, skips, holds } = analysis;
  const assignments = options.get(LAYOUT) ?? [];
  const setters = [...new Set(assignments.map(({ rule }) => rule))].filter(isUserWritten);
  const weakest = setters.at(-1);
  if (!weakest) return [];
  const examples = new ExampleFinder(analysis, ["rules", "fallbacks", "checks"]);
  const stops = [...skips, ...holds];
  const notStopped = stops.map(({ condition }) => not(model.formula(condition, "example")));
  const given = any(assignments.map(({ when }) => model.formula(when, "example")));
  const find = (goals: readonly Formula[], shows: (decision: Decision) => boolean) =>
    examples.find(
      [...notStopped, ...goals],
      (decision) => (!decision.fired.some((rule) => stops.includes(rule)) && shows(decision)) || undefined,
    )?.example;

  if (!find([given], ({ precedence }) => precedence.label.has(LAYOUT))) return [];
  return KINDS.flatMap(({ withForm, message, help }) => {
    const example = find(
      [not(given), model.where("needsCustoms", (value) => value === withForm)],
      ({ precedence: { label, winners } }) => !winners.has(LAYOUT) && hasCustomsForm(label) === withForm,
    );
    if (!example) return [];
    const problem = warning("check/missing-layout", message, { help, field: LAYOUT, location: locationOf(weakest) });
    return { ...problem, rules: setters.map(({ name }) => name), example };
  });
}
