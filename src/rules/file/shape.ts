import * as z from "zod/mini";
import { isRecord } from "../../values/is-record.js";
import { quote } from "../../values/problem.js";
import { knownKeys } from "../../values/schema.js";
import { suggest } from "../../values/suggest.js";
import type { Key } from "./document.js";
import type { Site } from "./site.js";

type Issue = z.core.$ZodIssue;
export type KeySchemas = Readonly<Record<string, z.ZodMiniType>>;
export type Fitted<S extends KeySchemas> = { -readonly [K in keyof S]?: z.output<S[K]> };

/** Whether a value has a schema's shape. Every way in which it has not is reported. */
export function fits<T>(schema: z.ZodMiniType<T>, value: unknown, site: Site): value is T {
  if (site.document.builtIn) return true;
  const result = z.safeParse(schema, value, { reportInput: true });
  for (const issue of result.error?.issues ?? []) reportIssue(issue, site);
  return result.success;
}

/** The sound keys of an object. One bad key does not hide the faults in the others. */
export function soundKeys<S extends KeySchemas>(shape: S, value: unknown, site: Site): Fitted<S> {
  if (site.document.builtIn) return value as Fitted<S>;
  const sound: Record<string, unknown> = {};
  if (!isRecord(value)) wrongType(site, value, ["object"]);
  else {
    for (const [key, entry] of Object.entries(value)) {
      const schema = Object.hasOwn(shape, key) ? shape[key] : undefined;
      if (!schema) unknownKey(site, key, Object.keys(shape));
      else if (entry !== undefined && fits(schema, entry, site.at(key))) sound[key] = entry;
    }
  }
  return sound as Fitted<S>;
}

export function unknownKey(site: Site, key: string, known: Iterable<string>): undefined {
  const help = suggest(key, known, "see docs/rule-files.md for the keys");
  return site.at(key).report("unknown-key", `has \`${key}\`, which is not a key here`, help, "key");
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
  record: "an object in { }",
};

function place({ path }: Site): string {
  const key = path.findLast((part) => typeof part === "string");
  if (key === undefined) return "at its top";
  return typeof path.at(-1) === "number" ? `in \`${key}\`` : `as \`${key}\``;
}

export function wrongType(site: Site, value: unknown, expected: readonly string[]): undefined {
  const wanted = [...new Set(expected.map((type) => TYPE_NAMES[type] ?? type))].join(", or ");
  if (value === undefined) return site.report("missing-key", `lacks \`${site.path.at(-1)}\``, `add it: ${wanted}`);
  return site.report("wrong-type", `has ${quote(value)} ${place(site)}`, `write ${wanted}`);
}

function reportIssue(issue: Issue, outer: Site): void {
  const site = outer.at(...(issue.path as Key[]));
  const bad = (help: string) => site.report("bad-value", `has ${quote(issue.input)} ${place(site)}`, help);
  if (issue.code === "invalid_type") wrongType(site, issue.input, [issue.expected]);
  else if (issue.code === "unrecognized_keys") for (const key of issue.keys) unknownKey(site, key, knownKeys(issue));
  else if (issue.code === "invalid_value")
    bad(suggest(typeof issue.input === "string" ? issue.input : "", issue.values.map(String)));
  else if (issue.code === "too_small")
    bad(issue.origin === "number" ? `use ${issue.minimum} or more` : "it cannot be empty");
  else if (issue.code === "too_big") bad(`use ${issue.maximum} or less`);
  else if (issue.code !== "invalid_union") bad(issue.message);
  else {
    // Of a union's branches, the one that takes this kind of value is the one that was meant.
    const mismatch = (branch: readonly Issue[]) =>
      branch.find(({ code, path }) => code === "invalid_type" && path.length === 0);
    const meant = issue.errors.find((branch) => !mismatch(branch));
    if (meant) for (const inner of meant) reportIssue(inner, site);
    else
      wrongType(
        site,
        issue.input,
        issue.errors.map((branch) => (mismatch(branch) as z.core.$ZodIssueInvalidType).expected),
      );
  }
}
