import { RESULT_FIELDS } from "../dazzle/output/fields.js";
import type { Vocabulary } from "../dazzle/vocabulary.js";
import { DERIVED_FACTS, type FactType } from "../orders/facts.js";
import type { Mapping } from "../orders/fields/mapping.js";
import { meaningFact } from "../orders/status-meanings.js";
import { STATUS_MEANINGS } from "../orders/status-words.js";
import { Fault } from "../values/problem.js";
import { suggest } from "../values/suggest.js";
import type { Extensions } from "./extensions.js";
import type { Fact } from "./fact.js";
import { LABEL, labelFact, labelFactNames } from "./label-facts.js";
import { PARCEL_FACTS } from "./parcel-facts.js";
import type { Scope } from "./scope.js";
import { WEEKDAY_FACT, weekdayOf } from "./weekday.js";

/** The sections of a rule file that hold rules, in the order in which they run. */
export const STAGES = ["rules", "fallbacks", "checks", "statuses"] as const;
export type Stage = (typeof STAGES)[number];

export const STATES = ["shipped", "tested", "rejected", "verified", "unverified", "unknown"] as const;

const STATUS_FACTS: [string, FactType][] = [
  ["state", { kind: "text", about: STATES.join(", "), values: () => STATES }],
  ["tracking", { kind: "text", about: "The tracking number" }],
  ["postage", { kind: "money", about: "The postage paid" }],
  ["errorCode", { kind: "number", about: "DAZzle's error code" }],
  ["message", { kind: "text", about: "What went wrong, in plain words" }],
  ...RESULT_FIELDS.filter(({ name }) => name !== "outcome").map(
    ({ name, kind, list, description }): [string, FactType] => [name, { kind, list, about: description }],
  ),
];

const MEANING: FactType = {
  kind: "text",
  about: "What the status means in most order systems; missing if we do not know its words",
  values: () => STATUS_MEANINGS,
};

const SHIP_DATE = "The day of the postmark, or else of the purchase, or else today, as 2026-12-20";

/** What order systems call some of our facts. */
const SHOP_WORDS = new Map(
  Object.entries({
    total: "value",
    subtotal: "value",
    shippingmethod: "service",
    zip: "to.postalCode",
    weekday: "run.weekday",
    dayofweek: "run.weekday",
    runday: "run.weekday",
    rundayofweek: "run.weekday",
  }),
);

/** Every fact that the rules of one rule set can name. */
export class Catalog {
  readonly #facts = new Map<string, Fact>();
  readonly #vocabulary: Vocabulary;

  constructor(mapping: Mapping, vocabulary: Vocabulary, own: Extensions["facts"] = {}, source?: string) {
    this.#vocabulary = vocabulary;
    const add = (name: string, type: FactType, from: Fact["from"], read: Fact["read"]) =>
      this.#facts.set(name, { ...type, name, from, read });
    for (const [name, type] of [
      ...mapping.order.map(({ name, type }) => [name, type] as const),
      ...mapping.order.flatMap(({ name, type }) => (type.status ? [[meaningFact(name), MEANING] as const] : [])),
      ...Object.entries(DERIVED_FACTS),
    ]) {
      add(name, type, "order", (scope) => scope.order.facts.get(name));
    }
    for (const { name, type } of mapping.item) {
      add(`items.${name}`, { ...type, list: true }, "order", ({ order }) =>
        type.list ? order.items.flatMap((item) => item[name]) : order.items.map((item) => item[name]),
      );
    }
    add(
      "order",
      { kind: "any", about: "The record as it came; reach into it with `path`" },
      "order",
      (scope) => scope.order.record,
    );
    add("run.live", { kind: "boolean", about: "The run is to buy real postage" }, "run", (scope) => scope.run.live);
    add("run.date", { kind: "text", about: "The day of the run, as 2026-12-20" }, "run", (scope) => scope.run.date);
    add("run.weekday", WEEKDAY_FACT, "run", (scope) => weekdayOf(scope.run.date));
    add(
      "run.source",
      { kind: "text", about: "The order system that the order is from, such as etsy" },
      "run",
      () => source,
    );
    const shipDate = ({ status, run }: Scope) =>
      String(status?.PostmarkDate ?? status?.TransactionDateTime ?? run.date).slice(0, 10);
    add("status.shipDate", { kind: "text", about: SHIP_DATE }, "status", shipDate);
    add(
      "status.confirmDate",
      { kind: "text", about: "As status.shipDate, but today at the latest" },
      "status",
      (scope) => [shipDate(scope), scope.run.date].sort()[0],
    );
    for (const [name, type] of STATUS_FACTS)
      add(`status.${name}`, type, "status", (scope) => scope.status?.[name] ?? undefined);
    for (const fact of PARCEL_FACTS) this.#facts.set(fact.name, fact);

    for (const [name, given] of Object.entries(own)) {
      if ((this.#facts.has(name) && !this.#facts.get(name)?.recent) || /^(label|status|run|order)\./.test(name)) {
        throw new TypeError(`"${name}" is already a fact, or is kept for one; give yours another name`);
      }
      const {
        type = "any",
        list,
        description = "Given by the application",
        read,
      } = typeof given === "function" ? { read: given, ...UNTYPED } : given;
      this.#facts.set(name, {
        name,
        kind: type,
        list,
        about: description,
        from: "application",
        read: () => undefined,
        ask: read,
      });
    }
  }

  /** A fact as a stage sees it, or why that stage cannot. */
  find(name: string, stage: Stage): Fact | Fault {
    const fact = this.#facts.get(name) ?? (name.startsWith(LABEL) ? labelFact(name, this.#vocabulary) : undefined);
    if (fact instanceof Fault) return fact;
    if (!fact) {
      const otherwise = "declare it under `fields`, or see docs/rule-files.md for the facts";
      const meant = SHOP_WORDS.get(name.toLowerCase().replace(/[^a-z]/g, "")) ?? name;
      return new Fault("is not a fact", suggest(meant, this.names(stage), otherwise));
    }
    this.#facts.set(name, fact);
    if (sees(stage, fact)) return fact;
    return fact.from === "label"
      ? new Fault("is not known until the rules have run", "move this to `fallbacks` or `checks`, which see the label")
      : new Fault("is not known until DAZzle has run", "move this to `statuses`");
  }

  names(stage: Stage): string[] {
    const names = [...this.#facts.values()].filter((fact) => sees(stage, fact)).map(({ name }) => name);
    return [...new Set(stage === "rules" ? names : [...names, ...labelFactNames(this.#vocabulary)])];
  }
}

const UNTYPED = { type: undefined, list: undefined, description: undefined };

function sees(stage: Stage, { from }: Fact): boolean {
  return from === "status" ? stage === "statuses" : from !== "label" || stage !== "rules";
}
