import { error, Fault, InputError, quote } from "../values/problem.js";

const OUTPUT_FAULTS = ["malformed", "truncated", "slow", "unescaped", "none"] as const;
const ANSWERS = ["continue", "abort"] as const;

/** `match` is a ReferenceID or a ToName, with `*` and `?` as wildcards, or `id:3` for a package's ID. */
export interface Rejection {
  readonly match: string;
  readonly code: number;
}

export interface SimulatorSettings {
  readonly reject?: readonly Rejection[];
  /** Leaves rejected packages out of the output, which the real program may do. */
  readonly omitRejected?: boolean;
  /** What a person answers to an error's dialog. Without it, the simulator waits there for ever. */
  readonly answer?: (typeof ANSWERS)[number];
  readonly onDialog?: (message: string) => void;
  /** Hangs once this many packages of a batch are done, before any output. */
  readonly stallAfter?: number;
  /** Dies at the same point, leaving the input where it is. */
  readonly dieAfter?: number;
  /** The time that each package takes. */
  readonly delayMs?: number;
  readonly output?: (typeof OUTPUT_FAULTS)[number];
  /** Keeps the program running when its work is done. */
  readonly stayOpen?: boolean;
  readonly exitCode?: number;
  /** A file that gains a line of JSON for each package, before any output is written. */
  readonly journal?: string;
  /** A file that carries options over from one process to the next. */
  readonly state?: string;
  /** The local folder that stands for OutputFile's, when that is spelled for another machine. */
  readonly results?: string;
  /** How often a monitored folder is looked at. */
  readonly intervalMs?: number;
  readonly signal?: AbortSignal;
  /** @internal Drops the `Simulated` mark, so that our own tests can reach the code for live postage. */
  readonly unmarked?: boolean;
}

type TextSettings = Omit<SimulatorSettings, "signal" | "unmarked" | "onDialog">;

const path = (text: string) => text;
const count = (text: string) =>
  /^\d{1,9}$/.test(text) ? Number(text) : new Fault("is not a count", "write it like 3");

function yesOrNo(text: string): boolean | Fault {
  if (/^(1|yes|true|0|no|false)$/i.test(text)) return /^[1yt]/i.test(text);
  return new Fault("is neither yes nor no", "write yes or no");
}

function rejections(text: string): Rejection[] | Fault {
  const list = text.split(",").map((item) => {
    const [match = "", code = "-3"] = item.split("=").map((part) => part.trim());
    return { match, code: -Math.abs(Number(code)) };
  });
  const valid = list.every(({ match, code }) => match !== "" && Number.isInteger(code) && code < 0);
  return valid ? list : new Fault("is not a list of packages to reject", "write it like 1001,1002=-4,id:3=-12");
}

const READERS: { readonly [Name in keyof TextSettings]-?: (text: string) => TextSettings[Name] | Fault } = {
  reject: rejections,
  omitRejected: yesOrNo,
  answer: (text) =>
    ANSWERS.find((answer) => answer === text) ?? new Fault("is not an answer", `use ${ANSWERS.join(" or ")}`),
  stallAfter: count,
  dieAfter: count,
  delayMs: count,
  output: (text) =>
    OUTPUT_FAULTS.find((fault) => fault === text) ?? new Fault("is not a fault", `use ${OUTPUT_FAULTS.join(", ")}`),
  stayOpen: yesOrNo,
  exitCode: count,
  journal: path,
  state: path,
  results: path,
  intervalMs: count,
};

export const flagOf = (name: string) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const SETTING_FLAGS: readonly string[] = Object.keys(READERS).map(flagOf);

/** Each setting from its flag (`die-after`), or else from the environment (`DAZZLE_SIMULATOR_DIE_AFTER`). */
export function readSettings(env: NodeJS.ProcessEnv, flags: Readonly<Record<string, unknown>> = {}): SimulatorSettings {
  const settings: Record<string, unknown> = {};
  for (const [name, read] of Object.entries(READERS)) {
    const flag = flagOf(name);
    const variable = `DAZZLE_SIMULATOR_${flag.toUpperCase().replaceAll("-", "_")}`;
    const text = String(flags[flag] ?? env[variable] ?? "").trim();
    if (text === "") continue;
    const value = read(text);
    if (value instanceof Fault) {
      const message = `${flags[flag] === undefined ? variable : `--${flag}`} ${quote(text)} ${value.message}`;
      throw new InputError(error("bad-setting", message, { help: value.help }));
    }
    settings[name] = value;
  }
  return settings;
}
