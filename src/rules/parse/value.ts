import { isRecord } from "../../values/is-record.js";
import { Fault, quote } from "../../values/problem.js";
import type { FactRef } from "../fact.js";
import { unknownKey, wrongType } from "../file/shape.js";
import type { Site } from "../file/site.js";
import type { ValueSource } from "../rule.js";
import type { Context } from "./context.js";
import { parseNamedRef, parseRef, REF_KEYS } from "./fact-ref.js";

/** A constant, `{ fact }`, `{ template }`, or a list or object of these. */
export function parseValue(node: unknown, site: Site, context: Context): ValueSource | undefined {
  if (Array.isArray(node)) {
    const entries = node.map((entry, index) => parseValue(entry, site.at(index), context));
    return entries.every((entry) => entry !== undefined) ? { kind: "list", entries } : undefined;
  }
  if (typeof node === "string" && namesFact(node, context)) {
    const help = `write { "template": ${JSON.stringify(node)} }; in a template, {{ and }} are plain braces`;
    return site.report("bad-template", `has ${quote(node)}, whose braces would not be filled in`, help);
  }
  if (!isRecord(node)) return { kind: "constant", value: node };
  const allowed = "fact" in node ? REF_KEYS : "template" in node ? ["template"] : undefined;
  if (!allowed && context.stage === "statuses") {
    const entries = Object.entries(node).map(
      ([key, entry]) => [key, parseValue(entry, site.at(key), context)] as const,
    );
    return entries.every((entry): entry is [string, ValueSource] => entry[1] !== undefined)
      ? { kind: "object", entries }
      : undefined;
  }
  const unknownKeys = Object.keys(node).filter((key) => !allowed?.includes(key));
  for (const key of unknownKeys) unknownKey(site, key, allowed ?? ["fact", "template"]);
  if (!allowed)
    return unknownKeys.length > 0
      ? undefined
      : wrongType(site, node, ["a value", '{ "fact": … }', '{ "template": … }']);
  if ("fact" in node) {
    const ref = parseRef(node, site, context, "uses");
    return ref && { kind: "fact", ref };
  }
  const { template } = node;
  return typeof template === "string"
    ? parseTemplate(template, site.at("template"), context)
    : wrongType(site.at("template"), template, ["string"]);
}

/** Plain text such as `Order {reference}`, which was surely meant as a template. */
function namesFact(text: string, { catalog, stage }: Context): boolean {
  if (!text.includes("{")) return false;
  return [...text.matchAll(/\{\s*([\w.]+)\s*\}/g)].some(
    ([, name = ""]) => name.startsWith("order.") || !(catalog.find(name, stage) instanceof Fault),
  );
}

function parseTemplate(template: string, site: Site, context: Context): ValueSource | undefined {
  const parts: (string | FactRef | undefined)[] = [];
  for (const [piece, name] of template.matchAll(/\{\{|\}\}|\{([^{}]+)\}|[{}]|[^{}]+/g)) {
    if (name !== undefined) parts.push(parseNamedRef(name.trim(), site, context, "uses"));
    else if (piece === "{" || piece === "}") {
      return site.report(
        "bad-template",
        `has a lone ${piece} in a template`,
        "write a fact as {reference}, and a brace itself twice",
      );
    } else parts.push(piece === "{{" || piece === "}}" ? piece.slice(1) : piece);
  }
  return parts.every((part) => part !== undefined) ? { kind: "template", parts } : undefined;
}
