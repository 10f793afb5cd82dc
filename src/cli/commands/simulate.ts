import type { Command } from "commander";
import { simulateLaunch } from "../../simulator/launch.js";
import { SimulatedCrash } from "../../simulator/printer.js";
import { flagOf, readSettings } from "../../simulator/settings.js";
import { simulateQueue } from "../../simulator/watch.js";
import { error, formatProblem, InputError, type Problem } from "../../values/problem.js";
import { type JsonFlag, withJson } from "../flags.js";
import { untilInterrupted } from "../interactive.js";
import { count, NEEDS_A_PERSON, print, printJson, tell } from "../terminal.js";

const SIMULATOR_FLAGS = {
  "--results <folder>": "the folder here that stands for the one in OutputFile",
  "--reject <list>": "packages to reject, by reference, name or ID, with a code: 1001,1002=-4,id:3=-12",
  "--omit-rejected <yes|no>": "leave rejected packages out of the output",
  "--answer <continue|abort>": "answer the dialog that an error opens, instead of waiting there",
  "--stall-after <count>": "hang after so many packages of a batch",
  "--die-after <count>": "die after so many packages of a batch",
  "--delay-ms <count>": "the time that each package takes",
  "--output <fault>": "spoil the output: malformed, truncated, slow, unescaped or none",
  "--journal <file>": "add a line of JSON to this file for each package",
  "--state <file>": "carry options over to the next run in this file",
  "--interval-ms <count>": "how often to look at the queue",
};

export function addSimulateCommand(program: Command): void {
  const simulate = withJson(program.command("simulate"))
    .description("run the simulator of DAZzle, on one batch or on a monitored folder; it buys nothing")
    .argument("[batch]", "an XML file to print, as DAZzle does when it is launched")
    .option("--queue <folder>", "the folder to monitor, until Ctrl-C")
    .option("--once", "stop when the folder is empty")
    .action(runSimulate);
  for (const [flag, about] of Object.entries(SIMULATOR_FLAGS)) simulate.option(flag, about);
}

async function runSimulate(
  batch: string | undefined,
  flags: JsonFlag & { queue?: string; once?: boolean },
): Promise<void> {
  const { queue, once } = flags;
  const settings = readSettings(
    process.env,
    Object.fromEntries(Object.entries(flags).map(([name, value]) => [flagOf(name), value])),
  );
  const printed: string[] = [];
  const problems: Problem[] = [];
  const onProblem = (problem: Problem) => {
    problems.push(problem);
    tell(formatProblem(problem));
  };
  const onPrinted = (file: string) => {
    printed.push(file);
    tell(`simulated ${file}`);
  };
  const onReady = () => tell(`The simulator is watching ${queue}. It buys nothing${once ? "" : "; Ctrl-C stops it"}.`);
  try {
    if (batch !== undefined && queue === undefined)
      await simulateLaunch(batch, { ...settings, onDialog: tell }).then(() => onPrinted(batch));
    else if (batch === undefined && queue !== undefined)
      await untilInterrupted((signal) =>
        simulateQueue(queue, { ...settings, once, signal, onReady, onPrinted, onProblem, onDialog: tell }),
      );
    else throw new InputError(error("usage", "give either a batch's file or --queue DIR", { help: "see --help" }));
  } catch (thrown) {
    if (!(thrown instanceof SimulatedCrash)) throw thrown;
    onProblem(error("simulator-died", `the simulator ${thrown.message}`));
  }
  if (problems.length > 0) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) printJson({ printed, problems });
  else print(`${count(printed.length, "batch", "batches")} simulated. No postage was bought.`);
}
