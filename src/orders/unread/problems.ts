import { type Problem, quote } from "../../values/problem.js";
import type { Topic } from "./topics/topic.js";
import type { Unread } from "./unread.js";

const CODES: Partial<Record<Topic["kind"], string>> = {
  weightUnit: "weight",
  sizeUnit: "size",
  paid: "discount",
  discountType: "discount",
};

/** The line of a rule file that says a column does not matter. */
export function ignoreLine({ name, inLine }: Unread): string {
  return `"ignore": [${JSON.stringify(inLine ? `items.${name}` : name)}]`;
}

export function fieldLine(fact: string, spec: unknown): string {
  return `"fields": { "${fact}": ${JSON.stringify(spec).replace(/(?<=["\]])([:,])(?=["[])/g, "$1 ")} }`;
}

/** The help that gives the line which would read a column. `when` says in which case that line is right. */
export function toRead(line: string, when = "to read it"): string {
  return `${when}, add ${line} to the rule file`;
}

/** `what` goes on from the name: "may be a part of the address". */
export function unreadProblem(severity: "error" | "warning", unread: Unread, what: string, help: string): Problem {
  const { name, topic, value, location } = unread;
  // Warnings that many orders share are told once, so only a hold quotes the value.
  const subject = severity === "error" ? `${quote(name)} is ${quote(value)}, which` : quote(name);
  return {
    code: `unread/${CODES[topic.kind] ?? topic.kind}`,
    severity,
    message: `${subject} is not read, and ${what}`,
    help: `${help}; if it does not matter, add ${ignoreLine(unread)}`,
    ...(location && { location }),
  };
}
