import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { readManifest } from "../../compile/manifest.js";
import { readStatuses } from "../../status/read-statuses.js";
import { needsAttention } from "../../status/status.js";
import { readBytes } from "../../values/files.js";
import { error, formatProblem, InputError } from "../../values/problem.js";
import { FORMATS_HELP, type FormatFlags, withRules } from "../flags.js";
import { rulesFrom } from "../inputs.js";
import { printStatuses } from "../statuses.js";
import { NEEDS_A_PERSON, tell } from "../terminal.js";

interface StatusFlags extends FormatFlags {
  readonly manifest: string;
}

export function addStatusCommand(program: Command): void {
  withRules(program.command("status"))
    .description("turn DAZzle's output into updates for the order system")
    .argument("<outputs...>", "the XML files that DAZzle wrote")
    .option("-m, --manifest <file>", "the manifest of the compile that made the batches", "out/manifest.json")
    .option("--format <name>", FORMATS_HELP)
    .action(runStatus);
}

async function runStatus(paths: readonly string[], flags: StatusFlags): Promise<void> {
  const rules = await rulesFrom(flags);
  const outputs = paths.map((name) => ({ name, bytes: readBytes(name, "output file") }));
  const manifest = readManifest(flags.manifest);
  const statuses = await readStatuses(outputs, manifest, rules);
  const { json, format = json ? "json" : "table" } = flags;
  if (json && format !== "json")
    throw new InputError(error("usage", `--json and --format ${format} ask for two things`, { help: "give one" }));
  printStatuses(statuses, format, manifest, rules);
  if (statuses.some(needsAttention)) process.exitCode = NEEDS_A_PERSON;
  for (const { order, problems } of statuses)
    for (const problem of problems) tell(`order ${order}: ${formatProblem(problem)}`);
  // DAZzle may write its results over a batch, so only one that has none is taken for a mistake.
  const batches = manifest.batches.map(({ file }) => resolve(dirname(flags.manifest), file));
  const unprinted = paths.find((path) => batches.includes(resolve(path)));
  if (unprinted !== undefined && statuses.every(({ state }) => state === "unknown"))
    tell(`${unprinted} is a batch that \`compile\` wrote. Give the output that DAZzle writes when it has printed it.`);
}
