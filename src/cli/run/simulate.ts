import { simulateLaunch } from "../../simulator/launch.js";
import { SimulatedCrash } from "../../simulator/printer.js";
import { flagOf, readSettings } from "../../simulator/settings.js";
import { simulateQueue } from "../../simulator/watch.js";
import { error, formatProblem, InputError, type Problem } from "../../values/problem.js";
import type { JsonFlag } from "../flags.js";
import { untilInterrupted } from "../progress.js";
import { count, NEEDS_A_PERSON, print, printJson, tell } from "../terminal.js";

export async function runSimulate(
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
    if (batch !== undefined && queue === undefined) await simulateLaunch(batch, settings).then(() => onPrinted(batch));
    else if (batch === undefined && queue !== undefined)
      await untilInterrupted((signal) =>
        simulateQueue(queue, { ...settings, once, signal, onReady, onPrinted, onProblem }),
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
