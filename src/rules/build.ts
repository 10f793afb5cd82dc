import { LAYOUT_WARNINGS } from "../dazzle/label.js";
import { unreadFinder } from "../orders/unread/find.js";
import { formatProblem, InputError, type Problem } from "../values/problem.js";
import { Catalog, STAGES, type Stage } from "./catalog.js";
import type { Extensions } from "./extensions.js";
import type { Layer } from "./file/layers.js";
import { entriesOf, merged } from "./file/merge.js";
import { OPERATORS } from "./operators.js";
import { parseNamed } from "./parse/condition.js";
import type { Context } from "./parse/context.js";
import { nameOf, paramNamesOf, parseRule } from "./parse/rule.js";
import type { RuleSet } from "./rule-set.js";
import { Program } from "./run/program.js";
import { readBatching } from "./sections/batching.js";
import { readDazzle } from "./sections/dazzle.js";
import { readDisable } from "./sections/disable.js";
import { readFields } from "./sections/fields.js";
import { readFormats } from "./sections/formats.js";
import { readIgnored, recordPathsOf } from "./sections/ignore.js";
import { readJoins } from "./sections/joins.js";
import { readProducts } from "./sections/products.js";
import { readRates } from "./sections/rates.js";
import { readRecordPaths } from "./sections/records.js";
import { sectionsOf } from "./sections/section.js";
import { readStatusWords } from "./sections/status-words.js";
import { Sources } from "./sources/choice.js";
import { SPREADSHEET } from "./sources/source.js";

/**
 * Checks layers, the built-in one first, and makes them one rule set. Throws an `InputError` with `problems` and all
 * that it finds.
 */
export function buildRuleSet(layers: readonly Layer[], extensions: Extensions, problems: Problem[]): RuleSet {
  const [builtIn = [], ...own] = layers;
  const given = new Set(own.flat().map(({ document }) => document.file));
  return new Sources<RuleSet>(own, problems, (source, others, sources) => {
    const lent = others.filter((other) => other !== source).flatMap((other) => other.layers);
    const beneath = (source?.layers ?? []).filter((layer) => !layer.every(({ document }) => given.has(document.file)));
    const all = [builtIn, ...beneath, ...own];
    return {
      ...ruleSetOf(
        all,
        lent,
        source?.name,
        extensions,
        [...problems],
        (record) => sources.ofRecord(record) !== undefined,
      ),
      sources,
    };
  }).loaded;
}

/** `lent` are the layers of sources that do not apply, and whose facts and rules may still be named. */
function ruleSetOf(
  layers: readonly Layer[],
  lent: readonly Layer[],
  source: string | undefined,
  extensions: Extensions,
  problems: Problem[],
  isKnownExport: (record: object) => boolean,
): Omit<RuleSet, "sources"> {
  const { operators = {} } = extensions;
  for (const name of Object.keys(operators)) {
    if (Object.hasOwn(OPERATORS, name) || name.includes(":"))
      throw new TypeError(`"${name}" cannot name an operator of yours: it is ours, or has a colon`);
  }
  const transliterate = merged(sectionsOf(layers, "transliterate", problems)).get("transliterate")?.value ?? false;
  const { vocabulary, ...folders } = readDazzle(sectionsOf(layers, "dazzle", problems), transliterate);
  const mapping = readFields(sectionsOf(layers, "fields", problems), sectionsOf(lent, "fields", []));
  const products = readProducts(sectionsOf(layers, "products", problems), mapping.item);
  const rates = readRates(sectionsOf(layers, "rates", problems));
  const statusWords = readStatusWords(sectionsOf(layers, "statusWords", problems));
  const declaredValue = merged(sectionsOf(layers, "declaredValue", problems)).get("declaredValue")?.value ?? "paid";
  const catalog = new Catalog(mapping, vocabulary, extensions.facts, source);

  const conditions = merged(
    sectionsOf(layers, "conditions", problems).map((layer) =>
      layer.flatMap(({ value, site }) => entriesOf(value, site)),
    ),
  );
  const nodes = STAGES.flatMap((stage) =>
    sectionsOf(layers, stage, problems).flatMap((sections, layer) =>
      sections.flatMap(({ value, site }) =>
        value.map((node, index) => ({ node, stage, layer, site: site.at(index), name: nameOf(node, site.at(index)) })),
      ),
    ),
  );
  const givenOptions = new Set(nodes.flatMap(({ node, site }) => (site.document.builtIn ? [] : paramNamesOf(node))));
  const contexts = byStage(
    (stage): Context => ({
      stage,
      catalog,
      vocabulary,
      operators,
      givenOptions,
      written: conditions,
      parsed: new Map(),
    }),
  );
  const lentRules = STAGES.flatMap((stage) =>
    sectionsOf(lent, stage, [])
      .flat()
      .flatMap(({ value, site }) => value.map((node, index) => ({ name: nameOf(node, site.at(index)), layer: 0 }))),
  );
  const runWarnings = Object.values(LAYOUT_WARNINGS).map((name) => ({ name, layer: 0 }));
  const isDisabled = readDisable(sectionsOf(layers, "disable", problems), [...nodes, ...lentRules, ...runWarnings]);
  const rules = nodes.flatMap(({ node, stage, layer, site }) => {
    const rule = parseRule(node, layer, site, contexts[stage]);
    return !rule ? [] : isDisabled(rule) ? { ...rule, enabled: false } : rule;
  });
  // A condition that no rule uses is checked too, in the stage that sees every fact.
  for (const { name, site } of conditions.values()) {
    if (!STAGES.some((stage) => contexts[stage].parsed.has(name))) parseNamed(name, site, contexts.statuses);
  }
  const batching = readBatching(sectionsOf(layers, "batching", problems), contexts.checks);
  const formats = readFormats(sectionsOf(layers, "formats", problems), contexts.statuses);
  const joins = readJoins(sectionsOf(layers, "joins", problems));
  const recordPaths = readRecordPaths(sectionsOf(layers, "records", problems));

  const findUnread = unreadFinder(mapping, {
    ignored: readIgnored(sectionsOf(layers, "ignore", problems)),
    otherPaths: [
      ...recordPathsOf(rules, [...batching.by, ...batching.sortBy.map(({ ref }) => ref)]),
      ...joins.flatMap(({ on, key }) => [on, key]),
    ],
    guessed: source === SPREADSHEET,
    isKnownExport,
  });

  if (problems.length > 0) throw new InputError(...inFileOrder(problems));
  return {
    files: layers.flat().flatMap(({ document }) => (document.builtIn ? [] : document.file)),
    source,
    recordPaths,
    joins,
    formats,
    layers,
    extensions,
    vocabulary,
    folders,
    reader: { mapping, products, rates, statusWords, declaredValue, findUnread },
    catalog,
    conditions,
    rules,
    disabledWarnings: new Set(runWarnings.filter(isDisabled).map(({ name }) => name)),
    programs: byStage(
      (stage) =>
        new Program(
          rules.filter((rule) => rule.stage === stage),
          catalog,
          operators,
        ),
    ),
    batching,
  };
}

function byStage<T>(make: (stage: Stage) => T): Record<Stage, T> {
  return Object.fromEntries(STAGES.map((stage) => [stage, make(stage)])) as Record<Stage, T>;
}

/** A named condition is parsed once for each stage that uses it, so a fault in it may have been found twice. */
export function inFileOrder(problems: readonly Problem[]): Problem[] {
  const distinct = [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
  const files = [...new Set(distinct.map(({ location }) => location?.file))];
  return distinct.sort(
    ({ location: a }, { location: b }) =>
      files.indexOf(a?.file) - files.indexOf(b?.file) ||
      (a?.line ?? 0) - (b?.line ?? 0) ||
      (a?.column ?? 0) - (b?.column ?? 0),
  );
}
