import { closeCustoms, countLines } from "../dazzle/customs.js";
import { hasCustomsForm, STREET_LINES } from "../dazzle/label.js";
import { inFolder } from "../dazzle/paths.js";
import { error, isError, type Problem, warning } from "../values/problem.js";
import { offerCustomsLines } from "./customs-lines.js";
import type { Decision } from "./decision.js";
import { addImpliedOptions } from "./implied-options.js";

/** The options that DAZzle would otherwise take from the package before, each with an example. */
export const REQUIRED_OPTIONS = { MailClass: "PRIORITY", PackageType: "RECTPARCEL", WeightOz: "8 oz" } as const;

const NEED_VALUE = ["Services.InsuredMail", "Services.COD", "Services.RegisteredMail"];
const RETURN_LINES = [2, 3, 4, 5, 6].map((line) => `ReturnAddress${line}`);

/** Makes a whole label of what the rules decided. What is wrong with it joins the order's problems. */
export function finishLabel(decision: Decision): void {
  const { order, precedence, rules } = decision;
  const { label } = precedence;
  const lineProblems = hasCustomsForm(label) ? offerCustomsLines(precedence, order, rules.vocabulary) : [];
  for (const problem of [...lineProblems, ...precedence.problems()]) decision.note(problem);
  requireOptions(decision);
  requireRecipient(decision);
  requireWeight(decision);
  requireWholeReturnAddress(decision);
  addUpCustoms(decision, lineProblems[0]);
  requireValue(decision);
  const overruled = addImpliedOptions(label, rules.vocabulary);
  if (overruled) decision.note(overruled);
  settleTestMode(decision);
  const layout = label.get("DAZzle.Layout");
  if (layout) label.set("DAZzle.Layout", inFolder(rules.folders.layoutFolder, layout));
}

function missingOption(field: string, message: string, help: string): Problem {
  return error("dazzle/missing-option", message, { field, help });
}

function requireOptions(decision: Decision): void {
  const { order, precedence, rules } = decision;
  for (const [name, example] of Object.entries(REQUIRED_OPTIONS)) {
    if (precedence.winners.has(name) || !rules.vocabulary.takes(rules.vocabulary.get(name))) continue;
    // If an unknown fact kept a rule from firing, that is the cause, and the user has been told of it.
    const cause = order.problems.find(
      (problem) => [...order.unknownFacts.values()].includes(problem) && problem.code !== "dazzle/missing-option",
    );
    const help = `add a rule such as { "event": { "type": "default", "params": { "${name}": "${example}" } } }`;
    decision.markInvalid(name, cause ?? missingOption(name, `no rule gives this order a ${name}`, help));
  }
}

function requireRecipient(decision: Decision): void {
  const { label } = decision.precedence;
  const hasName = label.get("ToName") || label.get("ToCompany");
  if ((hasName && STREET_LINES.some((line) => label.get(line))) || decision.outcome === "held") return;
  const blank = hasName ? "ToAddress1" : "ToName";
  const help = "`explain` shows the rule that clears it";
  decision.markInvalid(blank, missingOption(blank, `the rules leave this label with no ${blank}`, help));
}

function requireWeight(decision: Decision): void {
  if (decision.precedence.label.get("WeightOz") !== "0") return;
  const details = { field: "WeightOz", help: "give it its real weight" };
  decision.markInvalid("WeightOz", error("order/no-weight", "the package would weigh nothing", details));
}

function requireWholeReturnAddress(decision: Decision): void {
  const { winners, label } = decision.precedence;
  if (winners.has("ReturnAddress1") || !RETURN_LINES.some((line) => label.get(line))) return;
  const help = "give ReturnAddress as a list of all its lines";
  decision.markInvalid("ReturnAddress1", missingOption("ReturnAddress1", "the return address has no first line", help));
}

/** The totals are added up only if every figure of the form is known. */
function addUpCustoms(decision: Decision, lineProblem: Problem | undefined): void {
  const { order, precedence, rules } = decision;
  const { label, winners, added } = precedence;
  if (!hasCustomsForm(label) && countLines(label) === 0) return;
  const unknown =
    lineProblem ?? [...order.unknownFacts].find(([fact]) => /^label\.(Customs|WeightOz|ContentsType)/.test(fact))?.[1];
  const settings = { get: (name: string) => winners.get(name)?.setting };
  const valueIsDefault = winners.get("Value")?.rule?.type !== "set" && !added.some(({ name }) => name === "Value");
  for (const problem of unknown ? [unknown] : closeCustoms(label, settings, valueIsDefault, rules.vocabulary)) {
    for (const name of ["Value", "CustomsValue1", "CustomsDescription1", "CustomsHTS1"])
      decision.markInvalid(name, problem);
  }
}

/** A label can do without its value, unless a service is priced by it. */
function requireValue(decision: Decision): void {
  const { problems, unknownFacts } = decision.order;
  const { label } = decision.precedence;
  if (label.has("Value") || unknownFacts.has("label.Value")) return;
  const cause = unknownFacts.get("value");
  const service = NEED_VALUE.find((name) => (label.get(name) ?? "OFF") !== "OFF");
  if (service) {
    const details = { field: "value", help: "give the items their prices, or the order a `value`" };
    const noValue = error("order/no-price", `${service} needs a Value, and the order has none`, details);
    decision.markInvalid("Value", cause ?? noValue);
  } else if (cause && !problems.some(isError)) {
    problems.push({ ...cause, severity: "warning", message: `the label has no Value, since ${cause.message}` });
  }
}

/** No real postage unless asked, even with the built-in rule for it switched off. */
function settleTestMode({ order, precedence: { label }, scope }: Decision): void {
  if (!label.has("DAZzle.Test")) label.set("DAZzle.Test", scope.run.live ? "NO" : "YES");
  if (label.get("DAZzle.Test") !== "YES") return;
  if (label.get("DAZzle.Prompt") === "YES") {
    const message = "DAZzle.Prompt is NO in this test batch, since with YES DAZzle would buy real postage";
    const help = "set it only when `run.live` is true";
    order.problems.push(warning("dazzle/test-prompt", message, { field: "DAZzle.Prompt", help }));
  }
  label.set("DAZzle.Prompt", "NO");
}
