import { appendFileSync, existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileProblem, readText, writeWhole } from "../values/files.js";
import { InputError } from "../values/problem.js";
import { checkAddress, requestedRejection, statusCode, UNVERIFIED } from "./checks.js";
import { postageFields } from "./postage.js";
import { type BatchFile, type BatchPackage, refusal, Values } from "./read-batch.js";
import type { SimulatorSettings } from "./settings.js";

/** The crash that `dieAfter` asks for. */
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
  async print(batch: BatchFile, platform: "windows" | "mac" = "windows"): Promise<BatchPackage[]> {
    const { reject, omitRejected, delayMs, signal, state } = this.settings;
    const mac = platform === "mac";
    const unattended = batch.root.is("Prompt", "NO");
    const test = unattended && batch.root.is("Test", "YES");
    const listed: BatchPackage[] = [];
    await this.#failAfter(0);
    for (const [at, { id, values }] of batch.packages.entries()) {
      if (delayMs) await sleep(delayMs, undefined, { signal });
      const options = new Values(this.#options, values);
      this.#options = options;
      const code = requestedRejection(id, options, reject) ?? statusCode(options);
      const result = code === 0 ? postageFields(options, test) : new Values([["Status", `Rejected (${code})`]]);
      this.#record(batch, id, result);
      // An address that fails is still printed, without postage, unless it is skipped.
      const skipped = code === UNVERIFIED && (mac || batch.root.is("SkipUnverified", "YES"));
      if (code === 0 || !(skipped || omitRejected)) {
        listed.push({ id, values: new Values(values, checkAddress(options, code === UNVERIFIED), result) });
      }
      await this.#failAfter(at + 1);
      if (code === 0 || skipped || mac) continue;
      if (unattended && batch.root.is("AbortOnError", "YES")) break;
      if (code !== UNVERIFIED && (await this.#askAfterError(id, code)) === "abort") break;
    }
    if (state) await writeWhole(state, JSON.stringify({ version: 1, options: Object.fromEntries(this.#options) }));
    return listed;
  }

  /** Checks addresses. Those that fail stay in the list, with their code. */
  async verify(batch: BatchFile): Promise<BatchPackage[]> {
    await this.#failAfter(0);
    return batch.packages.map(({ id, values }) => {
      const notFound = requestedRejection(id, values, this.settings.reject) !== undefined;
      return { id, values: new Values(values, checkAddress(values, notFound)) };
    });
  }

  /** DAZzle opens a dialog for an error even with Prompt="NO", and waits for a person. */
  async #askAfterError(id: string, code: number): Promise<SimulatorSettings["answer"]> {
    const { answer, onDialog, signal } = this.settings;
    if (answer) return answer;
    onDialog?.(`package ${id} has error ${code}, and DAZzle would wait at a dialog; see AbortOnError, or --answer`);
    return stall(signal);
  }

  async #failAfter(done: number): Promise<void> {
    if (done === this.settings.dieAfter) throw new SimulatedCrash(`died after ${done} of the packages, as asked`);
    if (done === this.settings.stallAfter) await stall(this.settings.signal);
  }

  #record({ file, root }: BatchFile, id: string, result: Values): void {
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
    // Refused below, like any other file that must not be overwritten.
  }
  throw refusal(file, "this is not a state file of the simulator", "name a file that does not exist yet");
}
