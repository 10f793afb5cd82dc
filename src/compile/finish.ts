import { closeCustoms, countLines } from "../dazzle/customs.js";
import { hasCustomsForm, STREET_LINES } from "../dazzle/label.js";
import { inFolder } from "../dazzle/paths.js";
import type { Order } from "../orders/order.js";
import type { RuleSet } from "../rules/rule-set.js";
import type { Precedence } from "../rules/run/precedence.js";
import type { Run } from "../rules/scope.js";
import { error, isError, type Problem, warning } from "../values/problem.js";
import type { WritableMap } from "../values/readonly-view.js";
import { offerCustomsLines } from "./customs-lines.js";

/** The options that DAZzle would otherwise take from the package before, each with an example. */
export const REQUIRED_OPTIONS = { MailClass: "PRIORITY", PackageType: "RECTPARCEL", WeightOz: "8 oz" } as const;

const REQUIRED = Object.entries(REQUIRED_OPTIONS);
const NEED_VALUE = ["Services.InsuredMail", "Services.COD", "Services.RegisteredMail"];
const RETURN_LINES = [2, 3, 4, 5, 6].map((line) => `ReturnAddress${line}`);

/** Makes a whole label of what the rules decided. What is wrong with it joins the order's problems. */
export function finishLabel(precedence: Precedence, order: Order, run: Run, { vocabulary, folders }: RuleSet): void {
  const { label } = precedence;
  const note = (problem: Problem) => order.problems.includes(problem) || order.problems.push(problem);
  const markInvalid = (option: string, problem: Problem) => {
    note(problem);
    order.unknownFacts.set(`label.${option}`, problem);
  };
  const lineProblems = hasCustomsForm(label) ? offerCustomsLines(precedence, order, vocabulary) : [];
  for (const problem of lineProblems) note(problem);
  for (const problem of precedence.problems()) note(problem);

  for (const [name, example] of REQUIRED) {
    if (precedence.winners.has(name) || !vocabulary.takes(vocabulary.get(name))) continue;
    // Where a rule could not be decided, that is the cause, and it has been told.
    const cause = order.problems.find(
      (problem) => [...order.unknownFacts.values()].includes(problem) && problem.code !== "dazzle/missing-option",
    );
    const help = `add a rule such as { "event": { "type": "default", "params": { "${name}": "${example}" } } }`;
    markInvalid(
      name,
      cause ?? error("dazzle/missing-option", `no rule gives this order a ${name}`, { field: name, help }),
    );
  }
  const blank =
    !label.get("ToName") && !label.get("ToCompany")
      ? "ToName"
      : STREET_LINES.some((line) => label.get(line))
        ? undefined
        : "ToAddress1";
  if (blank && !order.problems.some(isError)) {
    markInvalid(
      blank,
      error("dazzle/missing-option", `the rules leave this label with no ${blank}`, {
        field: blank,
        help: "`explain` shows the rule that clears it",
      }),
    );
  }
  if (label.get("WeightOz") === "0") {
    markInvalid(
      "WeightOz",
      error("order/no-weight", "the package would weigh nothing", {
        field: "WeightOz",
        help: "give it its real weight",
      }),
    );
  }
  if (!precedence.winners.has("ReturnAddress1") && RETURN_LINES.some((line) => label.get(line))) {
    const help = "give ReturnAddress as a list of all its lines";
    markInvalid(
      "ReturnAddress1",
      error("dazzle/missing-option", "the return address has no first line", { field: "ReturnAddress1", help }),
    );
  }

  if (hasCustomsForm(label) || countLines(label) > 0) {
    const { winners } = precedence;
    const unsound =
      lineProblems[0] ??
      [...order.unknownFacts].find(([fact]) => /^label\.(Customs|WeightOz|ContentsType)/.test(fact))?.[1];
    const settings = { get: (name: string) => winners.get(name)?.setting };
    const problems = unsound ? [unsound] : closeCustoms(label, settings, !isValueGiven(precedence), vocabulary);
    for (const problem of problems)
      for (const name of ["Value", "CustomsValue1", "CustomsDescription1", "CustomsHTS1"]) markInvalid(name, problem);
  }
  if (!label.has("Value") && !order.unknownFacts.has("label.Value")) withoutValue(label, order, markInvalid);

  settleTestMode(label, order, run);
  const layout = label.get("DAZzle.Layout");
  if (layout) label.set("DAZzle.Layout", inFolder(folders.layoutFolder, layout));
}

function isValueGiven({ winners, added }: Precedence): boolean {
  return winners.get("Value")?.rule?.type === "set" || added.some(({ name }) => name === "Value");
}

/** A label can do without its value, unless a service is priced by it. */
function withoutValue(
  label: WritableMap<string>,
  order: Order,
  markInvalid: (option: string, problem: Problem) => void,
): void {
  const fault = order.unknownFacts.get("value");
  const service = NEED_VALUE.find((name) => (label.get(name) ?? "OFF") !== "OFF");
  if (service) {
    const help = "give the items their prices, or the order a `value`";
    markInvalid(
      "Value",
      fault ?? error("order/no-price", `${service} needs a Value, and the order has none`, { field: "value", help }),
    );
  } else if (fault && !order.problems.some(isError)) {
    order.problems.push({ ...fault, severity: "warning", message: `the label has no Value, since ${fault.message}` });
  }
}

/** No real postage unless asked, even with the built-in rule for it switched off. */
function settleTestMode(label: WritableMap<string>, order: Order, { live }: Run): void {
  if (!label.has("DAZzle.Test")) label.set("DAZzle.Test", live ? "NO" : "YES");
  if (label.get("DAZzle.Test") !== "YES") return;
  if (label.get("DAZzle.Prompt") === "YES") {
    const message = "DAZzle.Prompt is NO in this test batch, since with YES DAZzle would buy real postage";
    order.problems.push(
      warning("dazzle/test-prompt", message, { field: "DAZzle.Prompt", help: "set it only when `run.live` is true" }),
    );
  }
  label.set("DAZzle.Prompt", "NO");
}
