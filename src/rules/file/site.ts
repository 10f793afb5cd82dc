import { error, type Location, type Problem } from "../../values/problem.js";
import type { Key, RuleDocument } from "./document.js";

/** A place in a rule file, through which its faults are collected. */
export class Site {
  constructor(
    readonly document: RuleDocument,
    readonly problems: Problem[],
    readonly path: readonly Key[] = [],
    /** What messages call the thing that this place is in, such as `rule "rush"`. */
    readonly subject = "the rule file",
  ) {}

  at(...keys: Key[]): Site {
    return new Site(this.document, this.problems, this.path.concat(keys), this.subject);
  }

  about(subject: string): Site {
    return new Site(this.document, this.problems, this.path, subject);
  }

  get location(): Location {
    return this.document.locate(this.path, "value");
  }

  /** `message` goes on from the subject: "tests `vaule`, which is not a fact". */
  report(code: string, message: string, help: string | undefined, part: "key" | "value" = "value"): undefined {
    this.problems.push(
      error(code, `${this.subject} ${message}`, { help, location: this.document.locate(this.path, part) }),
    );
    return undefined;
  }
}
