import type { Fault } from "../../values/problem.js";

/** A value that is in the record and is not of its fact's type. */
export class Unreadable {
  constructor(
    readonly raw: unknown,
    readonly fault: Fault,
    /** Where in the record it stood. */
    readonly path: string | undefined,
  ) {}
}
