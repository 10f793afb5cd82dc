import type { Problem } from "../../values/problem.js";
import type { Rule } from "../rule.js";
import type { Scope } from "../scope.js";
import { shown, valueFrom } from "./values.js";

const SEVERITIES = { hold: "error", warn: "warning", skip: "info" } as const;

/** What the `hold`, `warn` and `skip` rules among those that fired have to say. A rule's name is its problem's code. */
export function problemsFrom(fired: readonly Rule[], scope: Scope): Problem[] {
  const problems: Problem[] = [];
  for (const { name, type, params } of fired) {
    if (type !== "hold" && type !== "warn" && type !== "skip") continue;
    const [message, help] = ["reason", "help"].map((key) => {
      const param = params.find((candidate) => candidate.name === key);
      return param && shown(valueFrom(param.source, scope));
    });
    problems.push({ code: name, severity: SEVERITIES[type], message: message || name, ...(help && { help }) });
  }
  return problems;
}
