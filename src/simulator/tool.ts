import { readJob } from "./job.js";
import { outputPath, writeOutput } from "./launch.js";
import { Printer } from "./printer.js";
import { render } from "./render.js";
import type { SimulatorSettings } from "./settings.js";

/** Does what the Mac's `endiciatool` does: prints at once, and answers in UTF-8, in OutputFile too if one is named. */
export async function simulateTool(
  input: Uint8Array,
  file: string,
  write: (bytes: Uint8Array) => void,
  settings: SimulatorSettings = {},
): Promise<void> {
  const job = readJob(input, file);
  const copy = job.root.get("OutputFile") === "" ? undefined : outputPath(job, settings);
  const items = await new Printer(settings).print(job, "mac");
  for await (const piece of render(job.root, items, "utf8", settings)) write(piece);
  if (copy !== undefined) await writeOutput(copy, job, items, settings, "utf8");
}
