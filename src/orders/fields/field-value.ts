import type { DecimalMark } from "../../values/number.js";
import type { Fault } from "../../values/problem.js";
import type { Converted } from "./convert.js";

export type FieldValue = Converted | readonly Converted[];
export type FieldReader = (record: unknown, mark: DecimalMark) => FieldValue | Unreadable | undefined;

/** A value that is in the record and is not of its fact's type. */
export class Unreadable {
  constructor(
    readonly raw: unknown,
    readonly fault: Fault,
    /** Where in the record it stood. */
    readonly path: string | undefined,
  ) {}
}
