import { Fault, type Location, type Problem, quote, warning } from "../../values/problem.js";
import { errorMessage, readReturnCode } from "./codes.js";
import { type ElementFields, RESULT_FIELDS } from "./fields.js";

/** What DAZzle says of one package, under DAZzle's own names. A field that is empty or unreadable is absent. */
export interface PackageResult extends ElementFields {
  /** `test` is `Rejected (0)`. `none` is no status, or one that cannot be read: postage may or may not be bought. */
  readonly outcome: "success" | "test" | "rejected" | "none";
  readonly ErrorCode?: number;
  readonly ErrorMessage?: string;
  readonly ToAddress?: readonly string[];
  readonly ReturnMessage?: string;
  readonly Verified?: boolean;
}

const REJECTED = /^(?:rejected|failure)\s*(?:\(\s*([-+]?\d{1,9})\s*\))?$/i;
const ADDRESS_LINES = [1, 2, 3, 4, 5, 6].map((line) => `toaddress${line}`);

/** Types a package's elements. One that cannot be read costs a warning, and never the rest of the result. */
export function readResult(
  fields: ReadonlyMap<string, string>,
  location: Location,
): { result: PackageResult; problems: Problem[] } {
  const problems: Problem[] = [];
  const values: Record<string, unknown> = {};
  for (const { name, read } of RESULT_FIELDS) {
    const text = fields.get(name.toLowerCase());
    if (!read || !text) continue;
    const value = read(text);
    if (value instanceof Fault) problems.push(unreadable(name, text, value, location));
    else values[name] = value;
  }
  const elements: ElementFields = values;
  const status = readStatus(elements.Status);
  if (status.outcome === "none" && elements.Status !== undefined) {
    problems.push(
      warning("unknown-status", `Status ${quote(elements.Status)} is neither Success nor Rejected`, {
        field: "Status",
        location,
        help: "look in DAZzle's postage log to see whether this label was bought",
      }),
    );
  }
  const lines = ADDRESS_LINES.flatMap((name) => fields.get(name) || []);
  const result: PackageResult = {
    ...elements,
    ...status,
    ...(lines.length > 0 && { ToAddress: lines }),
    ...(elements.ToReturnCode !== undefined && readReturnCode(elements.ToReturnCode)),
  };
  return { result, problems };
}

export function unreadable(field: string, text: string, fault: Fault, location: Location): Problem {
  return warning("unreadable-result", `${field} ${quote(text)} ${fault.message}, and is left out`, {
    field,
    location,
    help: "look the value up in DAZzle's postage log",
  });
}

function readStatus(text = ""): Pick<PackageResult, "outcome" | "ErrorCode" | "ErrorMessage"> {
  if (/^success(\s*\(\s*0\s*\))?$/i.test(text)) return { outcome: "success" };
  const rejected = REJECTED.exec(text);
  if (!rejected) return { outcome: "none" };
  if (rejected[1] === undefined) return { outcome: "rejected", ErrorMessage: errorMessage(undefined) };
  const code = Number(rejected[1]) || 0;
  return { outcome: code === 0 ? "test" : "rejected", ErrorCode: code, ErrorMessage: errorMessage(code) };
}
