import { rename, writeFile } from "node:fs/promises";
import { isAbsolute, join, win32 } from "node:path";
import { fileProblem, readBytes } from "../values/files.js";
import { InputError, quote } from "../values/problem.js";
import { type Item, type Job, readJob, refusal } from "./job.js";
import { Printer } from "./printer.js";
import { render } from "./render.js";
import type { SimulatorSettings } from "./settings.js";

export const XML_FILE = /\.xml$/i;

/** Does what `dazzle.exe FILE` does: prints the file or verifies it, as its `Start` says. */
export async function simulateLaunch(file: string, settings: SimulatorSettings = {}): Promise<void> {
  if (!XML_FILE.test(file)) throw refusal(file, "DAZzle opens only .xml files", "rename the file");
  const job = readJob(readBytes(file, "batch"), file);
  const printer = new Printer(settings);
  if (job.root.is("Start", "DAZ")) await writeOutput(file, job, await printer.verify(job), settings);
  else if (job.root.is("Start", "PRINTING")) await printFile(job, printer);
  else
    throw refusal(
      file,
      "without Start, DAZzle opens the file and does nothing",
      "`print --simulator` does it all; or set DAZzle.Start to PRINTING in a rule",
    );
}

export async function printFile(job: Job, printer: Printer): Promise<void> {
  const output = outputPath(job, printer.settings);
  await writeOutput(output, job, await printer.print(job), printer.settings);
  await setAside(job.file);
}

export function outputPath({ file, root }: Job, { results }: SimulatorSettings): string {
  const named = root.get("OutputFile");
  if (named === "") return file.replace(XML_FILE, "-output.xml");
  if (results !== undefined) return join(results, win32.basename(named));
  if (isAbsolute(named)) return named;
  const help = "give the simulator the folder that stands for it, with --results or DAZZLE_SIMULATOR_RESULTS";
  throw refusal(file, `OutputFile ${quote(named)} is not a full path on this machine`, help);
}

export async function setAside(file: string): Promise<void> {
  await rename(file, file.replace(XML_FILE, ".BAK")).catch((thrown: unknown) => {
    throw new InputError(fileProblem(thrown, file, "rename the batch"));
  });
}

/** Written in place, as nothing says that DAZzle is more careful: a reader can meet half a file. */
export async function writeOutput(
  path: string,
  job: Job,
  items: readonly Item[],
  settings: SimulatorSettings,
  encoding: "latin1" | "utf8" = "latin1",
): Promise<void> {
  if (settings.output === "none") return;
  await writeFile(path, render(job.root, items, encoding, settings)).catch((thrown: unknown) => {
    settings.signal?.throwIfAborted();
    throw new InputError(fileProblem(thrown, path, "write the output"));
  });
}
