import { REQUIRED_OPTIONS } from "../compile/finish.js";
import { layoutWarnings } from "../compile/layouts.js";
import { closeCustoms, countLines, LINE_TAGS } from "../dazzle/customs.js";
import { hasCustomsForm, type Label, STREET_LINES } from "../dazzle/label.js";
import { readOrder } from "../orders/read-order.js";
import { assertRuleSet, loadRules } from "../rules/load.js";
import type { RuleSet } from "../rules/rule-set.js";
import { problemsFrom } from "../rules/run/problems.js";
import { type Scope, today } from "../rules/scope.js";
import { lazy } from "../values/lazy.js";
import { Exact } from "../values/number.js";
import { error, type Problem } from "../values/problem.js";
import { inOptionWords } from "./option-words.js";
import type { PackageProblem } from "./package.js";
import type { AddedPackage } from "./report.js";

// The label is written as it was given, so its ZIP code and weight are judged there, and not as an order's.
const CHECKED_ON_THE_LABEL = /^(address\/zip-(malformed|padded)|order\/no-weight)$/;
const WEIGHTLESS = error("order/no-weight", "the package would weigh nothing", {
  field: "WeightOz",
  help: "give it its real WeightOz",
});

const builtIn = lazy(() => loadRules());

/** The `checks` of a rule set, or the built-in ones, over finished labels. */
export async function checkPackages(
  batches: readonly (readonly AddedPackage[])[],
  given: RuleSet | undefined,
): Promise<PackageProblem[]> {
  // The record is ours, so the shop's own `fields` must not read it.
  const { reader } = await builtIn();
  const rules = given ?? (await builtIn());
  assertRuleSet(rules);
  const found: PackageProblem[] = [];
  for (const added of batches.flat()) {
    const { label, decision, target } = added;
    const made = readOrder(recordOf(label, added.package.id), reader);
    const facts = new Map([...(decision?.order.facts ?? []), ...made.facts]);
    const order = { ...made, facts, record: decision?.order.record ?? made.record };
    const run = { live: label.get("DAZzle.Test") === "NO", date: decision?.scope.run.date ?? today() };
    const scope: Scope = { order, run, engine: "fast", label };
    // An address that is only verified has no postage to check.
    const prints = label.get("DAZzle.Start") !== "DAZ";
    const checked = prints ? problemsFrom(await rules.programs.checks.fire(scope), scope) : [];
    const lacking = prints ? Object.keys(REQUIRED_OPTIONS).filter((name) => !label.has(name)) : [];
    const problems = [
      ...added.problems,
      ...lacking.filter((name) => target.vocabulary.takes(target.vocabulary.get(name))).map(missing),
      ...closeCustoms(new Map(label), new Map(), false, target.vocabulary),
      ...(prints && label.get("WeightOz") === "0" ? [WEIGHTLESS] : []),
      ...[...order.problems.filter(({ code }) => !prints || !CHECKED_ON_THE_LABEL.test(code)), ...checked].map(
        (problem) => (decision ? problem : inOptionWords(problem)),
      ),
    ];
    const distinct = new Map(problems.map((problem) => [problem.code + problem.message, problem]));
    for (const problem of distinct.values()) found.push({ ...problem, package: added.package });
  }
  return [...found, ...checkLayouts(batches, rules)];
}

/** Each warning is about all the packages. It comes with the first that has no layout, or else with the first. */
function checkLayouts(batches: readonly (readonly AddedPackage[])[], rules: RuleSet): PackageProblem[] {
  const members = batches.flat();
  const first = members.find(({ label }) => !label.get("DAZzle.Layout")) ?? members[0];
  if (!first) return [];
  const files = batches.map((batch) =>
    batch.map(({ label, package: { id } }) => ({
      id: label.get("ReferenceID") || `package ${id}`,
      options: Object.fromEntries(label),
    })),
  );
  const used = new Set(members.flatMap(({ label }) => [...label.keys()]));
  return layoutWarnings(files, used, rules).map((problem) => ({ ...problem, package: first.package }));
}

function missing(field: string): Problem {
  const message = `the package has no ${field}, so DAZzle would use the last one that it was given`;
  return error("dazzle/missing-option", message, { field, help: `give it ${field}(…)` });
}

/** An order's record, made from a label so that the checks can read it. */
function recordOf(label: Label, id: number): object {
  const get = (name: string) => label.get(name) || undefined;
  const size = (name: string) => (Number(get(name)) > 0 ? get(name) : undefined);
  const [address1, address2, ...rest] = STREET_LINES.flatMap((line) => get(line) ?? []);
  const items = Array.from({ length: countLines(label) }, (_, index) => {
    const part = (name: keyof typeof LINE_TAGS) => get(LINE_TAGS[name] + (index + 1));
    const quantity = part("quantity") ?? 1;
    const each = (name: "weight" | "value") => new Exact(part(name) ?? 0).div(quantity).toSignificantDigits(20);
    const [description, origin, hsCode] = [part("description"), part("origin"), part("hsCode")];
    return { description, quantity, weight: each("weight"), price: each("value"), origin, hsCode };
  });
  const isLetter = /^(POSTCARD|ENVELOPE|FLAT)$/.test(get("PackageType") ?? "") && !size("Value");
  return {
    id: get("ReferenceID") ?? String(id),
    description: get("Description"),
    documents: hasCustomsForm(label) ? /^documents$/i.test(get("ContentsType") ?? "") : isLetter,
    weight: get("WeightOz"),
    value: get("Value"),
    length: size("Length"),
    width: size("Width"),
    depth: size("Depth"),
    to: {
      name: get("ToName"),
      company: get("ToCompany"),
      address1,
      address2,
      address3: rest.join(", "),
      city: get("ToCity"),
      state: get("ToState"),
      postalCode: get("ToPostalCode"),
      // A blank ToCountry is how DAZzle is told "the US".
      country: get("ToCountry") ?? "US",
      phone: get("ToPhone"),
      email: get("ToEMail"),
    },
    ...(items.length > 0 && { items }),
  };
}
