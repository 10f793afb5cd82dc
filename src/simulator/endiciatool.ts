import { outputPath, writeOutput } from "./launch.js";
import { Printer } from "./printer.js";
import { readBatch } from "./read-batch.js";
import { render } from "./render.js";
import type { SimulatorSettings } from "./settings.js";

/** Does what the Mac's `endiciatool` does: prints at once, and answers in UTF-8, in OutputFile too if one is named. */
export async function simulateEndiciatool(
  input: Uint8Array,
  file: string,
  write: (bytes: Uint8Array) => void,
  settings: SimulatorSettings = {},
): Promise<void> {
  const batch = readBatch(input, file);
  const copy = batch.root.get("OutputFile") === "" ? undefined : outputPath(batch, settings);
  const packages = await new Printer(settings).print(batch, "mac");
  for await (const piece of render(batch.root, packages, "utf8", settings)) write(piece);
  if (copy !== undefined) await writeOutput(copy, batch, packages, settings, "utf8");
}
