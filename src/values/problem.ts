/** A place in a user's file. For a table, `line` is the row and `column` the column, both from 1. */
export interface Location {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** `error` holds an order or stops a run, `warning` stops nothing, `info` says why an order was skipped. */
export type Severity = "error" | "warning" | "info";

/** The one shape of everything that goes wrong: where, what, and how to mend it. */
export interface Problem {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly help?: string;
  /** The fact or option at fault, such as `to.postalCode`. */
  readonly field?: string;
  readonly location?: Location;
}

export type ProblemDetails = Pick<Problem, "help" | "field" | "location">;

export function error(code: string, message: string, details?: ProblemDetails): Problem {
  return { code, severity: "error", message, ...details };
}

export function warning(code: string, message: string, details?: ProblemDetails): Problem {
  return { code, severity: "warning", message, ...details };
}

export function isError(problem: Problem): boolean {
  return problem.severity === "error";
}

export function formatLocation({ file, line, column }: Location): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function formatProblem({ location, severity, code, message, help }: Problem): string {
  const where = location ? `${formatLocation(location)} ` : "";
  return `${where}${severity} ${code}\n  ${message}${help ? `\n  help: ${help}` : ""}`;
}

/** Input that cannot be used at all. It carries every fault that was found, not only the first. */
export class InputError extends Error {
  override name = "InputError";
  readonly problems: readonly Problem[];

  constructor(...problems: Problem[]) {
    super(problems.map(formatProblem).join("\n"));
    this.problems = problems;
  }
}

/** Why one value could not be read. Parsers return it; the caller, who knows where the value stood, reports it. */
export class Fault {
  constructor(
    /** Completes a sentence that starts with the value: "is not a number". */
    readonly message: string,
    readonly help?: string,
  ) {}
}

/** A user's value as it is shown inside a message: quoted, on one line, and of bounded length. */
export function quote(value: unknown): string {
  const shown = typeof value === "bigint" ? String(value) : safeJson(value);
  return shown.length > 80 ? `${shown.slice(0, 76)}...${shown.at(-1)}` : shown;
}

function safeJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? String(value);
  } catch {
    return "an object";
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
