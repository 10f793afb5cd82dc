import { STAGES, type Stage } from "../../rules/catalog.js";
import type { Fact } from "../../rules/fact.js";
import { RULE_KEYS } from "../../rules/file/schema.js";
import { ITEMS } from "../../rules/line-count.js";
import { DECORATORS, OPERATORS } from "../../rules/operators.js";
import { STAGE_EVENTS } from "../../rules/parse/rule.js";
import type { EventType } from "../../rules/rule.js";
import { valuesByFact } from "./facts.js";
import {
  about,
  explained,
  keysOf,
  listOf,
  objectOf,
  onlyIf,
  ref,
  type Schema,
  type Schemas,
  tableOf,
} from "./parts.js";

const EVENTS: Readonly<Record<EventType, { about: string; isProblem?: true }>> = {
  set: { about: "Gives values" },
  default: { about: "Gives values, but yields to any set" },
  add: { about: "Adds to a number, such as packaging to WeightOz; all that fire are summed" },
  hold: { about: "Keeps the order back for a person to look at", isProblem: true },
  skip: { about: "Leaves the order out, as having nothing to ship", isProblem: true },
  warn: { about: "Reports a problem, and lets the order through", isProblem: true },
};

const CONSTANT: Schema = { type: ["string", "number", "boolean"] };

const REFERENCE: Schemas = {
  fact: about("The name of a fact", ref("fact")),
  path: about("Where to reach into `order`, or a fact of the application's: $.lines[0].sku", { type: "string" }),
  params: about("What a fact of the application's is asked", { type: "object" }),
};

/** Rules, their conditions and the values in their events. */
export function ruleDefinitions(facts: readonly Fact[]): Schemas {
  const template = about("Text with facts in braces: Order {reference}", { type: "string" });
  return {
    ...Object.fromEntries(STAGES.map((stage) => [stage, ruleSchema(stage)])),
    condition: conditionSchema(facts),
    operator: operatorSchema(),
    lineTest: {
      anyOf: [CONSTANT, listOf(CONSTANT), { type: "object", propertyNames: ref("operator"), minProperties: 1 }],
    },
    reference: objectOf(REFERENCE, ["fact"]),
    lookedUp: { anyOf: [ref("reference"), objectOf({ template }, ["template"])] },
    value: { anyOf: [{ type: ["string", "number", "boolean", "null"] }, ref("lookedUp")] },
    flag: { anyOf: [{ type: "boolean" }, ref("value")] },
    update: tableOf(ref("updateValue")),
    updateValue: {
      anyOf: [
        ref("value"),
        listOf(ref("updateValue")),
        { ...tableOf(ref("updateValue")), propertyNames: { not: { enum: ["fact", "template"] } } },
      ],
    },
    problem: objectOf(
      { reason: about("What is wrong, or why", ref("value")), help: about("How to mend it", ref("value")) },
      ["reason"],
    ),
  };
}

function ruleSchema(stage: Stage): Schema {
  const types = STAGE_EVENTS[stage];
  const paramsOf = (type: EventType) =>
    EVENTS[type].isProblem ? "problem" : stage === "statuses" ? "update" : "options";
  const keys = {
    type: about("What kind of event it is", { anyOf: explained(types.map((type) => [type, EVENTS[type].about])) }),
    params: about("The values that it gives, or its reason", { type: "object" }),
  };
  const allOf = [...new Set(types.map(paramsOf))].map((params) =>
    onlyIf(
      "type",
      { enum: types.filter((type) => paramsOf(type) === params) },
      { properties: { params: ref(params) } },
    ),
  );
  const event = { ...objectOf(keys, ["type", "params"]), allOf };
  return keysOf(RULE_KEYS, { conditions: ref("condition"), event }, ["event"]);
}

function conditionSchema(facts: readonly Fact[]): Schema {
  const forms = {
    all: about("Holds if every one of these does", listOf(ref("condition"))),
    any: about("Holds if one of these does", { ...listOf(ref("condition")), minItems: 1 }),
    not: about("Holds if this does not", ref("condition")),
    condition: about("The name of a condition under `conditions`", { type: "string" }),
  };
  const keys = objectOf({
    ...forms,
    ...REFERENCE,
    where: about('For itemCount: count only the lines with these facts, as in { "sku": "MUG-*" }', whereSchema(facts)),
    operator: about("How the fact is compared", ref("operator")),
    value: about("What to compare with: a value, a list, or another fact", { anyOf: [ref("reference"), {}] }),
    name: about("A label for people; it changes no result"),
    priority: about("As in json-rules-engine; it changes no result"),
  });
  const taking = (...kinds: string[]) => ({
    enum: Object.entries(OPERATORS).flatMap(([name, { takes }]) => (kinds.includes(takes) ? name : [])),
  });
  const valued = (type: string[]) => ({ required: ["value"], properties: { value: { type } } });
  return {
    ...keys,
    oneOf: [...Object.keys(forms), "fact"].map((form) => ({ required: [form] })),
    dependencies: {
      fact: ["operator"],
      operator: ["fact"],
      value: ["fact"],
      path: ["fact"],
      params: ["fact"],
      where: { required: ["fact"], properties: { fact: { const: "itemCount" } } },
    },
    allOf: [
      onlyIf("operator", taking("flag"), { properties: { value: { type: "boolean" } } }),
      onlyIf("operator", taking("list"), valued(["array", "object"])),
      onlyIf(
        "operator",
        taking("values", "ordered", "text", "container"),
        valued(["string", "number", "boolean", "object"]),
      ),
      ...valuesByFact(facts),
    ],
  };
}

function whereSchema(facts: readonly Fact[]): Schema {
  const fields = facts.filter(({ name }) => name.startsWith(ITEMS));
  const properties = Object.fromEntries(
    fields.map((fact) => [fact.name.slice(ITEMS.length), about(fact.about, ref("lineTest"))]),
  );
  return { ...tableOf(ref("lineTest")), properties, minProperties: 1 };
}

/** Any other name passes, as it may be an operator of the application's. */
function operatorSchema(): Schema {
  const operators = Object.entries(OPERATORS).map(([name, { about }]) => [name, about] as const);
  const decorators = Object.entries(DECORATORS);
  const decorated = decorators.flatMap(([decorator, { about: how }]) =>
    operators
      .filter(([name]) => OPERATORS[name]?.takes !== "flag" || !/swap|Value/.test(decorator))
      .map(([name, what]) => [`${decorator}:${name}`, `${how}: ${what.toLowerCase()}`] as const),
  );
  const names = Object.keys(DECORATORS);
  return {
    type: "string",
    pattern: `^((${names.join("|")}):)*[^:]+$`,
    patternErrorMessage: `Before a colon, write one of ${names.join(", ")}`,
    anyOf: [...explained([...operators, ...decorated]), {}],
  };
}
