import { isRecord } from "../../values/is-record.js";
import { suggest } from "../../values/suggest.js";
import { unknownKey, wrongType } from "../file/shape.js";
import type { Site } from "../file/site.js";
import type { Condition } from "../rule.js";
import type { Context } from "./context.js";
import { parseRef, REF_KEYS } from "./fact-ref.js";
import { parseTest } from "./test.js";
import { parseLineCount } from "./where.js";

const FORMS = ["all", "any", "not", "condition", "fact"] as const;
const TEST_KEYS = [...REF_KEYS, "operator", "value", "where"];
// json-rules-engine allows these on any node. They change no result.
const ANNOTATIONS = ["name", "priority"];

/** A condition, or `undefined` once its faults are reported. */
export function parseCondition(node: unknown, site: Site, context: Context): Condition | undefined {
  if (!isRecord(node)) return wrongType(site, node, ["object"]);
  const [form, second] = FORMS.filter((key) => key in node);
  if (second) {
    return site.report(
      "bad-condition",
      `has both \`${form}\` and \`${second}\` in one condition`,
      'put each in { } of its own, inside "all": [ ]',
    );
  }
  const allowed = [...(form === "fact" ? TEST_KEYS : form ? [form] : [...FORMS, ...TEST_KEYS]), ...ANNOTATIONS];
  const unknownKeys = Object.keys(node).filter((key) => !allowed.includes(key));
  for (const key of unknownKeys) unknownKey(site, key, allowed);
  if (form === undefined) {
    return unknownKeys.length > 0
      ? undefined
      : site.report("bad-condition", "has a condition that tests nothing", `give it one of ${FORMS.join(", ")}`);
  }
  if (form === "fact") {
    return "where" in node
      ? parseLineCount(node, site, context)
      : parseTest(parseRef(node, site, context, "tests"), node, site, context);
  }

  const inner = node[form];
  const innerSite = site.at(form);
  if (form === "condition") {
    return typeof inner === "string" ? parseNamed(inner, innerSite, context) : wrongType(innerSite, inner, ["string"]);
  }
  if (form === "not") {
    const condition = parseCondition(inner, innerSite, context);
    return condition && { kind: form, condition };
  }
  if (!Array.isArray(inner)) return wrongType(innerSite, inner, ["array"]);
  if (form === "any" && inner.length === 0) {
    return innerSite.report(
      "bad-condition",
      "has an empty `any`",
      "list its conditions; for a rule that always fires, leave `conditions` out",
    );
  }
  const of = inner.map((entry, index) => parseCondition(entry, innerSite.at(index), context));
  return of.every((condition) => condition !== undefined) ? { kind: form, of } : undefined;
}

export function parseNamed(name: string, site: Site, context: Context): Condition | undefined {
  const { written, parsed } = context;
  const entry = written.get(name);
  if (!entry) {
    const help = suggest(
      name,
      [...written.values()].filter((known) => !known.site.document.builtIn).map((known) => known.name),
      "define it under `conditions`",
    );
    return site.report("unknown-condition", `uses the condition "${name}", which is not defined`, help);
  }
  if (!parsed.has(name)) {
    parsed.set(name, "parsing");
    const condition = parseCondition(entry.value, entry.site.about(`condition "${name}"`), context);
    parsed.set(name, condition && { kind: "named", name, condition });
  }
  const condition = parsed.get(name);
  if (condition !== "parsing") return condition;
  return site.report(
    "condition-cycle",
    `uses the condition "${name}", which leads back to this one`,
    "take one of them out of the circle",
  );
}
