import { basename } from "node:path";
import { isRecord } from "../../values/is-record.js";
import { suggest } from "../../values/suggest.js";
import type { Stage } from "../catalog.js";
import { RULE_KEYS } from "../file/schema.js";
import { soundKeys, unknownKey, wrongType } from "../file/shape.js";
import type { Site } from "../file/site.js";
import { ALWAYS, EVENT_TYPES, type EventType, type Param, type Rule, refsOf } from "../rule.js";
import { parseCondition } from "./condition.js";
import type { Context } from "./context.js";
import { refuseMisspeltStates } from "./misspelt-states.js";
import { parseOptionParam } from "./option-param.js";
import { parseValue } from "./value.js";

export const STAGE_EVENTS: Readonly<Record<Stage, readonly EventType[]>> = {
  rules: EVENT_TYPES,
  fallbacks: ["default"],
  checks: ["hold", "warn"],
  statuses: ["set", "default"],
};

const EVENT_KEYS = ["type", "params"];
const PROBLEM_KEYS = ["reason", "help"];

/** A rule with no name is called by its place: `shop.json rules[2]`. */
export function nameOf(node: unknown, { document, path }: Site): string {
  return isRecord(node) && typeof node.name === "string"
    ? node.name
    : `${basename(document.file)} ${path[0]}[${path[1]}]`;
}

/** The names in a rule's `params`, before the rule is checked. */
export function paramNamesOf(node: unknown): string[] {
  const params = isRecord(node) && isRecord(node.event) ? node.event.params : undefined;
  return isRecord(params) ? Object.keys(params) : [];
}

export function parseRule(node: unknown, layer: number, place: Site, context: Context): Rule | undefined {
  const name = nameOf(node, place);
  const site = place.about(`rule "${name}"`);
  const {
    conditions,
    event,
    priority = 1,
    enabled = true,
    description,
    source,
    asOf,
  } = soundKeys(RULE_KEYS, node, site);
  const condition = conditions ? parseCondition(conditions, site.at("conditions"), context) : ALWAYS;
  if (condition && !site.document.builtIn) refuseMisspeltStates(condition);
  if (isRecord(node) && node.event === undefined)
    wrongType(site.at("event"), undefined, ['{ "type": "set", "params": { … } }']);
  const effect = event && parseEvent(event, site.at("event"), context);
  if (!condition || !effect) return undefined;
  return {
    name,
    stage: context.stage,
    type: effect.type,
    condition,
    params: effect.params,
    layer,
    priority,
    enabled,
    description,
    source,
    asOf,
    site,
  };
}

function parseEvent(
  event: Record<string, unknown>,
  site: Site,
  context: Context,
): Pick<Rule, "type" | "params"> | undefined {
  for (const key of Object.keys(event)) if (!EVENT_KEYS.includes(key)) unknownKey(site, key, EVENT_KEYS);
  const allowed = STAGE_EVENTS[context.stage];
  const type = allowed.find((known) => known === event.type);
  if (typeof event.type !== "string") return wrongType(site.at("type"), event.type, [`one of ${allowed.join(", ")}`]);
  if (!type) {
    const message = `has an event of type \`${event.type}\`, which \`${context.stage}\` does not take`;
    return site.at("type").report("unknown-event", message, suggest(event.type, allowed));
  }
  const isProblem = type === "hold" || type === "skip" || type === "warn";
  const paramsSite = site.at("params");
  if (!isRecord(event.params)) return wrongType(paramsSite, event.params, [isProblem ? '{ "reason": "…" }' : "object"]);
  if (isProblem && !event.params.reason) wrongType(paramsSite.at("reason"), undefined, ["string"]);

  const params = Object.entries(event.params).map(([name, node]): Param | undefined => {
    if (isProblem && !PROBLEM_KEYS.includes(name)) return unknownKey(paramsSite, name, PROBLEM_KEYS);
    if (!isProblem && context.stage !== "statuses")
      return parseOptionParam(name, node, type, paramsSite.at(name), context);
    const source = parseValue(node, paramsSite.at(name), context);
    return source && { name, source, refs: refsOf(source) };
  });
  return { type, params: params.filter((param) => param !== undefined) };
}
