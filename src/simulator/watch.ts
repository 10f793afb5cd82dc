import { readdir } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileProblem, readBytes } from "../values/files.js";
import { InputError, type Problem } from "../values/problem.js";
import { outputPath, printFile, renameToBak, XML_FILE } from "./launch.js";
import { Printer } from "./printer.js";
import { readBatch, refusal } from "./read-batch.js";
import type { SimulatorSettings } from "./settings.js";

export interface QueueSimulation extends SimulatorSettings {
  /** Stops when the folder holds no more batches. */
  readonly once?: boolean;
  readonly onReady?: () => void;
  readonly onPrinted?: (file: string) => void;
  /** Called for each batch that is renamed without a result. */
  readonly onProblem?: (problem: Problem) => void;
}

/** Monitors a folder as DAZzle does, only more often, until the signal is aborted. */
export async function simulateQueue(folder: string, settings: QueueSimulation = {}): Promise<void> {
  const { signal, once, intervalMs = 100 } = settings;
  const printer = new Printer(settings);
  try {
    await firstBatch(folder);
    settings.onReady?.();
    while (!signal?.aborted) {
      const file = await firstBatch(folder);
      if (file !== undefined) await printOrRefuse(file, printer, settings);
      else if (once) return;
      else await sleep(intervalMs, undefined, { signal });
    }
  } catch (thrown) {
    if (!signal?.aborted) throw thrown;
  }
}

async function firstBatch(folder: string): Promise<string | undefined> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((thrown: unknown) => {
    throw new InputError(fileProblem(thrown, folder, "monitor the folder"));
  });
  const [name] = entries.flatMap((entry) => (entry.isFile() && XML_FILE.test(entry.name) ? entry.name : [])).sort();
  return name === undefined ? undefined : join(folder, name);
}

async function printOrRefuse(file: string, printer: Printer, { onPrinted, onProblem }: QueueSimulation): Promise<void> {
  try {
    const batch = readBatch(readBytes(file, "batch"), file);
    if (batch.root.is("Start", "DAZ")) {
      throw refusal(file, "addresses cannot be verified through a monitored folder", "launch the program on the file");
    }
    if (resolve(dirname(outputPath(batch, printer.settings))) === resolve(dirname(file))) {
      const message = "the output would land in the monitored folder, where DAZzle would print it again and again";
      throw refusal(file, message, "queue it with `print --queue`, or set OutputFile to a path in another folder");
    }
    await printFile(batch, printer);
    onPrinted?.(file);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    for (const problem of thrown.problems) onProblem?.(problem);
    // A batch that was taken away meanwhile needs no renaming; one that stays would be printed for ever.
    await renameToBak(file).catch((stuck: InputError) => {
      if (stuck.problems[0]?.code !== "file-not-found") throw stuck;
    });
  }
}
