import { isDeepStrictEqual } from "node:util";
import { statusRefs } from "../compile/kept-facts.js";
import type { ManifestOrder } from "../compile/manifest.js";
import type { Rule } from "../rules/rule.js";
import type { RuleSet } from "../rules/rule-set.js";
import { conflict, tied } from "../rules/run/precedence.js";
import { jsonFrom } from "../rules/run/values.js";
import { type Scope, today } from "../rules/scope.js";
import { parseNumber } from "../values/number.js";
import { error, InputError, messageOf, type Problem, quote } from "../values/problem.js";
import type { PackageStatus } from "./status.js";

export type Update = Readonly<Record<string, unknown>>;

/** What status rules see: the result, and the facts that the manifest kept. */
export function statusScope(
  status: PackageStatus,
  { id, facts }: Pick<ManifestOrder, "id" | "facts">,
  live: boolean,
  record?: unknown,
): Scope {
  const { state, tracking, postage, errorCode, message, result } = status;
  return {
    order: { record, facts: new Map(), items: [], problems: [], unknownFacts: new Map() },
    run: { live, date: today() },
    engine: "fast",
    status: { ...result, state, tracking, postage: postage && parseNumber(postage), errorCode, message },
    kept: { order: record, ...facts, id },
  };
}

/** Refuses rules that read a fact which the manifest did not keep, since it would quietly count as missing. */
export function assertFactsKept(rules: RuleSet, { id, facts }: Pick<ManifestOrder, "id" | "facts">): void {
  const notKept = statusRefs(rules).filter(({ key }) => !facts || !(key in facts));
  if (notKept.length === 0) return;
  const message = `the status rules read ${notKept.map(({ key }) => `\`${key}\``).join(", ")}, which the manifest does not have for order ${id}`;
  const help = "compile the same orders with these rules into another folder, without printing, and give that manifest";
  throw new InputError(error("fact-not-kept", message, { help }));
}

/** The fields that the status rules give, by the same precedence as options. A field on which two rules conflict is left out. */
export async function makeUpdate(
  rules: RuleSet,
  scope: Scope,
): Promise<{ update: Update; problems: Problem[]; fired: readonly Rule[] }> {
  const { problems } = scope.order;
  let fired: Rule[] = [];
  try {
    fired = await rules.programs.statuses.fire(scope);
  } catch (thrown) {
    // A failure in the application's code must not cost the tracking number.
    problems.push(
      error(
        "rules/fact-failed",
        `the status rules failed: ${thrown instanceof InputError ? thrown.problems[0]?.message : messageOf(thrown)}`,
      ),
    );
  }
  const winners = new Map<string, { rule: Rule; value: unknown }>();
  const conflicting = new Set<string>();
  for (const rule of fired) {
    for (const { name, source } of rule.params) {
      const value = jsonFrom(source, scope);
      const winner = winners.get(name);
      if (value === undefined) continue;
      if (!winner) winners.set(name, { rule, value });
      else if (tied(winner.rule, rule) && !isDeepStrictEqual(winner.value, value)) {
        conflicting.add(name);
        problems.push(
          conflict(
            name,
            `rule "${winner.rule.name}" gives ${quote(winner.value)}`,
            `rule "${rule.name}" gives ${quote(value)}`,
          ),
        );
      }
    }
  }
  const fields = [...winners].filter(([name]) => !conflicting.has(name)).map(([name, { value }]) => [name, value]);
  return { update: Object.fromEntries(fields), problems, fired };
}
