import { rename, writeFile } from "node:fs/promises";
import { isAbsolute, join, win32 } from "node:path";
import { fileProblem, readBytes } from "../values/files.js";
import { InputError, quote } from "../values/problem.js";
import { Printer } from "./printer.js";
import { type BatchFile, type BatchPackage, readBatch, refusal } from "./read-batch.js";
import { render } from "./render.js";
import type { SimulatorSettings } from "./settings.js";

export const XML_FILE = /\.xml$/i;

/** Does what `dazzle.exe FILE` does: prints the file or verifies it, as its `Start` says. */
export async function simulateLaunch(file: string, settings: SimulatorSettings = {}): Promise<void> {
  if (!XML_FILE.test(file)) throw refusal(file, "DAZzle opens only .xml files", "rename the file");
  const batch = readBatch(readBytes(file, "batch"), file);
  const printer = new Printer(settings);
  if (batch.root.is("Start", "DAZ")) await writeOutput(file, batch, await printer.verify(batch), settings);
  else if (batch.root.is("Start", "PRINTING")) await printFile(batch, printer);
  else
    throw refusal(
      file,
      "without Start, DAZzle opens the file and does nothing",
      "`print --simulator` does it all; or set DAZzle.Start to PRINTING in a rule",
    );
}

export async function printFile(batch: BatchFile, printer: Printer): Promise<void> {
  const output = outputPath(batch, printer.settings);
  await writeOutput(output, batch, await printer.print(batch), printer.settings);
  await renameToBak(batch.file);
}

export function outputPath({ file, root }: BatchFile, { results }: SimulatorSettings): string {
  const named = root.get("OutputFile");
  if (named === "") return file.replace(XML_FILE, "-output.xml");
  if (results !== undefined) return join(results, win32.basename(named));
  if (isAbsolute(named)) return named;
  const help = "give the simulator the folder that stands for it, with --results or DAZZLE_SIMULATOR_RESULTS";
  throw refusal(file, `OutputFile ${quote(named)} is not a full path on this machine`, help);
}

export async function renameToBak(file: string): Promise<void> {
  await rename(file, file.replace(XML_FILE, ".BAK")).catch((thrown: unknown) => {
    throw new InputError(fileProblem(thrown, file, "rename the batch"));
  });
}

/** Written in place, so a reader can find half a file. Nothing says that DAZzle is more careful. */
export async function writeOutput(
  path: string,
  batch: BatchFile,
  packages: readonly BatchPackage[],
  settings: SimulatorSettings,
  encoding: "latin1" | "utf8" = "latin1",
): Promise<void> {
  if (settings.output === "none") return;
  await writeFile(path, render(batch.root, packages, encoding, settings)).catch((thrown: unknown) => {
    settings.signal?.throwIfAborted();
    throw new InputError(fileProblem(thrown, path, "write the output"));
  });
}
