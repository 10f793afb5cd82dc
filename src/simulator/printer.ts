import { appendFileSync, existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileProblem, readText, writeWhole } from "../values/files.js";
import { InputError } from "../values/problem.js";
import { type Item, type Job, refusal, Values } from "./job.js";
import { checkAddress, chosenCode, judge, UNVERIFIED } from "./judge.js";
import type { SimulatorSettings } from "./settings.js";
import { stamp } from "./stamp.js";

/** The end that `dieAfter` asks for. */
export class SimulatedCrash extends Error {}

/** One line of the journal, for each package that the simulator reached. */
export interface JournalEntry {
  readonly version: 1;
  readonly file: string;
  readonly id: string;
  readonly reference: string;
  readonly status: string;
  readonly tracking: string;
  /** Whether the real program would have spent money. */
  readonly bought: boolean;
  readonly root: Readonly<Record<string, string>>;
  /** The options in force, those carried over from earlier packages included. */
  readonly options: Readonly<Record<string, string>>;
}

export async function stall(signal: AbortSignal | undefined): Promise<never> {
  for (;;) await sleep(3_600_000, undefined, { signal });
}

/** One simulated DAZzle. It keeps every option's last value for as long as it lives. */
export class Printer {
  #options: Values;

  constructor(readonly settings: SimulatorSettings) {
    this.#options = new Values(Object.entries(readState(settings.state)));
  }

  /** Prints a batch, and gives the packages that belong in its output. */
  async print(job: Job, platform: "windows" | "mac" = "windows"): Promise<Item[]> {
    const { reject, omitRejected, delayMs, signal, state } = this.settings;
    const mac = platform === "mac";
    const unattended = job.root.is("Prompt", "NO");
    const test = unattended && job.root.is("Test", "YES");
    const listed: Item[] = [];
    await this.#failAfter(0);
    for (const [at, { id, values }] of job.items.entries()) {
      if (delayMs) await sleep(delayMs, undefined, { signal });
      const options = new Values(this.#options, values);
      this.#options = options;
      const code = chosenCode(id, options, reject) ?? judge(options);
      const result = code === 0 ? stamp(options, test) : new Values([["Status", `Rejected (${code})`]]);
      this.#record(job, id, result);
      // An address that fails is still printed, without postage, unless it is skipped.
      const skipped = code === UNVERIFIED && (mac || job.root.is("SkipUnverified", "YES"));
      if (code === 0 || !(skipped || omitRejected)) {
        listed.push({ id, values: new Values(values, checkAddress(options, code === UNVERIFIED), result) });
      }
      await this.#failAfter(at + 1);
      if (code !== 0 && !skipped && !mac && unattended && job.root.is("AbortOnError", "YES")) break;
    }
    if (state) await writeWhole(state, JSON.stringify({ version: 1, options: Object.fromEntries(this.#options) }));
    return listed;
  }

  /** Checks addresses. Those that fail stay in the list, with their code. */
  async verify(job: Job): Promise<Item[]> {
    await this.#failAfter(0);
    return job.items.map(({ id, values }) => {
      const notFound = chosenCode(id, values, this.settings.reject) !== undefined;
      return { id, values: new Values(values, checkAddress(values, notFound)) };
    });
  }

  async #failAfter(done: number): Promise<void> {
    if (done === this.settings.dieAfter) throw new SimulatedCrash(`died after ${done} of the packages, as asked`);
    if (done === this.settings.stallAfter) await stall(this.settings.signal);
  }

  #record({ file, root }: Job, id: string, result: Values): void {
    const { journal } = this.settings;
    if (!journal) return;
    const entry: JournalEntry = {
      version: 1,
      file,
      id,
      reference: this.#options.get("ReferenceID"),
      status: result.get("Status"),
      tracking: result.get("PIC"),
      bought: Number(result.get("FinalPostage")) > 0,
      root: Object.fromEntries(root),
      options: Object.fromEntries(this.#options),
    };
    try {
      // One append for each line, so that several simulators can share a journal.
      appendFileSync(journal, `${JSON.stringify(entry)}\n`);
    } catch (thrown) {
      throw new InputError(fileProblem(thrown, journal, "write the journal"));
    }
  }
}

function readState(file: string | undefined): Record<string, string> {
  if (!file || !existsSync(file)) return {};
  const text = readText(file, "simulator's state");
  try {
    const { version, options } = JSON.parse(text) as { version: unknown; options: Record<string, string> };
    if (version === 1 && Object.values(options).every((value) => typeof value === "string")) return options;
  } catch {
    // Refused below, like any other file that is not ours to overwrite.
  }
  throw refusal(file, "this is not a state file of the simulator", "name a file that does not exist yet");
}
