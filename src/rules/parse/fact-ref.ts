import { parsePath } from "../../orders/fields/path.js";
import { isRecord } from "../../values/is-record.js";
import { Fault, quote } from "../../values/problem.js";
import { type FactRef, refKey } from "../fact.js";
import { wrongType } from "../file/shape.js";
import type { Site } from "../file/site.js";
import type { Context } from "./context.js";

export const REF_KEYS = ["fact", "path", "params"];

/** `{ fact, path, params }`. `verb` says what the rule does with it: "tests", "uses". */
export function parseRef(
  { fact: name, path, params }: Record<string, unknown>,
  site: Site,
  { catalog, stage }: Context,
  verb: string,
): FactRef | undefined {
  if (typeof name !== "string") return wrongType(site.at("fact"), name, ["string"]);
  if (path !== undefined && typeof path !== "string") return wrongType(site.at("path"), path, ["string"]);
  if (params !== undefined && !isRecord(params)) return wrongType(site.at("params"), params, ["object"]);
  const fact = catalog.find(name, stage);
  if (fact instanceof Fault)
    return site.at("fact").report("unknown-fact", `${verb} \`${name}\`, which ${fact.message}`, fact.help);
  if (params && !fact.ask) {
    const help = /^item(Count|s\.quantity)$/.test(name)
      ? 'to count some of the lines, test "fact": "itemCount" with "where": { "sku": … }'
      : "leave them out";
    return site.at("params").report("bad-params", `gives \`params\` to \`${name}\`, which takes none`, help, "key");
  }
  if (path === undefined) return { fact, params, key: refKey(name, path, params) };
  if (fact.kind !== "any") {
    const help = 'leave `path` out, or reach into the record with "fact": "order"';
    return site.at("path").report("bad-path", `has a path into \`${name}\`, which has no parts`, help);
  }
  const follow = parsePath(path);
  if (follow instanceof Fault)
    return site.at("path").report("bad-path", `has ${quote(path)}, which ${follow.message}`, follow.help);
  return { fact, path, follow, params, key: refKey(name, path, params) };
}

/** A fact named in a template or under `batching`, where `order.a.b` reaches into the record. */
export function parseNamedRef(name: string, site: Site, context: Context, verb: string): FactRef | undefined {
  const path = /^order[.[]/.test(name) ? `$${name.slice("order".length)}` : undefined;
  return parseRef({ fact: path ? "order" : name, path }, site, context, verb);
}
