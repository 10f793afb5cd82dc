import { type Problem, quote } from "../../values/problem.js";
import type { Unread } from "./unread.js";

/** The line of a rule file that says a column does not matter. */
export function ignoreLine({ name, inLine }: Unread): string {
  return `"ignore": [${JSON.stringify(inLine ? `items.${name}` : name)}]`;
}

export function fieldLine(fact: string, spec: unknown): string {
  return `"fields": { "${fact}": ${JSON.stringify(spec).replace(/(?<=["\]])([:,])(?=["[])/g, "$1 ")} }`;
}

/** `what` goes on from the name: "may be a part of the address". `line` is the one that would read it. */
export function unreadProblem(severity: "error" | "warning", unread: Unread, what: string, line: string): Problem {
  const { name, topic, value, location } = unread;
  // Warnings that many orders share are told once, so only a hold quotes the value.
  const subject = severity === "error" ? `${quote(name)} is ${quote(value)}, which` : quote(name);
  return {
    code: `unread/${topic.kind === "weightUnit" ? "weight" : topic.kind}`,
    severity,
    message: `${subject} is not read, and ${what}`,
    help: `to read it, add ${line} to the rule file; if it does not matter, add ${ignoreLine(unread)}`,
    ...(location && { location }),
  };
}
