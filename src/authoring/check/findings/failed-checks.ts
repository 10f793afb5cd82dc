import type { Decision } from "../../../compile/decision.js";
import { LABEL } from "../../../rules/label-facts.js";
import { callsApplication, operandsOf, type Rule, testsOf } from "../../../rules/rule.js";
import { warning } from "../../../values/problem.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import { type ConfirmedExample, ExampleFinder } from "../example/finder.js";
import { ordinaryOrders } from "../example/ordinary-orders.js";
import type { Finding } from "../finding.js";
import { listInWords, locationOf } from "./wording.js";

interface Failure {
  readonly places: string[];
  readonly run: ConfirmedExample<Decision>;
}

/** The built-in checks that hold an ordinary order for what the user's rules gave it. */
export function failedChecks(analysis: Analysis): Finding[] {
  // What such a rule would do to these orders is not known.
  if (analysis.userRules.some((rule) => rule.stage !== "statuses" && rule.type !== "warn" && callsApplication(rule)))
    return [];
  const examples = new ExampleFinder(analysis, ["rules", "fallbacks", "checks"]);
  const failures = new Map<Rule, Failure>();
  for (const { place, drafts } of ordinaryOrders()) {
    const runs = drafts.flatMap((draft) => examples.run(draft, ifReadAndLetThrough) ?? []);
    for (const run of runs) {
      for (const check of run.evidence.fired.filter(isBuiltInHold)) {
        // A shop that sends only light things needs no rule for heavy ones.
        const isForWeight = optionsTested(check).includes("WeightOz");
        if (isForWeight && !runs.every(({ evidence }) => evidence.fired.includes(check))) continue;
        const failure = failures.get(check) ?? { places: [], run };
        if (!failure.places.includes(place)) failure.places.push(place);
        failures.set(check, failure);
      }
    }
  }
  return [...failures].flatMap(([check, failure]) => finding(check, failure));
}

const isBuiltInHold = (rule: Rule) => rule.stage === "checks" && rule.type === "hold" && !isUserWritten(rule);

function ifReadAndLetThrough(decision: Decision): Decision | undefined {
  const { order, outcome, fired } = decision;
  const isRead = ["destination", "weight", "value"].every((fact) => order.facts.has(fact));
  const isStopped = outcome === "skipped" || fired.some((rule) => rule.type === "hold" && isUserWritten(rule));
  return isRead && !isStopped ? decision : undefined;
}

function optionsTested({ condition }: Rule): string[] {
  const facts = testsOf(condition)
    .flatMap(operandsOf)
    .flatMap(({ ref: { fact } }) => [fact.name, ...(fact.restsOn ?? [])]);
  return facts.flatMap((name) => (name.startsWith(LABEL) ? name.slice(LABEL.length) : []));
}

function finding(check: Rule, { places, run: { evidence, example } }: Failure): Finding[] {
  const givers = optionsTested(check).flatMap((name) => evidence.precedence.winners.get(name)?.rule ?? []);
  const rules = [...new Set(givers)].filter(isUserWritten);
  const problem = evidence.problems.find(({ code }) => code === check.name);
  if (!rules[0] || !problem) return [];
  const by = listInWords(rules.map(({ name }) => `rule "${name}"`));
  const message = `with what ${by} ${rules.length > 1 ? "give" : "gives"} it, an ordinary order ${listInWords(places)} would be held by ${check.name}: ${problem.message}`;
  const help = `${problem.help ?? "give such orders other options"}; if you get no such orders, say so with a \`hold\` rule`;
  const details = { help, field: check.name, location: locationOf(rules[0]) };
  return [
    { ...warning("check/fails-check", message, details), rules: [...rules, check].map(({ name }) => name), example },
  ];
}
